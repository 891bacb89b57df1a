import { fewestBits } from '../../encoding/plain.ts';
import type { Line } from './lines.ts';

/** Code 0 stands for none of a field's outputs. */
export const fieldBits = (members: number): number => fewestBits(members + 1);

function everTogether(a: Line, b: Line): boolean {
  for (let row = a.values.indexOf('1'); row >= 0; row = a.values.indexOf('1', row + 1))
    if (b.values[row] === '1') return true;
  return false;
}

/**
 * Parts the outputs into fields, in each of which no two are ever 1 together, for few code bits in all. Each output
 * joins the first field that takes it; then single outputs move for as long as that saves a bit.
 */
export function compatibleFields(outputs: readonly Line[]): Line[][] {
  const clash = outputs.map((a) => outputs.map((b) => everTogether(a, b)));
  const takes = (field: readonly number[], output: number): boolean => field.every((other) => !clash[output][other]);
  const fields: number[][] = [];
  for (const output of outputs.keys()) {
    const field = fields.find((each) => takes(each, output));
    if (field) field.push(output);
    else fields.push([output]);
  }
  const lastCosts = (members: number): number => fieldBits(members) - fieldBits(members - 1);
  for (let moved = true; moved;) {
    moved = false;
    for (const from of fields)
      for (const output of [...from]) {
        const saves = (to: number[]): boolean => lastCosts(to.length + 1) < lastCosts(from.length);
        const to = fields.find((each) => each !== from && saves(each) && takes(each, output));
        if (!to) continue;
        to.push(...from.splice(from.indexOf(output), 1));
        moved = true;
      }
  }
  return fields
    .filter((field) => field.length > 0)
    .map((field) => field.sort((a, b) => a - b).map((output) => outputs[output]));
}
