// From a machine to the contents of the control unit's four RAMs (Skliarova and Ferrari, sections 2 and 4).
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import { testedColumns, type Cube } from '../../logic/cube.ts';
import { addressesIn } from '../words.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import type { Ram, RamShape } from './rams.ts';
import type { Steps } from './steps.ts';

export const RCU = 'rcu';

export interface UnitLimits {
  readonly codeBits: number;
  readonly inputs: number;
  readonly outputs: number;
  /** The states that have more than one next state. */
  readonly branchingStates: number;
}

export type FourRams<Each> = Readonly<Record<'y' | 'a' | 'p' | 'fsm', Each>>;

/** The word of the A RAM in each state: those that branch count from 1, and all others have 0. */
export function branchNumbers({ branches }: Steps): number[] {
  let count = 0;
  return branches.map((own) => (own.length > 1 ? ++count : 0));
}

/** The input columns that decide a branch. */
export function decidingInputs({ branches }: Steps): number[] {
  return testedColumns(branches.flatMap((own) => (own.length > 1 ? own.flatMap(({ when }) => when) : [])));
}

export function unitShapes({ codeBits, inputs, outputs, branchingStates }: UnitLimits): FourRams<RamShape> {
  const numberBits = fewestBits(branchingStates + 1);
  return {
    y: { name: 'Y RAM', addressBits: codeBits, width: outputs },
    a: { name: 'A RAM', addressBits: codeBits, width: numberBits },
    p: { name: 'P RAM', addressBits: numberBits + inputs, width: codeBits },
    fsm: { name: 'FSM RAM', addressBits: codeBits, width: codeBits },
  };
}

/**
 * The four RAMs, filled. The P RAM's address is the A RAM's word above `inputsOf` a condition, which has a column for
 * each input of the limits. Where no input is specified, P leads to the first branch. Mealy outputs stand in the Y RAM
 * at the FSM RAM's addresses.
 */
export function unitRams(
  steps: Steps,
  { codes, addresses }: AddressCodes,
  limits: UnitLimits,
  inputsOf: (when: Cube) => Cube,
): FourRams<Ram> {
  const shapes = unitShapes(limits);
  const blank = (shape: RamShape): RamShape & { words: string[] } => ({
    ...shape,
    words: new Array<string>(2 ** shape.addressBits).fill('0'.repeat(shape.width)),
  });
  const [y, a, p, fsm] = [shapes.y, shapes.a, shapes.p, shapes.fsm].map(blank);
  const { isMoore, words } = steps;
  const numbers = branchNumbers(steps);
  steps.branches.forEach((branches, state) => {
    const code = codes[state];
    if (isMoore) y.words[code] = words[state].outputs;
    a.words[code] = binaryCode(numbers[state], a.width);
    branches.forEach(({ word, when }, branch) => {
      const address = addresses[state][branch];
      fsm.words[address] = binaryCode(codes[words[word].to], fsm.width);
      if (!isMoore) y.words[address] = words[word].outputs;
      if (numbers[state] === 0) return;
      const [page, mixed] = [numbers[state] * 2 ** limits.inputs, binaryCode(address ^ code, p.width)];
      if (branch === 0) p.words.fill(mixed, page, page + 2 ** limits.inputs);
      else for (const cube of when) for (const vector of addressesIn(inputsOf(cube))) p.words[page + vector] = mixed;
    });
  });
  return { y, a, p, fsm };
}

/**
 * A RAM that the state addresses, made to read a cycle ahead so that a register can follow it: at each address of the
 * FSM RAM it holds its word for the state stored there. It keeps its size.
 */
export function readingAhead(ram: Ram, fsm: Ram): Ram {
  return { ...ram, words: fsm.words.map((next) => ram.words[parseInt(next, 2)]), resetWord: ram.words[0] };
}
