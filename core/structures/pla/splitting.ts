import { fewestBits } from '../../encoding/plain.ts';
import { cubeContains, testedColumns, withColumn, type Cube } from '../../logic/cube.ts';
import { rowsByState, type Machine, type Transition } from '../../machine/machine.ts';
import type { Rule } from '../outcomes.ts';
import { MOST_ROWS, requireAtMost } from '../parts.ts';
import { arrivesAfterWaiting } from '../waiting.ts';
import { cutInputGraph } from './subtables.ts';

const testedBy = (rules: readonly Rule[]): number[] => testedColumns(rules.map(({ when }) => when));

const defaultOrZero = ({ outputDefaults }: Machine, column: number): string =>
  outputDefaults?.[column] === '1' ? '1' : '0';

/** Each outcome of testing some inputs, with the rules that still hold then, less those tests. */
function* outcomes(
  rules: readonly Rule[],
  inputs: readonly number[],
  region: Cube,
): Generator<[Cube, readonly Rule[]], void, void> {
  if (rules.length === 0) return;
  const count = (input: number): number => rules.filter(({ when }) => when[input] !== '-').length;
  const input = inputs.reduce((best, other) => (count(other) > count(best) ? other : best));
  if (count(input) === 0) return yield [region, rules];
  for (const value of '01') {
    const holding = rules.filter(({ when }) => when[input] === value || when[input] === '-');
    const rest = holding.map((rule) => ({ ...rule, when: withColumn(rule.when, input, '-') }));
    yield* outcomes(rest, inputs, withColumn(region, input, value));
  }
}

/**
 * A slower machine in which no row tests more than `room` inputs. A state with a wider row tests one part of the input
 * graph, and leaves the rest to extra states. A transition gives its outputs once, in the first cycle in which they are
 * decided; in its other cycles they rest at their defaults, or 0.
 */
function splitAt(machine: Machine, room: number, method: string): Machine {
  const pending: (readonly Rule[])[] = rowsByState(machine);
  const conditions = pending.flat().map(({ when }) => when);
  const parts = cutInputGraph(conditions, room);
  const states = [...machine.states];
  const names = new Set(states.map(({ name }) => name));
  const extras = new Map<string, number>();
  const extraState = (from: number, rules: readonly Rule[]): number => {
    const key = rules.map(({ when, to, outputs }) => `${when} ${to} ${outputs}`).join();
    const known = extras.get(key);
    if (known !== undefined) return known;
    let number = 1;
    while (names.has(`${states[from].name}_${number}`)) number++;
    const name = `${states[from].name}_${number}`;
    names.add(name);
    extras.set(key, states.push({ name }) - 1);
    return pending.push(rules) - 1;
  };

  const transitions: Transition[] = [];
  for (const [from, rules] of pending.entries()) {
    if (rules.every((rule) => testedBy([rule]).length <= room)) {
      transitions.push(...rules.map((rule) => ({ ...rule, from })));
      continue;
    }
    const uses = (part: readonly number[]): number =>
      rules.filter(({ when }) => part.some((input) => when[input] !== '-')).length;
    const first = parts.reduce((best, other) => (uses(other) > uses(best) ? other : best));
    const resting = rules[0].outputs.replace(/./g, (_, column: number) => defaultOrZero(machine, column));
    for (const [when, rest] of outcomes(rules, first, '-'.repeat(rules[0].when.length))) {
      if (testedBy(rest).length === 0) transitions.push(...rest.map((rule) => ({ ...rule, from, when })));
      else {
        const decided = rest.every(({ outputs }) => outputs === rest[0].outputs);
        const to = extraState(from, decided ? rest.map((rule) => ({ ...rule, outputs: resting })) : rest);
        transitions.push({ from, when, to, outputs: decided ? rest[0].outputs : resting });
      }
      requireAtMost(machine, method, transitions.length, MOST_ROWS, 'rows once transitions are split');
    }
  }
  return { ...machine, states, transitions };
}

/** Whether `split` makes every transition of `original`, and gives its outputs in one cycle and rests in the others. */
export function actsOnceAndRests(original: Machine, split: Machine): boolean {
  return arrivesAfterWaiting(original, split, (_, wanted, outputs, owed) => {
    const resting = wanted.outputs.replace(/[01]/g, (__, column: number) => defaultOrZero(original, column));
    if (cubeContains(resting, outputs)) return owed;
    return cubeContains(owed, outputs) ? resting : undefined;
  });
}

/** The machine split until its state code and any row's inputs fit a PLA, or nothing if the code leaves no input. */
export function splitToFit(machine: Machine, plaInputs: number, method: string): Machine | undefined {
  for (let bits = fewestBits(machine.states.length); bits < plaInputs; bits++) {
    const split = splitAt(machine, plaInputs - bits, method);
    if (fewestBits(split.states.length) > bits) continue;
    if (!actsOnceAndRests(machine, split)) throw new Error('splitting transitions changed the machine');
    return split;
  }
  return undefined;
}
