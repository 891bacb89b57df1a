// Checks an extracted table against the logic that it came from, without trusting the extraction.
import { proveSubject, withinLimits } from '../circuit/prover/product.ts';
import { Diagrams } from '../logic/bdd.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine, type Transition } from '../machine/machine.ts';
import { netlistOfSubject, type Subject } from './explore.ts';

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`the imported table is wrong: ${fault}`);
}

function requireComplete(machine: Machine, undefinedColumns: ReadonlySet<number>): void {
  const diagrams = new Diagrams();
  const columns = columnCount(machine.outputs);
  rowsByState(machine).forEach((rows, state) => {
    diagrams.release();
    const checked = new Set<string>();
    const covers = (speaks: (row: Transition) => boolean): boolean => {
      const cubes = rows.filter(speaks).map(({ when }) => when);
      if (checked.has(cubes.join()) && cubes.length > 0) return true;
      checked.add(cubes.join());
      return diagrams.cover(cubes) === 1;
    };
    const { name } = machine.states[state];
    demand(
      covers(({ to }) => to !== ANY_STATE),
      `${name} lacks a next state`,
    );
    for (let column = 0; column < columns; column++)
      if (!undefinedColumns.has(column))
        demand(
          covers(({ outputs }) => outputs[column] !== '-'),
          `${name} lacks an output`,
        );
  });
}

/** What a circuit for the machine does, with its reset pin as a first input column. */
function withResetColumn(machine: Machine, { active, style }: NonNullable<Subject['reset']>): Machine {
  const running = machine.transitions.map((row) => ({ ...row, when: `${1 - active}${row.when}` }));
  const resetting = machine.transitions
    .filter(({ from }) => style === 'sync' || from === machine.reset)
    .map((row) => ({
      ...row,
      from: style === 'sync' ? row.from : ANY_STATE,
      when: `${active}${row.when}`,
      to: machine.reset,
    }));
  return { ...machine, inputs: [{ name: 'reset' }, ...machine.inputs], transitions: [...running, ...resetting] };
}

/**
 * The table leaves nothing open but outputs that are `x`, and the original logic meets it, during resets too. Two
 * circuits that meet such a table agree in every cycle, so whatever is later proved against it equals the original.
 * The proof runs from power-up, and again from a reset of registers that hold anything at all.
 */
export function proveTable(machine: Machine, subject: Subject, undefinedColumns: ReadonlySet<number>): void {
  withinLimits(() => {
    requireComplete(machine, undefinedColumns);
    const { reset, cone } = subject;
    demand(
      cone.flops.every(({ init }, i) => init === '-' || init === subject.start[i]),
      'it starts elsewhere than the registers',
    );
    const table = reset ? withResetColumn(machine, reset) : machine;
    const netlist = netlistOfSubject(subject);
    for (const start of [subject.start, ...(reset ? [netlistOfSubject(subject, true)] : [])]) {
      const verdict = proveSubject(table, { netlist, latency: 0, start });
      if (!verdict.proven) demand(false, `${verdict.output} differs after ${verdict.inputs.join(' ')}`);
    }
  });
}
