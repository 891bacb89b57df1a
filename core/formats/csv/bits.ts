// A signal's column as bits. Spreadsheets take bits for numbers, dates and formulas; what they have changed is refused.
import type { Cube } from '../../logic/cube.ts';
import { portWidth } from '../../machine/machine.ts';
import { counted, type Findings, quoted } from '../findings.ts';
import type { SignalColumn } from './header.ts';
import type { Cell } from './sheet.ts';

const AS_TEXT = 'write bits as in 0b0011 or 0b1x0, or format the column as text and type them again';
const SPREADSHEET_DIGITS = 15;
const DAMAGE: readonly (readonly [form: RegExp, cause: string])[] = [
  [/^-?\d[\d.,]*e[+-]?\d+$/i, 'a spreadsheet has rounded these bits as a number'],
  [/^#|^err:/i, 'a spreadsheet has taken these bits for a formula'],
  [/^\d+[-/. ](\p{L}{3}|\d+[-/.]\d)|^\p{L}{3}[-/. ]\d|^\d+\/\d/u, 'a spreadsheet may have taken these bits for a date'],
  [/^-?\d+$/, 'it is a decimal number, or a spreadsheet has computed it from bits'],
];

function bitsOf(text: string): Cube | undefined {
  if (/^[01-]+$/.test(text)) return text;
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text) ? '1' : '0';
  if (/^[01][.,]00?$/.test(text)) return text[0];
  // It could be hexadecimal.
  if (/^0x[01]+$/i.test(text)) return undefined;
  const bits = text
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'/s, '$1')
    .replace(/^0?b|[\s_]/gi, '')
    .replace(/[x?*\u2010-\u2015\u2212]/gi, '-');
  return /^[01-]+$/.test(bits) ? bits : undefined;
}

function refuse({ text, place }: Cell, name: string, findings: Findings): void {
  if (text === '') {
    const message = `the cell of ${name} is empty, which could mean 0 or don't care`;
    return findings.error(place, 'empty-cell', message, "write 0, 1, or x for don't care");
  }
  const cause = /^0x/i.test(text) ? 'it could be hexadecimal' : DAMAGE.find(([form]) => form.test(text))?.[1];
  const message = `${quoted(text)} is not a value of ${name}${cause ? `: ${cause}` : ''}`;
  findings.error(place, 'row-character', message, cause ? AS_TEXT : "write 0, 1, or x for don't care");
}

/** Damage that leaves each cell well-formed, and shows only in the column as a whole. */
function checkNumberFormats(cells: readonly Cell[], name: string, findings: Findings): void {
  const dash = cells.find(({ padded }) => /^ - {2,3}$/.test(padded));
  if (dash && cells.every(({ padded }) => /^ (- {2,3}|1([.,]00)? )$/.test(padded))) {
    const message = `${name} seems to have a spreadsheet's accounting format, which shows 0 as this dash`;
    findings.error(dash.place, 'csv-ambiguous', message, "give the column the general format; write x for don't care");
  }
  const long = cells.filter(({ text }) => text.length > SPREADSHEET_DIGITS && /^[01]+$/.test(text));
  if (long.length > 0 && long.every(({ text }) => text[0] === '1' && !text.includes('1', SPREADSHEET_DIGITS))) {
    const message = `${name} has only zeros after ${SPREADSHEET_DIGITS} digits, as when a spreadsheet rounds a number`;
    findings.error(long[0].place, 'csv-ambiguous', message, AS_TEXT);
  }
}

/** The width is the heading's, or else that of the widest cell. A lone `-` stays one, and frees the whole column. */
export function readBits(
  column: Pick<SignalColumn, 'name' | 'range'>,
  cells: readonly Cell[],
  findings: Findings,
): [number, Cube[]] {
  const name = quoted(column.name.text);
  const cubes = cells.map(({ text }) => bitsOf(text));
  const width = column.range
    ? portWidth({ name, range: column.range })
    : cubes.reduce((widest, cube) => Math.max(widest, cube?.length ?? 0), 1);
  cubes.forEach((cube, row) => {
    const { text, place } = cells[row];
    if (cube === undefined) return refuse(cells[row], name, findings);
    if (cube.length === width || cube === '-') return;
    const isNumber = cube.length < width && /^-?[01]+$/.test(text);
    const message = `${quoted(text)} has ${counted(cube.length, 'bit')}, but ${name} has ${width}`;
    if (isNumber)
      findings.error(place, 'row-width', `${message}: a spreadsheet drops the zeros before a number`, AS_TEXT);
    else findings.error(place, 'row-width', message, `write one 0, 1 or x for each bit`);
  });
  checkNumberFormats(cells, name, findings);
  return [width, cubes.map((cube) => cube ?? '-')];
}
