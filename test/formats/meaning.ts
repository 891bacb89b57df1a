import { InputError } from '../../core/formats/diagnostic.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { ANY_STATE, columnCount, unnamedPorts } from '../../core/machine/machine.ts';

export const fsm = (text) => readMachine(text, 'test.fsm').machine;
export const kiss2 = (text) => readMachine(text, 'test.kiss2').machine;

export const vectors = (width) => Array.from({ length: 2 ** width }, (_, n) => (2 ** width + n).toString(2).slice(1));
export const holds = (cube, vector) => [...cube].every((value, i) => value === '-' || value === vector[i]);

/** What the rows say for one state and vector: `next outputs`, with `*` and `-` for free, `!` for a conflict, or `none`. */
export function step(machine, name, vector) {
  const rows = machine.transitions.filter(
    ({ from, when }) => (from === ANY_STATE || machine.states[from].name === name) && holds(when, vector),
  );
  if (rows.length === 0) return 'none';
  const agree = (values, free) => values.reduce((a, b) => (a === free || a === b ? b : b === free ? a : '!'));
  const next = agree(
    rows.map(({ to }) => machine.states[to]?.name ?? '*'),
    '*',
  );
  const outputs = [...rows[0].outputs].map((_, column) =>
    agree(
      rows.map((row) => row.outputs[column]),
      '-',
    ),
  );
  return `${next} ${outputs.join('')}`;
}

export function meaning(machine) {
  const all = vectors(columnCount(machine.inputs));
  return Object.fromEntries(machine.states.map(({ name }) => [name, all.map((vector) => step(machine, name, vector))]));
}

/** The diagnostics with which a call refuses its input. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics;
    throw error;
  }
  throw new Error('the input was accepted');
}

export const placed = (diagnostics) => diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);

/** A table with overlaps, `*` rows and gaps; it may hold conflicts. */
export function tangledTable(seed, rowCount = 8) {
  const random = new Random(seed);
  const [inputs, outputs] = [random.below(6), random.below(4)];
  const cube = (width, letters) => Array.from({ length: width }, () => random.pick(letters)).join('');
  return {
    name: 'tangled',
    file: 'tangled.kiss2',
    inputs: unnamedPorts('x', inputs),
    outputs: unnamedPorts('y', outputs),
    states: ['a', 'b', 'c'].map((name) => ({ name })),
    reset: random.below(3),
    transitions: Array.from({ length: rowCount }, () => ({
      from: random.chance(0.1) ? ANY_STATE : random.below(3),
      when: cube(inputs, '01-'),
      to: random.chance(0.4) ? ANY_STATE : random.below(3),
      outputs: cube(outputs, '01---'),
    })),
  };
}
