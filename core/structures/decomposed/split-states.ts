import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import { cubesMeet, intersectCubes, withColumn, type Cube } from '../../logic/cube.ts';
import type { Table } from '../../logic/network.ts';
import { ANY_STATE, rowsByState, type Machine, type Transition } from '../../machine/machine.ts';
import { keepReachable, type Reduction } from '../../machine/reduction.ts';
import { tableOf } from '../../machine/table.ts';
import { partitionBy, type Partition } from './partition.ts';

/** Blocks of states that may overlap, and for each region of the inputs a block that holds every next state. */
interface InputCover {
  readonly regions: readonly { readonly when: Cube; readonly block: number }[];
  readonly blocks: readonly (readonly number[])[];
}

/** Pairs are tried only among this many inputs, those that most rows test. */
const MOST_INPUTS = 8;

function coverBy(table: Table, columns: readonly number[]): InputCover {
  const images = Array.from({ length: 1 << columns.length }, (_, values) => {
    const bits = binaryCode(values, columns.length);
    const when = columns.reduce((cube, column, at) => withColumn(cube, column, bits[at]), '-'.repeat(table.inputs));
    const rows = table.rows.filter((row) => row.to !== ANY_STATE && cubesMeet(row.when, when));
    return { when, states: [...new Set(rows.map((row) => row.to))] };
  }).sort((a, b) => b.states.length - a.states.length);
  const blocks: number[][] = [];
  const regions = images.map(({ when, states }) => {
    const block = blocks.findIndex((other) => states.every((state) => other.includes(state)));
    return { when, block: block >= 0 ? block : blocks.push(states) - 1 };
  });
  if (!blocks.some((block) => block.includes(table.reset))) blocks[blocks.length - 1].push(table.reset);
  return { regions, blocks };
}

function bestCover(table: Table): InputCover | undefined {
  const tests = Array.from(
    { length: table.inputs },
    (_, input) => table.rows.filter(({ when }) => when[input] !== '-').length,
  );
  const inputs = [...tests.keys()].sort((a, b) => tests[b] - tests[a]).slice(0, MOST_INPUTS);
  return inputs
    .flatMap((input, at) => [[input], ...inputs.slice(0, at).map((other) => [other, input])])
    .map((columns) => {
      const cover = coverBy(table, columns);
      const largest = Math.max(...cover.blocks.map((block) => block.length));
      return {
        cover,
        largest,
        copies: cover.blocks.flat().length,
        bits: fewestBits(cover.blocks.length) + fewestBits(largest),
      };
    })
    .filter(({ cover, largest }) => Math.max(largest, cover.blocks.length) < table.states)
    .filter(({ copies }) => copies > table.states && copies <= 2 * table.states)
    .sort((a, b) => a.bits - b.bits || a.copies - b.copies)
    .at(0)?.cover;
}

/**
 * A multi-state realisation with a closed partition, which the machine itself may lack. The sets of states that each
 * value of one or two inputs can lead to form a closed cover; a state gets one copy for each set that holds it.
 */
export function splitStates(machine: Machine): { labelled: Reduction; closed: Partition } | undefined {
  const cover = bestCover(tableOf(machine));
  if (!cover) return undefined;
  const { blocks, regions } = cover;
  const copies = machine.states.flatMap((_, state) =>
    blocks.flatMap((states, block) => (states.includes(state) ? [{ state, block }] : [])),
  );
  const numbers = new Map(copies.map(({ state, block }, copy) => [state * blocks.length + block, copy]));
  const rows = rowsByState(machine).map((own) =>
    own.flatMap((row): Transition[] => {
      const pieces = regions
        .filter(({ when }) => cubesMeet(when, row.when))
        .map(({ when, block }) => ({
          ...row,
          when: intersectCubes(when, row.when),
          to: numbers.get(row.to * blocks.length + block) ?? ANY_STATE,
        }));
      return pieces.every(({ to }) => to === pieces[0].to) ? [{ ...row, to: pieces[0].to }] : pieces;
    }),
  );
  const states = copies.map(({ state, block }) => {
    const { name } = machine.states[state];
    return { name: copies.filter((copy) => copy.state === state).length > 1 ? `${name} (${'abcd'[block]})` : name };
  });
  const reached = keepReachable({
    machine: {
      ...machine,
      states,
      reset: copies.findIndex(({ state }) => state === machine.reset),
      transitions: copies.flatMap(({ state }, from) => rows[state].map((row) => ({ ...row, from }))),
    },
    classes: copies.map((_, copy) => [copy]),
  });
  const kept = reached.classes.map(([copy]) => copies[copy]);
  return {
    labelled: { machine: reached.machine, classes: kept.map(({ state }) => [state]) },
    closed: partitionBy(kept.map(({ block }) => block)),
  };
}
