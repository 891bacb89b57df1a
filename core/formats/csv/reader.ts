// A state table as a spreadsheet saves it.
import type { Cube } from '../../logic/cube.ts';
import { columnNames, type Port, type Transition } from '../../machine/machine.ts';
import type { Word } from '../diagnostic.ts';
import { baseName, counted, Findings, quoted, type Reading } from '../findings.ts';
import { distinctNames, gatherPorts } from '../kiss2-ports.ts';
import { LIMITS, requireFewSharedRows, requireTableSize } from '../limits.ts';
import { requireFewWords } from '../text.ts';
import { readBits } from './bits.ts';
import { findHeader, type Header, noHeader, readHeader, type Side } from './header.ts';
import { type Cell, eachRow } from './sheet.ts';
import { SheetStates } from './states.ts';

type Row = readonly Cell[];

/** One side of the table: the name of each bit, and for each column its width and its value in each row. */
interface Signals {
  readonly names: Word[];
  readonly columns: [width: number, cubes: Cube[]][];
}

/** A spreadsheet may leave out the empty cells at the end of a row. */
function cellAt(row: Row, index: number): Cell {
  return row[index] ?? { text: '', padded: '', place: row[row.length - 1].place };
}

function readSheet(text: string, file: string, findings: Findings): [Header, Row[]] {
  const found = findHeader(text, file);
  if (!found) throw noHeader(file);
  requireFewWords(text, file, new RegExp(`[${found.delimiter}\n]`, 'g'));
  const all: Row[] = [];
  eachRow(text, file, found.delimiter, (cells) => cells[0].place.line >= found.line && all.push(cells));
  const header = readHeader(all[0], findings);
  const isNote = (row: Row): boolean => /^(#|\/\/|```)/.test(row[0].text) && row.slice(1).every((cell) => !cell.text);
  // Sheets that were joined repeat it.
  const isHeader = (row: Row): boolean => header.cells.every((cell, i) => cell.text === cellAt(row, i).text);
  const rows = all.filter((row) => !isNote(row) && !isHeader(row));
  if (rows.length === 0)
    findings.stop(all[0][0].place, 'no-states', 'the table has no row below its header', 'add one for each transition');
  for (const row of rows) {
    const stray = row.find((cell, i) => cell.text !== '' && cellAt(header.cells, i).text === '');
    const mend = "head the column with a signal's name, or with 'comment'; quote a cell that holds the separator";
    if (stray) findings.error(stray.place, 'row-fields', `${quoted(stray.text)} stands under no heading`, mend);
    else if (row.length <= Math.max(header.state, header.next, header.signals.at(-1)?.index ?? 0)) {
      const message = `this row has ${counted(row.length, 'cell')}, but the header has ${header.cells.length}`;
      findings.error(row[0].place, 'row-fields', message, 'fill each cell; start a line of remarks with #');
    }
  }
  findings.finish();
  return [header, rows];
}

function readSignals(header: Header, rows: readonly Row[], side: Side, findings: Findings): Signals {
  const signals: Signals = { names: [], columns: [] };
  for (const column of header.signals.filter((signal) => signal.side === side)) {
    const { text: name, place } = column.name;
    const cells = rows.map((row) => row[column.index]);
    const [width, cubes] = readBits(column, cells, findings);
    if (signals.names.length + width > LIMITS.columns)
      findings.stop(place, 'too-wide', `a table has at most ${LIMITS.columns} ${side}s`, 'split the machine');
    const range = column.range ?? (width > 1 ? { left: width - 1, right: 0 } : undefined);
    for (const text of columnNames([{ name, range }])) signals.names.push({ text, place });
    signals.columns.push([width, cubes]);
  }
  return signals;
}

function portsOf(inputs: Signals, outputs: Signals, findings: Findings): Port[][] {
  const taken = distinctNames([...inputs.names, ...outputs.names], findings);
  return [inputs, outputs].map(({ names }) => {
    const ports = gatherPorts(names, taken);
    for (const { name } of ports) taken.add(name);
    return ports;
  });
}

/** Order tells inputs from outputs only if the next state follows the present one, with signals on both of its sides. */
function checkSides({ signals, state, next }: Header, transitions: readonly Transition[], findings: Findings): void {
  const unmarked = signals.find(({ isUnmarked }) => isUnmarked);
  if (!unmarked) return;
  const hasBothSides = signals.some(({ side }) => side !== unmarked.side);
  const hasNoChoice = new Set(transitions.map(({ from }) => from)).size === transitions.length;
  if (state < next && (hasBothSides || (unmarked.side === 'output' && hasNoChoice))) return;
  const { text, place } = unmarked.name;
  const mend = `order the columns as state, inputs, next state, outputs; or write 'in: ${text}' or 'out: ${text}'`;
  findings.error(place, 'csv-ambiguous', `${quoted(text)} could be an input or an output`, mend);
}

function readCodes(
  index: number,
  rows: readonly Row[],
  from: readonly number[],
  states: SheetStates,
  findings: Findings,
): void {
  const coded = rows.flatMap((row, i) => (cellAt(row, index).text ? [{ cell: row[index], state: from[i] }] : []));
  if (coded.length === 0) return;
  const cells = coded.map(({ cell }) => cell);
  const [, codes] = readBits({ name: { text: 'state code', place: cells[0].place } }, cells, findings);
  coded.forEach(({ cell, state }, i) => states.giveCode(state, codes[i], cell));
}

export function readCsv(text: string, file: string): Reading {
  const findings = new Findings(file);
  const [header, rows] = readSheet(text, file, findings);
  const [given, driven] = (['input', 'output'] as const).map((side) => readSignals(header, rows, side, findings));
  requireTableSize(rows.length, given.names.length + driven.names.length, file, (row) => rows[row][0].place);
  const [inputs, outputs] = portsOf(given, driven, findings);
  const cubeOf = ({ columns }: Signals, row: number): Cube =>
    columns.map(([width, cubes]) => cubes[row].padEnd(width, '-')).join('');

  const sheetStates = new SheetStates(findings);
  const transitions = rows.map((row, i): Transition => {
    const from = sheetStates.present(row[header.state]);
    if (header.reset !== undefined) sheetStates.markReset(from, cellAt(row, header.reset));
    const to = sheetStates.next(row[header.next]);
    return { from, when: cubeOf(given, i), to, outputs: cubeOf(driven, i), place: row[0].place };
  });
  const from = transitions.map((row) => row.from);
  if (header.code !== undefined) readCodes(header.code, rows, from, sheetStates, findings);
  checkSides(header, transitions, findings);
  const { states, reset = 0 } = sheetStates;
  if (states.length === 0) findings.error(rows[0][0].place, 'no-states', 'no row names a state', 'name one');
  requireFewSharedRows(transitions, states.length, file);
  return {
    machine: { name: baseName(file), file, inputs, outputs, states, reset, transitions },
    warnings: findings.finish(),
  };
}
