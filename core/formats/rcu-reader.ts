// The text format of Skliarova and Ferrari's reconfigurable control unit: `STATE [CONDITION] NEXT [OUTPUTS]` a line.
import { unnamedPorts, type State } from '../machine/machine.ts';
import { FILE_START, type Place, type Word } from './diagnostic.ts';
import { baseName, Findings, MAX_COLUMNS, quoted, type Reading } from './findings.ts';
import { splitLines } from './kiss2-reader.ts';
import { requireTableSize } from './limits.ts';
import { requireFewWords } from './text.ts';

interface Line {
  readonly from: Word;
  readonly to: Word;
  /** The value of each input that it tests, and of each output that it raises. */
  readonly inputs: ReadonlyMap<number, string>;
  readonly outputs: ReadonlyMap<number, string>;
}

const LINE_FORM = "write STATE [CONDITION] NEXT [OUTPUTS], as in '1 x0nx1 8 y5y6'; a comment starts with #";

const WHOLE_LINE = /^\d+ (n?x\d+ ?)*(?<= )\d+( -|( ?y\d+)*)$/i;

/** Enough to name every signal. The pattern above needs stack for each. */
const LONGEST_LINE = 16 * MAX_COLUMNS;
const WORD = /[^\s\u200b,;"]+/g;

const SIDES = {
  input: { term: /(n?)x(\d+)/iy, mend: 'write x3 where input 3 is 1 and nx3 where it is 0, as in x0nx1' },
  output: { term: /()y(\d+)/iy, mend: 'list the outputs that are 1, as in y5y6' },
};

const isNumber = ({ text }: Word): boolean => /^\d+$/.test(text);

/** Spreadsheets part fields with commas or semicolons, and may quote them. */
const linesOf = (text: string): (readonly Word[])[] => splitLines(text.replace(/[,;"]/g, ' '));

/** Whether every line has this format's form, and one names a signal. Bare pairs of numbers are a KISS2 table too. */
export function looksLikeRcu(text: string, file: string): boolean {
  requireFewWords(text, file, WORD);
  const lines = linesOf(text).map((words) => words.map((word) => word.text).join(' '));
  return (
    lines.every((line) => line.length <= LONGEST_LINE && WHOLE_LINE.test(line)) &&
    lines.some((line) => /[xy]/i.test(line))
  );
}

function readSignals(words: readonly Word[], side: keyof typeof SIDES, findings: Findings): Map<number, string> {
  const { term, mend } = SIDES[side];
  const values = new Map<number, string>();
  // The paper's table writes a dash for no outputs.
  if (words.length === 1 && words[0].text === '-') return values;
  for (const { text, place } of words)
    for (let at = 0; at < text.length; at = term.lastIndex) {
      const here: Place = { line: place.line, column: place.column + at };
      term.lastIndex = at;
      const match = term.exec(text);
      if (!match) {
        findings.error(here, `${side}-name`, `${quoted(text.slice(at))} is not an ${side}`, mend);
        break;
      }
      const [index, value] = [Number(match[2]), match[1] ? '0' : '1'];
      if (index >= MAX_COLUMNS)
        findings.error(here, 'too-wide', `${side}s are numbered up to ${MAX_COLUMNS - 1}`, 'use a lower number');
      else if ((values.get(index) ?? value) !== value)
        findings.error(here, 'never-true', `this condition asks for both x${index} and nx${index}`, 'remove one');
      else values.set(index, value);
    }
  return values;
}

function readLine(words: readonly Word[], findings: Findings): Line[] {
  const [from, to, extra] = words.filter(isNumber);
  const refuse = ({ place }: Word, message: string, mend = LINE_FORM): Line[] => {
    findings.error(place, 'row-fields', message, mend);
    return [];
  };
  if (from !== words[0]) return refuse(words[0], `a line starts with a state's number, not ${quoted(words[0].text)}`);
  if (!to) return refuse(words[words.length - 1], "this line lacks the next state's number");
  if (extra) {
    const mend = 'leave out a condition that always holds, and write inputs as x3 and outputs as y3';
    return refuse(extra, 'this line has a third number, after its state and the next', mend);
  }
  const inputs = readSignals(words.slice(1, words.indexOf(to)), 'input', findings);
  return [{ from, to, inputs, outputs: readSignals(words.slice(words.indexOf(to) + 1), 'output', findings) }];
}

const stateName = ({ text }: Word): string => `s${text.replace(/^0+(?=\d)/, '')}`;

/** In the order of their numbers. A state stands at its first own line, where it has one. */
function statesOf(lines: readonly Line[]): State[] {
  const states = new Map<string, State>();
  for (const word of [...lines.map(({ from }) => from), ...lines.map(({ to }) => to)]) {
    const name = stateName(word);
    if (!states.has(name)) states.set(name, { name, place: word.place });
  }
  return [...states.values()].sort((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1));
}

function widthOf(lines: readonly Line[], side: 'inputs' | 'outputs'): number {
  return lines.reduce((width, line) => Math.max(width - 1, ...line[side].keys()) + 1, 0);
}

function busCube(values: ReadonlyMap<number, string>, width: number, otherwise: string): string {
  return Array.from({ length: width }, (_, column) => values.get(width - 1 - column) ?? otherwise).join('');
}

export function readRcu(text: string, file: string): Reading {
  const findings = new Findings(file);
  requireFewWords(text, file, WORD);
  const lines = linesOf(text).flatMap((words) => readLine(words, findings));
  findings.finish();
  if (lines.length === 0) findings.stop(FILE_START, 'no-states', 'the file has no transition', LINE_FORM);
  const states = statesOf(lines);
  const indexes = new Map(states.map(({ name }, index) => [name, index]));
  const indexOf = (word: Word): number => indexes.get(stateName(word)) ?? 0;
  const [inputs, outputs] = [widthOf(lines, 'inputs'), widthOf(lines, 'outputs')];
  requireTableSize(lines.length, inputs + outputs, file, (row) => lines[row].from.place);
  const transitions = lines.map((line) => ({
    from: indexOf(line.from),
    when: busCube(line.inputs, inputs, '-'),
    to: indexOf(line.to),
    outputs: busCube(line.outputs, outputs, '0'),
    place: line.from.place,
  }));
  const firstRows = new Map(transitions.toReversed().map((row) => [row.from, row]));
  const mealy = transitions.find((row) => row.outputs !== firstRows.get(row.from)?.outputs);
  if (mealy) {
    const line = firstRows.get(mealy.from)?.place.line;
    const message = `${states[mealy.from].name} has other outputs here than on line ${line}, so they depend on the inputs`;
    findings.warn(mealy.place, 'mealy-outputs', message, "for a Moore machine, repeat a state's outputs on each line");
  }
  const ports = { inputs: unnamedPorts('x', inputs), outputs: unnamedPorts('y', outputs) };
  return {
    machine: { name: baseName(file), file, ...ports, states, reset: 0, transitions },
    warnings: findings.finish(),
  };
}
