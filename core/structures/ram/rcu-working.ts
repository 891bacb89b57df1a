import type { Target } from '../../circuit/targets.ts';
import { binaryCode } from '../../encoding/plain.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Block, WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, setsPart, tablePart, type Link } from '../parts.ts';
import { REGISTER } from '../templates/kind.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import { ADDRESS_CODES, fuzzyCode, ramBlock, ramDiagram, shownCondition, type Ram, type RamShape } from './rams.ts';
import { codingOrder } from './rcu-codes.ts';
import { branchNumbers, type FourRams } from './rcu-program.ts';
import { wantedWords, type Steps } from './steps.ts';

const MIXING = 'OR';

/** Whether the A RAM and the Y RAM share the FSM RAM's address, in place of the state. */
export type Sharing = Readonly<Record<'a' | 'y', boolean>>;

export function unitLinks({ y, a, p, fsm }: FourRams<RamShape>, sharing: Sharing): Link[] {
  const addressOf = ({ name }: RamShape, shares: boolean): Link =>
    shares ? [MIXING, name, 'address', fsm.width] : [REGISTER, name, 'state', fsm.width];
  return [
    [INPUTS, p.name, 'X', p.addressBits - a.width],
    addressOf(a, sharing.a),
    [a.name, p.name, 'a', a.width],
    [p.name, MIXING, 'p', a.width > 0 ? p.width : 0],
    [REGISTER, MIXING, 'state', fsm.width],
    addressOf(fsm, true),
    [fsm.name, REGISTER, 'next state', fsm.width],
    addressOf(y, sharing.y),
    [y.name, OUTPUTS, 'Y', y.width],
  ];
}

export function unitDiagram(rams: FourRams<Ram>, sharing: Sharing, target: Target): WorkingPart {
  const { y, a, p, fsm } = rams;
  const blocks: Block[] = [
    ...[a, p, fsm, y].map((ram) => ramBlock(ram, target)),
    { name: MIXING, kind: 'logic', luts: a.width > 0 ? p.width : 0 },
    { name: REGISTER, kind: 'register' },
  ];
  return ramDiagram(blocks, unitLinks(rams, sharing));
}

export function ramTable(
  { y, a, p, fsm }: FourRams<Ram>,
  sharing: Sharing,
  isMoore: boolean,
  inputs: readonly string[],
): WorkingPart {
  const addressOf = (shares: boolean): string => (shares ? 'state OR p' : 'state');
  const whose = (shares: boolean): string => (shares ? "the next state's" : "the state's");
  const meanings: [Ram, string, string][] = [
    [a, addressOf(sharing.a), `a: ${whose(sharing.a)} number, or 0 if it does not branch`],
    [p, ['a', ...inputs].join(' '), "p: the branch's fuzzy bits"],
    [fsm, addressOf(true), "the next state's code"],
    [y, addressOf(sharing.y), `${isMoore ? whose(sharing.y) : "the transition's"} outputs`],
  ];
  return tablePart(
    'RAMs',
    ['RAM', 'Address', 'Word', 'Words', 'Width', 'Lies in'],
    meanings
      .filter(([ram]) => (ram === p ? a : ram).width > 0)
      .map(([{ name, addressBits, width, inBlock }, ...meaning]) => [
        name,
        ...meaning,
        2 ** addressBits,
        width,
        inBlock ? 'block RAM' : 'LUTs',
      ]),
  );
}

export function unitCodeWorking(
  machine: Machine,
  steps: Steps,
  { bits, codes, addresses }: AddressCodes,
): WorkingPart[] {
  const numbers = branchNumbers(steps);
  const name = (state: number): string => machine.states[state].name;
  const binary = (value: number): string => binaryCode(value, bits);
  return [
    {
      kind: 'table',
      title: ADDRESS_CODES,
      columns: ['State', 'Code', 'Stored as', 'a'],
      rows: codes.map((code, state) => [
        name(state),
        fuzzyCode(code, addresses[state], bits),
        binary(code),
        numbers[state],
      ]),
    },
    setsPart('Groups with common next states', machine, codingOrder(wantedWords(steps)), (group) => `G${group + 1}`),
    tablePart(
      'Structural table',
      ['State', 'Stored as', 'Inputs', 'p', 'FSM RAM address', 'Next state', 'Its code', 'Outputs'],
      steps.branches.flatMap((branches, state) =>
        branches.map(({ word, when }, branch) => {
          const [code, address, { to }] = [codes[state], addresses[state][branch], steps.words[word]];
          const { outputs } = steps.words[steps.isMoore ? state : word];
          const mixing = [shownCondition(when), binary(address ^ code), binary(address)];
          return [name(state), binary(code), ...mixing, name(to), binary(codes[to]), outputs];
        }),
      ),
    ),
  ];
}
