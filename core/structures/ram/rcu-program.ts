// From a machine to the contents of the control unit's four RAMs (Skliarova and Ferrari, sections 2 and 4).
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnCount, type Machine } from '../../machine/machine.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import type { Ram, RamShape } from './rams.ts';
import { mealySteps, mooreOutputs, mooreSteps, type Branch } from './steps.ts';

export const RCU = 'rcu';

export interface UnitState {
  /** The machine's state that it stands for. */
  readonly state: number;
  readonly outputs: string;
  /** Their words are the unit's states. */
  readonly branches: readonly Branch[];
}

/** A Moore machine, which is all that the unit can run. */
export interface UnitMachine {
  readonly states: readonly UnitState[];
  readonly reset: number;
  /** 1 if a state's outputs are those of the transition that led to it. */
  readonly latency: 0 | 1;
}

export interface UnitLimits {
  readonly codeBits: number;
  readonly inputs: number;
  readonly outputs: number;
  /** The states that have more than one next state. */
  readonly branchingStates: number;
}

export type FourRams<Each> = Readonly<Record<'y' | 'a' | 'p' | 'fsm', Each>>;

/** Any machine as a Moore machine that is a cycle late: a state for each pair of a next state and outputs. */
export function delayedUnitMachine(machine: Machine): UnitMachine {
  const start = { to: machine.reset, outputs: '0'.repeat(columnCount(machine.outputs)) };
  const { words, branches } = mealySteps(machine, RCU, [start]);
  const states = words.map(({ to, outputs }) => ({ state: to, outputs, branches: branches[to] }));
  return { states, reset: 0, latency: 1 };
}

/** The machine itself if it is a Moore machine. */
export function unitMachine(machine: Machine): UnitMachine {
  const moore = mooreOutputs(machine);
  if (!moore) return delayedUnitMachine(machine);
  const { words, branches } = mooreSteps(machine, RCU, moore);
  const states = words.map(({ outputs }, state) => ({ state, outputs, branches: branches[state] }));
  return { states, reset: machine.reset, latency: 0 };
}

export function successorsOf({ states }: UnitMachine): number[][] {
  return states.map(({ branches }) => branches.map(({ word }) => word));
}

/** The word of the A RAM in each state: those that branch count from 1, and all others have 0. */
export function branchNumbers({ states }: UnitMachine): number[] {
  let count = 0;
  return states.map(({ branches }) => (branches.length > 1 ? ++count : 0));
}

/** The input columns that decide a branch. */
export function testedInputs({ states }: UnitMachine): number[] {
  const tested = new Set<number>();
  for (const { branches } of states)
    for (const cube of branches.length > 1 ? branches.flatMap(({ when }) => when) : [])
      for (let column = 0; column < cube.length; column++) if (cube[column] !== '-') tested.add(column);
  return [...tested].sort((a, b) => a - b);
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

function vectorsIn(cube: Cube): number[] {
  return Array.from(cube).reduce(
    (vectors, value) =>
      vectors.flatMap((high) => (value === '-' ? [2 * high, 2 * high + 1] : [2 * high + Number(value)])),
    [0],
  );
}

/**
 * The four RAMs, filled. The P RAM's address is the A RAM's word above `inputsOf` a condition, which has a column for
 * each input of the limits. Outputs are aligned right. Where no input is specified, P leads to the first branch.
 */
export function unitRams(
  unit: UnitMachine,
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
  const numbers = branchNumbers(unit);
  unit.states.forEach(({ outputs, branches }, state) => {
    const code = codes[state];
    y.words[code] = outputs.padStart(y.width, '0');
    a.words[code] = binaryCode(numbers[state], a.width);
    branches.forEach(({ word, when }, branch) => {
      const address = addresses[state][branch];
      fsm.words[address] = binaryCode(codes[word], fsm.width);
      if (numbers[state] === 0) return;
      const [page, mixed] = [numbers[state] * 2 ** limits.inputs, binaryCode(address ^ code, p.width)];
      if (branch === 0) p.words.fill(mixed, page, page + 2 ** limits.inputs);
      else for (const cube of when) for (const vector of vectorsIn(inputsOf(cube))) p.words[page + vector] = mixed;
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
