import { cubesMeet, type Cube } from '../../logic/cube.ts';
import { mapFunctions, stateBits } from '../../logic/first-network/first-network.ts';
import {
  digitOf,
  CONSTANTS,
  EITHER,
  ONE,
  ZERO,
  ternary,
  type Network,
  type Row,
  type Table,
} from '../../logic/network.ts';
import { Random } from '../../logic/random.ts';
import { ANY_STATE } from '../../machine/machine.ts';
import { registerCodes, tableOf } from '../../machine/table.ts';
import { separateOutputs } from '../outcomes.ts';
import { cubeAt } from '../words.ts';
import { firstAddress, rowsOfStates, type FirstAddress } from './addresses.ts';
import type { Plan } from './plans.ts';
import { selectCodes } from './select-codes.ts';
import { groupValues, mooreCode, valuesByState, type Survey } from './survey.ts';

/** A data bit that holds outputs. */
export interface Column {
  readonly outputs: readonly number[];
  /** On each row. */
  readonly values: Cube;
  /** Its value in each state, where all ways into that state agree on it: then the logic may read it as a state bit. */
  readonly code: Uint8Array;
}

/**
 * The logic around a memory, as a table. Its inputs are the machine's, the columns, then the stored state bits; its
 * outputs are those of the machine that stay in LUTs, then the address.
 */
export interface Layout {
  readonly plan: Plan;
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly lutOutputs: readonly number[];
}

/** The machine's rows, with the outputs that stay in LUTs, and what each row must find in the memory. */
export interface Division {
  readonly table: Table;
  readonly words: readonly Cube[];
  readonly columns: readonly Column[];
  readonly lutOutputs: readonly number[];
}

const recodes = ({ keepCodes }: Survey, plan: Plan): boolean => plan.stateBits > 0 && !keepCodes;

export function divide(survey: Survey, plan: Plan, table: Table): Division {
  const { codes } = survey.assignment;
  const columns = survey.outputGroups.slice(0, plan.outputs).map((outputs): Column => {
    const values = groupValues(table, outputs);
    if (!recodes(survey, plan)) return { outputs, values, code: new Uint8Array(table.states).fill(EITHER) };
    const code = valuesByState(table, values, 'to');
    code[table.reset] |= survey.resting[outputs[0]] ? ONE : ZERO;
    return { outputs, values, code: code.map((value) => value || ZERO) };
  });
  const nextCode = (to: number): Cube => (plan.stateBits === 0 ? '' : to < 0 ? '-'.repeat(codes[0].length) : codes[to]);
  const stored = new Set(columns.flatMap(({ outputs }) => outputs));
  return {
    table,
    words: table.rows.map(({ to }, row) => nextCode(to) + columns.map(({ values }) => values[row]).join('')),
    columns,
    lutOutputs: Array.from({ length: table.outputs }, (_, output) => output).filter((output) => !stored.has(output)),
  };
}

/** The machine's rows, cut so that any two that overlap have the same word. */
function cutRows(survey: Survey, plan: Plan): Table {
  const { machine } = survey.assignment;
  const table = tableOf(machine);
  const { words } = divide(survey, plan, table);
  const overlap = (a: number, b: number): boolean =>
    words[a] !== words[b] && cubesMeet(table.rows[a].when, table.rows[b].when);
  if (!rowsOfStates(table).some((rows) => rows.some((a) => rows.some((b) => a < b && overlap(a, b))))) return table;
  // With a mark for the next state among the outputs, rows that differ in either are cut apart.
  const transitions = table.rows.map((row) => ({
    ...row,
    outputs: row.outputs + (row.to === ANY_STATE ? '-' : '1'),
  }));
  const cut = tableOf(separateOutputs({ ...machine, transitions }, 'rom-mux'));
  return { ...table, rows: cut.rows.map((row) => ({ ...row, outputs: row.outputs.slice(0, -1) })) };
}

/** Past this many rows, products take long to find. */
const MOST_COVERED_ROWS = 2000;

interface MappingSettings {
  readonly lutInputs: number;
  readonly shallow: boolean;
}

/** The code bits, then the outputs that depend on the state alone, select lines, and bits for the search to choose. */
function storedCodes(survey: Survey, plan: Plan, { table, lutOutputs }: Division, address: FirstAddress): Uint8Array[] {
  const given = registerCodes(survey.assignment.codes);
  if (!recodes(survey, plan)) return given;
  const chosen = address.replacement ? selectCodes(address.replacement, given.length) : given;
  const moore = survey.outputGroups.flatMap((group) =>
    lutOutputs.includes(group[0]) ? (mooreCode(table, groupValues(table, group)) ?? []) : [],
  );
  const random = new Random(table.states);
  const spare = Array.from({ length: plan.stateBits }, () =>
    new Uint8Array(table.states).map(() => ZERO + random.below(2)),
  );
  return [...chosen.slice(0, given.length), ...moore, ...chosen.slice(given.length), ...spare].slice(0, plan.stateBits);
}

/** The table of the logic around the memory, with the given address as plain outputs, and a first network for it. */
export function layOut(
  survey: Survey,
  plan: Plan,
  division: Division,
  address: FirstAddress,
  settings: MappingSettings,
): { layout: Layout; network: Network } {
  const { table, columns, lutOutputs } = division;
  const codes = storedCodes(survey, plan, division, address);
  const storesState = plan.stateBits > 0;
  const rows = table.rows.map((row, at) => ({
    ...row,
    when:
      row.when +
      cubeAt(
        columns.map(({ code }) => code),
        row.from,
      ),
    outputs:
      lutOutputs.map((output) => row.outputs[output]).join('') +
      address.rest[at] +
      cubeAt(
        address.codeBits.map((bit) => codes[bit]),
        row.from,
      ),
  }));
  const mapped = {
    ...table,
    inputs: table.inputs + columns.length,
    outputs: lutOutputs.length + plan.addressBits,
    rows,
  };

  // A sink that is an input or a state bit as it stands gets no logic.
  const sources = [
    ...Array.from({ length: table.inputs }, (_, input) => ({
      signal: CONSTANTS + input,
      on: (row: Row) => ternary(row.when[input]),
    })),
    ...codes.map((code, bit) => ({ signal: CONSTANTS + mapped.inputs + bit, on: (row: Row) => code[row.from] })),
  ];
  const sinks = [
    ...Array.from({ length: mapped.outputs }, (_, output) => (row: Row) => ternary(row.outputs[output])),
    ...(storesState ? [] : codes.map((code) => (row: Row) => (row.to < 0 ? EITHER : code[row.to]))),
  ];
  const wires = sinks.map((wanted) =>
    rows.every((row) => wanted(row) === EITHER)
      ? 0
      : sources.find(({ on }) => rows.every((row) => wanted(row) === EITHER || wanted(row) === on(row)))?.signal,
  );
  const open = sinks.filter((_, sink) => wires[sink] === undefined);
  const logic = [...new Set([1, table.rows.length > MOST_COVERED_ROWS ? 1 : Infinity])]
    .map((coverRows) => mapFunctions(mapped, codes, open, { ...settings, coverRows }))
    .reduce((best, other) => (settings.shallow || other.luts.length < best.luts.length ? other : best));
  const signals = wires.map((wire, sink) => wire ?? logic.signals[open.indexOf(sinks[sink])]);
  const network: Network = {
    registers: storesState ? [] : stateBits(table, codes, signals.slice(mapped.outputs)),
    luts: logic.luts,
    drivers: signals.slice(0, mapped.outputs),
    ...(storesState && { stored: codes }),
  };
  const withStored = rows.map((row) => ({ ...row, when: row.when + cubeAt(network.stored ?? [], row.from) }));
  const logicTable = { ...mapped, inputs: mapped.inputs + plan.stateBits, rows: withStored };
  return { layout: { plan, table: logicTable, columns, lutOutputs }, network };
}

/** A start for the search, whose address is free. Undefined if the plan has fewer addresses than the machine needs. */
export function freeLayout(
  survey: Survey,
  plan: Plan,
  settings: MappingSettings & { readonly masked: boolean },
): { layout: Layout; network: Network } | undefined {
  const division = divide(survey, plan, cutRows(survey, plan));
  const { table } = division;
  // A column that is read as a state bit must be right on every way into a state, also where its outputs are free.
  const columns = division.columns.map((column) => {
    const valueOn = ({ to }: Row, row: number): string =>
      to < 0 || column.code[to] === EITHER ? column.values[row] : digitOf(column.code[to]);
    return { ...column, values: table.rows.map(valueOn).join('') };
  });
  const words = division.words.map(
    (word, row) => word.slice(0, word.length - columns.length) + columns.map(({ values }) => values[row]).join(''),
  );
  const address = firstAddress(table, survey.assignment.codes, words, plan);
  if (!address) return undefined;
  const { layout, network } = layOut(survey, plan, { ...division, columns }, address, settings);
  const memory = { addressBits: plan.addressBits, words, ...(settings.masked && { maskedBits: columns.length }) };
  return { layout: { ...layout, table: { ...layout.table, memory } }, network };
}
