import { expect, test } from 'vitest';
import { planTour } from '../../core/hdl/tour.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { ANY_STATE, reachableStates } from '../../core/machine/machine.ts';
import { randomMachine } from '../support/random-machine.ts';

/** Plays a tour on a machine without overlapping rows, and returns the rows taken. */
function rowsTaken(machine, { steps, runs }) {
  const taken = new Set();
  let state = ANY_STATE;
  for (const step of runs.flatMap(({ first, last }) => steps.slice(first, last + 1))) {
    const row = machine.transitions.find(({ from, when }) => from === state && cubeContains(when, step.inputs));
    if (/[01]/.test(step.outputs) && step.outputs !== row?.outputs) throw new Error(`wrong outputs in state ${state}`);
    if (step.reset) state = machine.reset;
    else if (step.enable) {
      taken.add(row);
      state = row.to;
    }
  }
  return taken;
}

test('a tour takes every reachable row and expects what the row says', () => {
  for (let seed = 0; seed < 60; seed++) {
    const full = randomMachine(seed, { states: 2 + seed, gaps: (seed % 3) / 4 });
    const machine = { ...full, transitions: full.transitions.filter((_, i) => i % 7 !== 6) };
    const reachable = reachableStates(machine);
    const rows = machine.transitions.filter(({ from }) => reachable.includes(from));
    const tour = planTour(machine, seed % 2 === 0, seed);
    expect(rowsTaken(machine, tour)).toEqual(new Set(rows));
    expect(tour.transitions).toBe(rows.length);
  }
});

test('the bench of a counter with a clear grows linearly, though its run does not', () => {
  const states = 300;
  const machine = {
    ...randomMachine(0, { states, inputs: 1, outputs: 1 }),
    transitions: Array.from({ length: states }, (_, from) => [
      { from, when: '1', to: 0, outputs: '0' },
      { from, when: '0', to: (from + 1) % states, outputs: from === states - 1 ? '1' : '0' },
    ]).flat(),
  };
  const tour = planTour(machine, false, 1);
  expect(rowsTaken(machine, tour).size).toBe(2 * states);
  expect(tour.steps.length + tour.runs.length).toBeLessThan(12 * states);
});
