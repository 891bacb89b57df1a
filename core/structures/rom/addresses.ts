import { binaryCode } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Table } from '../../logic/network.ts';
import { indexesByKey } from '../indexes.ts';
import { isFree, mergeInto } from '../words.ts';
import { testedInputs } from './survey.ts';

/** A first address that tells apart all rows whose words disagree. */
export interface FirstAddress {
  /** The code bits that are address bits as they are. */
  readonly codeBits: readonly number[];
  /** The other address bits on each row. */
  readonly rest: readonly Cube[];
  /** Present if the address holds the whole code, so that any other code would do as well. */
  readonly replacement?: Replacement;
}

/** For each state, the input that each slot passes on there, if any. */
export type Replacement = (number | undefined)[][];

export function rowsOfStates({ rows, states }: Table): number[][] {
  const lists = Array.from({ length: states }, (): number[] => []);
  rows.forEach(({ from }, row) => lists[from].push(row));
  return lists;
}

export function inputsOfStates(table: Table): number[][] {
  return rowsOfStates(table).map((rows) => testedInputs(rows.map((row) => table.rows[row])));
}

/**
 * Gives the inputs that each state tests a slot each. The most tested go first, and an input stays in one slot in as
 * many states as it can, since a slot with few inputs is a small multiplexer.
 */
export function replaceInputs(tested: readonly (readonly number[])[], slots: number): Replacement {
  const replacement: Replacement = tested.map(() => new Array<number | undefined>(slots).fill(undefined));
  const loads = new Array<number>(slots).fill(0);
  const users = new Map<number, number[]>();
  tested.forEach((inputs, state) => {
    for (const input of inputs) if (!users.get(input)?.push(state)) users.set(input, [state]);
  });
  for (const [input, states] of [...users].sort((a, b) => b[1].length - a[1].length || a[0] - b[0])) {
    for (let waiting = states; waiting.length > 0;) {
      const served = loads.map((_, slot) => waiting.filter((state) => replacement[state][slot] === undefined));
      const [slot] = [...loads.keys()].sort((a, b) => served[b].length - served[a].length || loads[a] - loads[b]);
      for (const state of served[slot]) replacement[state][slot] = input;
      loads[slot]++;
      waiting = waiting.filter((state) => replacement[state][slot] !== input);
    }
  }
  return replacement;
}

export function replacedRows({ rows }: Table, replacement: Replacement): Cube[] {
  return rows.map(({ from, when }) =>
    replacement[from].map((input) => (input === undefined ? '-' : when[input])).join(''),
  );
}

/** A number for each word, shared by words that agree; none for a word that is wholly free. */
function numberWords(words: readonly Cube[], most: number): Map<Cube, number> | undefined {
  const merged: Cube[] = [];
  const numbers = new Map<Cube, number>();
  for (const word of new Set(words)) {
    if (isFree(word)) continue;
    numbers.set(word, mergeInto(merged, word));
    if (merged.length > most) return undefined;
  }
  return numbers;
}

/**
 * Takes as many code bits into the address as leave room for the rest. The states that those do not tell apart form a
 * group, whose words are numbered; a state alone in its group may pass on its inputs instead. Rows that overlap must
 * have the same word. Undefined if there are more words than addresses.
 */
export function firstAddress(
  table: Table,
  codes: readonly Cube[],
  words: readonly Cube[],
  { addressBits, replacesInputs }: { addressBits: number; replacesInputs: boolean },
): FirstAddress | undefined {
  const rowsOf = rowsOfStates(table);
  const tested = inputsOfStates(table);
  const known = [...Array.from(codes[0]).keys()].filter((bit) => codes.every((code) => code[bit] !== '-')).reverse();
  const attempt = (codeBits: readonly number[]): FirstAddress | undefined => {
    const slots = addressBits - codeBits.length;
    const groups = indexesByKey(codes.map((code) => codeBits.map((bit) => code[bit]).join('')));
    const passesOn = (group: number[]): boolean =>
      replacesInputs && group.length === 1 && tested[group[0]].length <= slots;
    const passing = new Set([...groups.values()].filter(passesOn).flat());
    const passed = tested.map((inputs, state) => (passing.has(state) ? inputs : []));
    const replacement = replaceInputs(passed, slots);
    const rest = replacedRows(table, replacement);
    for (const group of groups.values()) {
      if (passesOn(group)) continue;
      const rows = group.flatMap((state) => rowsOf[state]);
      const numbers = numberWords(
        rows.map((row) => words[row]),
        2 ** slots,
      );
      if (!numbers) return undefined;
      for (const row of rows) {
        const number = numbers.get(words[row]);
        if (number !== undefined) rest[row] = binaryCode(number, slots);
      }
    }
    return { codeBits, rest, ...(replacesInputs && codeBits.length === codes[0].length && { replacement }) };
  };
  for (let count = Math.min(known.length, addressBits); count >= 0; count--) {
    const found = attempt(known.slice(0, count));
    if (found) return found;
  }
  return undefined;
}
