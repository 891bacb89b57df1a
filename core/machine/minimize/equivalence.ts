import { columnCount, type Machine } from '../machine.ts';
import { Budget } from './budget.ts';
import { specifyAllOf } from './coverage.ts';
import type { PackedTable } from './packed-table.ts';

/** Whether every state has a next state and all outputs for every input. False also if that is too hard to show. */
export function isCompletelySpecified(machine: Machine, table: PackedTable): boolean {
  const when = '-'.repeat(columnCount(machine.inputs));
  const everything = { when, to: machine.reset, outputs: '0'.repeat(columnCount(machine.outputs)) };
  return table.rows.every((rows) => specifyAllOf(rows, everything, new Budget(Infinity)));
}

/**
 * The classes of equivalent states of a completely specified machine, by partition refinement.
 *
 * All states start in one block. A round sorts the suspect states of each block into groups that agree in their outputs
 * and in the blocks of their next states, and the groups move to new blocks. The next round's suspects are the states
 * with a row into one that moved. They differ from the rest of their block, which has no row into a new block and still
 * agrees within itself. When nothing moves, each block is closed, and only states that differ were ever parted.
 */
export function equivalenceClasses(table: PackedTable): number[][] {
  const blockOf = new Int32Array(table.states);
  const sizes = [table.states];
  const inOneBlock = (a: number, b: number): boolean => blockOf[a] === blockOf[b];
  let suspects = new Set(blockOf.keys());
  while (suspects.size > 0) {
    const groupsByBlock = new Map<number, number[][]>();
    for (const state of suspects) {
      const groups = groupsByBlock.get(blockOf[state]) ?? [];
      groupsByBlock.set(blockOf[state], groups);
      const group = groups.find((members) => table.agree(state, members[0], inOneBlock));
      if (group) group.push(state);
      else groups.push([state]);
    }
    suspects = new Set();
    for (const [block, groups] of groupsByBlock) {
      // Smallest first: if the whole block is suspect, its largest group stays.
      for (const group of groups.sort((a, b) => a.length - b.length)) {
        if (group.length === sizes[block]) break;
        sizes[block] -= group.length;
        for (const state of group) {
          blockOf[state] = sizes.length;
          for (const row of table.rowsInto[state]) suspects.add(table.from[row]);
          if (table.sharedTargets.has(state)) for (const other of blockOf.keys()) suspects.add(other);
        }
        sizes.push(group.length);
      }
    }
  }
  const classes = sizes.map((): number[] => []);
  blockOf.forEach((block, state) => classes[block].push(state));
  return classes;
}
