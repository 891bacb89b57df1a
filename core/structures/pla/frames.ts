import { PLAIN_ENCODERS, fewestBits } from '../../encoding/plain.ts';
import { testedColumns, type Cube } from '../../logic/cube.ts';
import type { Table } from '../../logic/network.ts';
import { Random } from '../../logic/random.ts';
import type { Machine } from '../../machine/machine.ts';
import { findMethod, type Method } from '../../method.ts';
import { indexesByKey } from '../indexes.ts';
import { borderOf, busOf, numberBus, type Border, type Line, type Stage } from '../multi-level/lines.ts';
import {
  asOneGroup,
  byState,
  numberIdentifiers,
  numberMicroinstructions,
  type Numbering,
} from '../multi-level/numbering.ts';
import type { Bank, PlaSize } from './distribution.ts';
import { encodeByTables, type Choice, type EncodingTables } from './encoding-tables.ts';
import { subtablesOf, type Condition, type Subtable } from './subtables.ts';

export interface Task {
  readonly machine: Machine;
  /** With overlapping rows cut apart. */
  readonly table: Table;
  readonly size: PlaSize;
  readonly seed: number;
}

/** Encoding tables, with the bus that carries their codes and the names of what they encode. */
export interface NamedTables extends EncodingTables {
  readonly bus: string;
  readonly names: readonly string[];
}

/** The fixed connections of a frame, and what each of its banks must give. */
export interface Frame {
  readonly border: Border;
  /** Each reads only earlier ones. With `rom` it is one ROM, and no PLAs. */
  readonly banks: readonly (Bank & { readonly rom?: true })[];
  /** Of the bank that reads the machine's inputs. */
  readonly subtables: readonly Subtable[];
  readonly tables: readonly NamedTables[];
}

export interface FrameMethod extends Method {
  readonly hasRom?: true;
  /** The inputs that the most demanding PLA must have at the least. */
  inputsNeeded(task: Task): number;
  /** Only if the PLAs have that many. */
  lay(task: Task): Frame;
}

const stateBits = ({ table }: Task): number => fewestBits(table.states);

export const widestRow = ({ rows }: Table): number =>
  rows.reduce((most, { when }) => Math.max(most, testedColumns([when]).length), 0);

const rowInputs = (task: Task): number => stateBits(task) + widestRow(task.table);

const cutInputs = (task: Task): Subtable[] => subtablesOf(task.table.rows, task.size.inputs - stateBits(task));

function binaryBorder({ machine, table }: Task): Border {
  return borderOf(table, findMethod(PLAIN_ENCODERS, 'binary', 'encoding').encode(machine));
}

/** For each subtable and each state in it, the numbers that the state's rows give. */
function choicesOf({ table }: Task, subtables: readonly Subtable[], numbers: readonly number[]): Choice[] {
  const rowsOf = indexesByKey(table.rows.map(({ from }) => from));
  return subtables.flatMap(({ rows }, at) =>
    [...new Set(rows.map((row) => table.rows[row].from))].map((state) => ({
      table: at,
      members: [...new Set(rowsOf.get(state)?.map((row) => numbers[row]))].filter((number) => number >= 0),
    })),
  );
}

function encodeStates(task: Task, subtables: readonly Subtable[]): NamedTables {
  const { machine, table, seed } = task;
  const successors = table.rows.map(({ to }) => to);
  const tables = encodeByTables(table.states, choicesOf(task, subtables, successors), table.reset, new Random(seed));
  return { ...tables, bus: 'D', names: machine.states.map(({ name }) => name) };
}

/** Codes for the words of a decoder, and the bus Z that carries them. */
function encodeWords(
  task: Task,
  subtables: readonly Subtable[],
  { numbers, count, width }: Numbering,
  letter: string,
): { tables: NamedTables; code: Line[] } {
  const tables = encodeByTables(count, choicesOf(task, subtables, numbers), 0, new Random(task.seed));
  const cubes = numbers.map((number) => tables.codes[number] ?? '-'.repeat(width));
  const names = tables.codes.map((_, number) => `${letter}${number + 1}`);
  return { tables: { ...tables, bus: 'Z', names }, code: busOf('Z', cubes, width) };
}

function firstBank(border: Border, subtables: readonly Subtable[], gives: readonly Line[], name = 'PLA'): Bank {
  return { stage: { name, selects: border.state, data: border.inputs, gives }, subtables };
}

function decoderBank(name: string, selects: readonly Line[], gives: readonly Line[]): Bank {
  return { stage: { name, selects, data: [], gives }, subtables: [] };
}

function oneLevel(task: Task): Frame {
  const subtables = cutInputs(task);
  const tables = encodeStates(task, subtables);
  const border = borderOf(task.table, tables.codes);
  const banks = [firstBank(border, subtables, [...border.next, ...border.outputs])];
  return { border, banks, subtables, tables: [tables] };
}

function microinstructions(task: Task): Numbering {
  const border = binaryBorder(task);
  return numberMicroinstructions(border, asOneGroup(border));
}

function codedOutputs(task: Task): Frame {
  const { border, subtables, tables: states } = oneLevel(task);
  const { tables, code } = encodeWords(task, subtables, microinstructions(task), 'M');
  const banks = [firstBank(border, subtables, [...border.next, ...code]), decoderBank('Decoder', code, border.outputs)];
  return { border, banks, subtables, tables: [...states, tables] };
}

function tableLines(task: Task): Numbering {
  const border = binaryBorder(task);
  return numberIdentifiers(border, asOneGroup(border));
}

function codedLines(task: Task): Frame {
  const [border, subtables] = [binaryBorder(task), cutInputs(task)];
  const { tables, code } = encodeWords(task, subtables, tableLines(task), 'E');
  const banks = [firstBank(border, subtables, code), decoderBank('Decoder', code, [...border.next, ...border.outputs])];
  return { border, banks, subtables, tables: [tables] };
}

function replacements(task: Task): Numbering {
  const border = binaryBorder(task);
  return numberIdentifiers(border, byState(border));
}

function replacedInputs(task: Task, rom: boolean): Frame {
  const subtables = cutInputs(task);
  const { numbers, width } = replacements(task);
  const code = numberBus('P', numbers, width);
  // The replacements fit one PLA beside the state, so all rows that give anything make one subtable.
  const all = [{ inputs: [...code.keys()], rows: [...numbers.keys()].filter((row) => numbers[row] >= 0) }];
  const tables = rom ? [] : [encodeStates(task, all)];
  const border = rom ? binaryBorder(task) : borderOf(task.table, tables[0].codes);
  const gives = [...border.next, ...border.outputs];
  const second = rom
    ? { ...decoderBank('ROM', [...border.state, ...code], gives), rom }
    : { stage: { name: 'PLA', selects: border.state, data: code, gives }, subtables: all };
  return { border, banks: [firstBank(border, subtables, code, 'Coder'), second], subtables, tables };
}

/** The top bits of the state's code name its group; a PLA reads the others, and the selector's line for its group. */
function selected(task: Task): Frame {
  const { table, size } = task;
  const border = binaryBorder(task);
  const ownBits = Math.max(0, Math.min(size.inputs - 1 - widestRow(table), stateBits(task) - 2));
  const groupBits = stateBits(task) - ownBits;
  const groupOf = ({ from }: Condition): Cube => border.codes[from].slice(0, groupBits);
  const groups = [...indexesByKey(table.rows.map(groupOf))];
  const lineOf = (row: Condition, others: string): Cube =>
    groups.map(([group]) => (group === groupOf(row) ? '1' : others)).join('');
  const enables = table.rows.map((row) => lineOf(row, '0'));
  const lines = busOf('G', enables, groups.length);
  const subtables = groups.flatMap(([, rows]) => {
    const own = rows.map((row) => table.rows[row]);
    const parts = subtablesOf(own, size.inputs - 1 - ownBits);
    return parts.map((part) => ({ ...part, rows: part.rows.map((at) => rows[at]) }));
  });
  const stage: Stage = {
    ...firstBank(border, subtables, [...border.next, ...border.outputs]).stage,
    selects: [...lines, ...border.state.slice(groupBits)],
  };
  const visible = (at: number): Cube =>
    lineOf(table.rows[at], '-') + border.codes[table.rows[at].from].slice(groupBits);
  const banks = [decoderBank('Selector', border.state.slice(0, groupBits), lines), { stage, subtables, visible }];
  return { border, banks, subtables, tables: [] };
}

/** All subtables share one encoding table, and whatever the state alone decides comes from a ROM. */
function withStateRom(task: Task): Frame {
  const subtables = cutInputs(task);
  const tables = encodeStates(task, [{ inputs: [], rows: subtables.flatMap(({ rows }) => rows) }]);
  const border = borderOf(task.table, tables.codes);
  const states = [...indexesByKey(byState(border)).values()];
  const varies = ({ values }: Line): boolean =>
    states.some((rows) => ['0', '1'].every((value) => rows.some((row) => values[row] === value)));
  const gives = [...border.next, ...border.outputs];
  const steady = gives.filter((line) => !varies(line));
  const rom = { ...decoderBank('ROM', border.state, steady), rom: true as const };
  return { border, banks: [firstBank(border, subtables, gives.filter(varies)), rom], subtables, tables: [tables] };
}

export const FRAMES: readonly FrameMethod[] = [
  {
    id: 'one-level',
    title: 'One level',
    help: 'PLAs side by side give the next state and the outputs',
    inputsNeeded: rowInputs,
    lay: oneLevel,
  },
  {
    id: 'coded-outputs',
    title: 'Coded outputs',
    help: 'the first level gives a code for the outputs, and a decoder expands it',
    inputsNeeded: (task) => Math.max(rowInputs(task), microinstructions(task).width),
    lay: codedOutputs,
  },
  {
    id: 'coded-lines',
    title: 'Coded lines',
    help: 'the first level gives a code for the transition, and a decoder the next state and the outputs',
    inputsNeeded: (task) => Math.max(rowInputs(task), tableLines(task).width),
    lay: codedLines,
  },
  {
    id: 'coder',
    title: 'Coder',
    help: 'a coder replaces the inputs by the number of the transition within its state',
    inputsNeeded: (task) => Math.max(rowInputs(task), stateBits(task) + replacements(task).width),
    lay: (task) => replacedInputs(task, false),
  },
  {
    id: 'selector',
    title: 'Selector',
    help: 'a selector enables the PLAs of one group of states, so that each reads fewer state bits',
    // The selector reads the state bits that the others have no room for.
    inputsNeeded: (task) => Math.max(1 + widestRow(task.table), Math.ceil((rowInputs(task) + 1) / 2)),
    lay: selected,
  },
  {
    id: 'one-level-rom',
    title: 'One level with a ROM',
    help: 'PLAs give what the inputs decide, and a ROM what the state alone does',
    hasRom: true,
    inputsNeeded: rowInputs,
    lay: withStateRom,
  },
  {
    id: 'coder-rom',
    title: 'Coder and ROM',
    help: 'PLAs replace the inputs, and a ROM gives the next state and the outputs',
    hasRom: true,
    inputsNeeded: rowInputs,
    lay: (task) => replacedInputs(task, true),
  },
];
