import type { Cube } from '../logic/cube.ts';
import { ternary, type Table } from '../logic/network.ts';
import { columnCount, rowsByState, type Machine } from './machine.ts';

export function tableOf(machine: Machine): Table {
  return {
    inputs: columnCount(machine.inputs),
    outputs: columnCount(machine.outputs),
    states: machine.states.length,
    reset: machine.reset,
    rows: rowsByState(machine).flatMap((rows, from) =>
      rows.map(({ when, to, outputs }) => ({ from, when, to, outputs })),
    ),
  };
}

/** From a code for each state to a value in each state for each register. */
export function registerCodes(encoding: readonly Cube[]): Uint8Array[] {
  return Array.from(encoding[0], (_, bit) => Uint8Array.from(encoding, (code) => ternary(code[bit])));
}
