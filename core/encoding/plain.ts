import { FILE_START, inputError } from '../formats/diagnostic.ts';
import type { Machine } from '../machine/machine.ts';
import type { Method } from '../method.ts';

/** One code for each state of a machine, all of one width, top bit first. */
export type Encoding = readonly string[];

/** An encoder that is quick, and gives each state one code. */
export interface PlainEncoder extends Method {
  encode(machine: Machine): Encoding;
}

export function fewestBits(states: number): number {
  return states > 1 ? 32 - Math.clz32(states - 1) : 0;
}

export function binaryCode(value: number, width: number): string {
  return width > 0 ? value.toString(2).padStart(width, '0') : '';
}

/** Numbers the states, the reset state first and the others in the source's order, and codes each number. */
function counted(codeOf: (position: number, states: number) => string): PlainEncoder['encode'] {
  return ({ states, reset }) =>
    states.map((_, state) => codeOf(state === reset ? 0 : state < reset ? state + 1 : state, states.length));
}

function johnsonCode(position: number, states: number): string {
  const width = Math.ceil(states / 2);
  return position <= width
    ? '1'.repeat(position).padStart(width, '0')
    : '0'.repeat(position - width).padStart(width, '1');
}

/** The designer's codes; in a table that gives none, state names that are all bit strings. */
function userCodes({ states, file }: Machine): Encoding {
  const given = states.some((state) => state.code !== undefined);
  const codes = states.map((state) => (given ? (state.code ?? '') : state.name));
  const owners = new Map<string, string>();
  states.forEach(({ name, place }, state) => {
    const code = codes[state];
    const fault = (message: string, mend: string): Error =>
      inputError(file, place ?? FILE_START, 'user-code', message, mend);
    if (!/^[01]+$/.test(code))
      throw fault(`state '${name}' has no code`, 'give every state a code, or choose another encoding than user');
    if (code.length !== codes[0].length)
      throw fault(`the code of '${name}' is not as wide as that of '${states[0].name}'`, 'give all codes one width');
    if (owners.has(code))
      throw fault(`'${name}' and '${owners.get(code)}' have the same code, ${code}`, 'give each state its own code');
    owners.set(code, name);
  });
  return codes;
}

export const PLAIN_ENCODERS: readonly PlainEncoder[] = [
  {
    id: 'binary',
    title: 'Binary',
    help: 'states count up from the reset state, in the fewest bits',
    encode: counted((position, states) => binaryCode(position, fewestBits(states))),
  },
  {
    id: 'gray',
    title: 'Gray',
    help: 'the fewest bits; states that follow each other in the source differ in one',
    encode: counted((position, states) => binaryCode(position ^ (position >> 1), fewestBits(states))),
  },
  { id: 'johnson', title: 'Johnson', help: 'a twisted ring: one bit for two states', encode: counted(johnsonCode) },
  {
    id: 'one-hot',
    title: 'One-hot',
    help: 'one bit for each state',
    encode: counted((position, states) => '1'.padEnd(position + 1, '0').padStart(states, '0')),
  },
  { id: 'user', title: 'User', help: 'the codes written in the source', encode: userCodes },
];
