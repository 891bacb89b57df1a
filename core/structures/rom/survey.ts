import type { Assignment } from '../../encoding/encoder.ts';
import { cubesMeet, intersectCubes, testedColumns, type Cube } from '../../logic/cube.ts';
import { mapFunctions, outputFunctions } from '../../logic/first-network/first-network.ts';
import { EITHER, ONE, ZERO, ternary, type Table, type Row } from '../../logic/network.ts';
import { columnsOf, type Machine } from '../../machine/machine.ts';
import { restingValue } from '../../machine/resting.ts';
import { registerCodes, tableOf } from '../../machine/table.ts';

/** What decides how a machine can lie in a memory. Plain data. */
export interface Survey {
  readonly assignment: Assignment;
  /** Whether the codes must stay as they are. */
  readonly keepCodes: boolean;
  /** What each registered output shows after reset. */
  readonly resting: readonly (0 | 1)[];
  /** The outputs worth storing, the dearest in LUTs first. Those of a group never differ, and share a data bit. */
  readonly outputGroups: readonly (readonly number[])[];
  /** How many of the groups depend on the state alone. */
  readonly mooreGroups: number;
  /** The inputs that some row tests. */
  readonly testedInputs: readonly number[];
}

/**
 * What each delayed output shows in the cycle after reset, where no transition asks for anything. A block resets to 0
 * by itself, so that is taken unless the designer asked for registered outputs, or gave the output a default of 1.
 */
export function restingOutputs(machine: Machine, registerOutputs: boolean): (0 | 1)[] {
  return columnsOf(machine.outputs).map((_, column) =>
    registerOutputs || machine.outputDefaults?.[column] === '1' ? restingValue(machine, column) : 0,
  );
}

export const testedInputs = (rows: readonly Row[]): number[] => testedColumns(rows.map(({ when }) => when));

/** What a group of outputs is on each row. */
export function groupValues({ rows }: Table, group: readonly number[]): Cube {
  return rows.map(({ outputs }) => group.map((output) => outputs[output]).find((bit) => bit !== '-') ?? '-').join('');
}

/** For each state, the value that a column has on all rows from it or to it; 0 if none gives one, EITHER if they differ. */
export function valuesByState({ rows, states }: Table, values: Cube, side: 'from' | 'to'): Uint8Array {
  const code = new Uint8Array(states);
  rows.forEach((row, at) => {
    if (row[side] >= 0 && values[at] !== '-') code[row[side]] |= ternary(values[at]);
  });
  return code;
}

/** A column as a state bit, if it depends on the state alone. */
export function mooreCode(table: Table, values: Cube): Uint8Array | undefined {
  const code = valuesByState(table, values, 'from');
  return code.includes(EITHER) ? undefined : code.map((value) => (value === ONE ? ONE : ZERO));
}

/** Whether rows that overlap ask a column for both values. */
function contradicts({ rows }: Table, values: Cube): boolean {
  return rows.some((row, at) => {
    for (let other = at + 1; values[at] !== '-' && rows[other]?.from === row.from; other++)
      if (values[other] !== '-' && values[other] !== values[at] && cubesMeet(row.when, rows[other].when)) return true;
    return false;
  });
}

export function surveyOf(
  assignment: Assignment,
  { keepCodes, resting }: Pick<Survey, 'keepCodes' | 'resting'>,
  lutInputs: number,
): Survey {
  const table = tableOf(assignment.machine);
  const codes = registerCodes(assignment.codes);
  const groups: { outputs: number[]; values: Cube; luts: number }[] = [];
  outputFunctions(table).forEach((valueOn, output) => {
    const values = groupValues(table, [output]);
    if (!values.includes('0') || !values.includes('1')) return;
    const twin = groups.find(
      (group) =>
        resting[group.outputs[0]] === resting[output] &&
        cubesMeet(group.values, values) &&
        !contradicts(table, intersectCubes(group.values, values)),
    );
    if (twin) {
      twin.outputs.push(output);
      twin.values = intersectCubes(twin.values, values);
    } else {
      const { luts } = mapFunctions(table, codes, [valueOn], { lutInputs, coverRows: 1, shallow: false });
      groups.push({ outputs: [output], values, luts: luts.length });
    }
  });
  return {
    assignment,
    keepCodes,
    resting,
    outputGroups: groups.sort((a, b) => b.luts - a.luts).map(({ outputs }) => outputs),
    mooreGroups: groups.filter(({ values }) => mooreCode(table, values)).length,
    testedInputs: testedInputs(table.rows),
  };
}
