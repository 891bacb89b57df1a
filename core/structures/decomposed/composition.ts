import type { Cube } from '../../logic/cube.ts';
import {
  codeValues,
  confusedRows,
  inputValues,
  outputValues,
  type RowValues,
} from '../../logic/first-network/row-values.ts';
import { Stages } from '../../logic/first-network/stages.ts';
import type { Network } from '../../logic/network.ts';
import { registerCodes, tableOf } from '../../machine/table.ts';
import { blockCodes } from './partition.ts';
import type { Plan } from './plans.ts';
import type { Trinity } from './theorem.ts';

export const DECODER = 'Output decoder Θ';

/** A partial machine as it was built. Its outputs are its state bits, then the inputs that it hands on, then `computes`. */
export interface PartialMachine extends Trinity {
  readonly name: string;
  /** The input columns that it reads or hands on. */
  readonly columns: readonly number[];
  /** The output columns that it computes. */
  readonly computes: readonly number[];
  readonly bits: number;
  /** How many of its outputs the decoder takes. */
  readonly decoded: number;
}

export interface Composition {
  readonly plan: Plan;
  readonly codes: readonly Cube[];
  readonly network: Network;
  readonly parts: readonly PartialMachine[];
  lutsIn(block: string): number;
}

/**
 * Builds a plan. A partial machine imports only such state bits of the other as its next state needs, and computes the
 * outputs that it can. For the rest, the decoder gets both states, and inputs by way of the first machine.
 */
export function compose(plan: Plan, lutInputs: number): Composition {
  const table = tableOf(plan.labelled.machine);
  const halves = plan.partitions.map(blockCodes);
  const registers = halves.map(registerCodes);
  const stages = new Stages(table, registers.flat(), lutInputs);
  const signals = [stages.stateBits.slice(0, registers[0].length), stages.stateBits.slice(registers[0].length)];
  const present = registers.map((codes) => codeValues(table, codes, 'from'));
  const [inputs, outputs] = [inputValues(table), outputValues(table)];
  const drivers = new Array<number>(table.outputs);
  let open = [...outputs.keys()];

  const built = registers.map((codes, at) => {
    const name = `M${at + 1}`;
    const next = codeValues(table, codes, 'to');
    const knowing = (bits: readonly number[]): RowValues[] => [
      ...present[at],
      ...bits.map((bit) => present[1 - at][bit]),
      ...inputs,
    ];
    const mayImport = plan.kind === 'general' || (plan.kind === 'serial' && at === 1);
    const offered = mayImport ? [...present[1 - at].keys()] : [];
    const imported = offered.reduce((kept, bit) => {
      const fewer = kept.filter((other) => other !== bit);
      return confusedRows(knowing(fewer), next) ? kept : fewer;
    }, offered);
    const knowsAll = imported.length === present[1 - at].length;
    const computes = open.filter((column) => knowsAll || !confusedRows(knowing(imported), [outputs[column]]));
    open = open.filter((column) => !computes.includes(column));
    const foreign = imported.map((bit) => signals[1 - at][bit]);
    const reads = { selects: [...signals[at], ...foreign], data: stages.inputs };
    const made = stages.add(name, reads, [...computes.map((column) => outputs[column]), ...next]);
    computes.forEach((column, place) => (drivers[column] = made[place]));
    return { name, imported, computes, nextBits: made.slice(computes.length) };
  });
  const decoded = stages.add(
    DECODER,
    { selects: stages.stateBits, data: stages.inputs },
    open.map((column) => outputs[column]),
  );
  open.forEach((column, place) => (drivers[column] = decoded[place]));

  const columnsIn = (block: string): number[] =>
    stages.readBy(block, stages.inputs).map((signal) => stages.inputs.indexOf(signal));
  const parts = built.map(({ name, imported, computes }, at): PartialMachine => {
    const handed = at === 0 ? columnsIn(DECODER) : [];
    const columns = [...new Set([...columnsIn(name), ...handed])].sort((a, b) => a - b);
    return {
      name,
      columns,
      computes,
      bits: signals[at].length,
      decoded: stages.readBy(DECODER, signals[at]).length + handed.length + computes.length,
      inputs: columns.map((column) => inputs[column]),
      states: plan.partitions[at],
      outputs: [
        ...present[at],
        ...handed.map((column) => inputs[column]),
        ...computes.map((column) => outputs[column]),
      ],
      imports: imported.map((output) => ({ machine: 1 - at, output })),
    };
  });
  const codes = halves[0].map((code, state) => code + halves[1][state]);
  return {
    plan,
    codes,
    parts,
    ...stages.finish(
      drivers,
      built.flatMap(({ nextBits }) => nextBits),
    ),
  };
}
