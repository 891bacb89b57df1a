import { cubeContains } from '../../logic/cube.ts';
import { binaryCode } from '../../encoding/plain.ts';
import { columnNames, type Machine } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import { lineName } from '../multi-level/lines.ts';
import { setsPart, tablePart } from '../parts.ts';
import type { Frame, NamedTables } from './frames.ts';
import type { Personality } from './personality.ts';

/** Larger encoding tables are not drawn, nor more of them. */
const [MOST_CODE_BITS, MOST_TABLES] = [8, 16];

export function subtablesPart(machine: Machine, { border, subtables }: Frame): WorkingPart {
  const names = columnNames(machine.inputs);
  const blocks = subtables.map(({ rows }) => [...new Set(rows.map((row) => border.table.rows[row].from))]);
  const labels = subtables.map(({ inputs }, at) => `W${at + 1}: ${inputs.map((input) => names[input]).join(', ')}`);
  const dealt = new Set(blocks.flat());
  const others = [...machine.states.keys()].filter((state) => !dealt.has(state));
  const all = others.length > 0 ? [...blocks, others] : blocks;
  return setsPart('Subtables', machine, all, (at) => labels[at] ?? 'W0: no inputs');
}

/** As the paper draws them, but turned over: each line here is one of its columns, in which the inputs choose. */
export function encodingParts({ bus, names, codes, rowBits }: NamedTables): WorkingPart[] {
  const bits = [...Array(codes[0]?.length ?? 0).keys()];
  if (bits.length === 0 || bits.length > MOST_CODE_BITS) return [];
  const values = (width: number): string[] => Array.from({ length: 2 ** width }, (_, i) => binaryCode(i, width));
  const label = (some: readonly number[]): string => some.map((bit) => bus + (bit + 1)).join(' ') || 'none';
  return rowBits.slice(0, MOST_TABLES).map((decided, table) => {
    const steady = bits.filter((bit) => !decided.includes(bit));
    const order = [...steady, ...decided];
    const owner = (digits: string): string => {
      const code = bits.map((bit) => digits[order.indexOf(bit)]).join('');
      return names[codes.findIndex((cube) => cubeContains(cube, code))] ?? '';
    };
    const heads = values(decided.length);
    return tablePart(
      `Encoding table ${table + 1} of ${bus}: the inputs decide ${label(decided)}`,
      [label(steady), ...heads.map((head) => head || 'any')],
      values(steady.length).map((line) => [line, ...heads.map((head) => owner(line + head))]),
    );
  });
}

export function distributionPart(devices: readonly Personality[]): WorkingPart {
  return tablePart(
    'Distribution of outputs',
    ['Device', 'Inputs', 'Outputs', 'Terms'],
    devices.map(({ stage: { name, data, gives }, products }) => [
      name,
      data.map(lineName).join(' '),
      gives.map(lineName).join(' '),
      products.length,
    ]),
  );
}
