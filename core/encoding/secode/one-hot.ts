import { InformationSet } from '../../logic/information/information-set.ts';
import { inputValues, outputValues, type RowValues } from '../../logic/first-network/row-values.ts';
import { ONE, ZERO, type Table } from '../../logic/network.ts';
import { fewestBits } from '../plain.ts';

/** Estimated LUTs under one-hot codes and under the shortest codes, and which are clearly better. */
export interface Prediction {
  readonly oneHot: number;
  readonly shortest: number;
  readonly verdict: 'one-hot' | 'shortest' | 'uncertain';
}

const CLEAR_DIFFERENCE = 0.15;

/** The functions of one-hot codes decompose well, so their size grows in step with their support. */
export function oneHotLuts(support: number, lutInputs: number): number {
  return support <= 1 ? 0 : support <= lutInputs ? 1 : 2 + (support - lutInputs - 1) / 2;
}

export function shortestLuts(support: number, lutInputs: number): number {
  return oneHotLuts(support, lutInputs) * Math.max(1, support / (lutInputs + 1));
}

/** What a function reads under one-hot codes. */
class Reads {
  readonly inputs = new Set<number>();
  activeStates = 0;
  inactiveStates = 0;

  addState(on: number[], off: number[], inputs: readonly RowValues[]): void {
    if (on.length > 0) this.activeStates++;
    if (off.length > 0) this.inactiveStates++;
    for (const input of new InformationSet({ on, off }).support(inputs)) this.inputs.add(input);
  }
}

export function predictOneHot(table: Table, lutInputs: number): Prediction {
  const inputs = inputValues(table);
  const rowsOf = Array.from({ length: table.states }, (): number[] => []);
  table.rows.forEach(({ from }, row) => rowsOf[from].push(row));
  const outputs = outputValues(table).map((values) => {
    const reads = new Reads();
    for (const rows of rowsOf) {
      const where = (value: number): number[] => rows.filter((row) => values[row] === value);
      reads.addState(where(ONE), where(ZERO), inputs);
    }
    return reads;
  });
  const next = rowsOf.map(() => new Reads());
  for (const rows of rowsOf) {
    const moves = rows.filter((row) => table.rows[row].to >= 0);
    const targets = new Set(moves.map((row) => table.rows[row].to));
    next.forEach((reads, target) => {
      if (!targets.has(target)) return void (reads.inactiveStates += Math.min(1, moves.length));
      const where = (arrives: boolean): number[] => moves.filter((row) => (table.rows[row].to === target) === arrives);
      reads.addState(where(true), where(false), inputs);
    });
  }
  const bits = fewestBits(table.states);
  const stateInputs = new Set(next.flatMap((reads) => [...reads.inputs])).size;
  let [oneHot, shortest] = [0, bits * shortestLuts(stateInputs + bits, lutInputs)];
  for (const reads of [...outputs, ...next])
    oneHot += oneHotLuts(reads.inputs.size + Math.min(reads.activeStates, reads.inactiveStates), lutInputs);
  for (const reads of outputs) shortest += shortestLuts(reads.inputs.size + bits, lutInputs);
  const isClear = Math.abs(oneHot - shortest) > CLEAR_DIFFERENCE * shortest;
  return { oneHot, shortest, verdict: !isClear ? 'uncertain' : oneHot < shortest ? 'one-hot' : 'shortest' };
}
