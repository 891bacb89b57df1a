import { ANY_STATE, type Port, type State, type Transition, unnamedPorts } from '../machine/machine.ts';
import { FILE_START, type Place, type Word } from './diagnostic.ts';
import { baseName, counted, didYouMean, Findings, MAX_COLUMNS, quoted, type Reading } from './findings.ts';
import { distinctNames, gatherPorts } from './kiss2-ports.ts';
import { LIMITS, requireFewSharedRows, requireTableSize } from './limits.ts';
import { isUndecoded, NOT_UTF8, requireFewWords } from './text.ts';

type Line = readonly Word[];

/** A file sorted into its parts, none of them yet compared with another. */
interface Sections {
  readonly counts: Map<string, { readonly value: number; readonly place: Place }>;
  readonly inputNames: Word[];
  readonly outputNames: Word[];
  readonly codes: Line[];
  readonly rows: Line[];
  reset?: Word;
  hasDirective?: boolean;
}

const COUNTS = ['.i', '.o', '.p', '.s'];
const ENDS = ['.e', '.end', '.end_kiss'];
const IGNORED = ['.model', '.start_kiss', '.kiss', '.type', '.latch_order', '.clock'];
const BLIF_LOGIC = ['.names', '.latch', '.exdc'];
const DIRECTIVES = [...COUNTS, '.r', '.ilb', '.ob', '.inputs', '.outputs', '.code', ...ENDS, ...IGNORED];

export function meansAnyState(name: string): boolean {
  return name === '*' || name === 'ANY';
}

/** The words of each line that has any; a closing backslash joins the next line on. */
export function splitLines(text: string): Line[] {
  const lines: Word[][] = [];
  let joined = false;
  text.split('\n').forEach((line, index) => {
    const content = line.replace(/(#|(?<!\S)\/\/)[^]*/, '').trimEnd();
    const continues = /(?<!\S)\\$/.test(content);
    if (content === '' && !joined) return;
    const words = joined ? lines[lines.length - 1] : [];
    if (!joined) lines.push(words);
    for (const match of (continues ? content.slice(0, -1) : content).matchAll(/[^\s\u200b]+/g))
      words.push({ text: match[0], place: { line: index + 1, column: match.index + 1 } });
    joined = continues;
  });
  return lines.filter((words) => words.length > 0);
}

function readCount(sections: Sections, directive: string, [head, ...values]: Line, findings: Findings): void {
  const earlier = sections.counts.get(directive);
  const value = Number(values[0]?.text);
  if (values.length !== 1 || !/^\d+$/.test(values[0].text)) {
    const message = `${directive} takes one whole number`;
    findings.error((values.at(-1) ?? head).place, 'directive', message, `write it as in '${directive} 4'`);
  } else if (earlier && earlier.value !== value) {
    const message = `${directive} is ${value} here, but ${earlier.value} on line ${earlier.place.line}`;
    findings.error(head.place, 'directive', message, 'keep one of the two; a file holds one machine');
  } else sections.counts.set(directive, { value, place: values[0].place });
}

function readDirective(sections: Sections, directive: string, line: Line, findings: Findings): void {
  const [head, ...values] = line;
  if (COUNTS.includes(directive)) readCount(sections, directive, line, findings);
  else if (directive === '.ilb' || directive === '.inputs') for (const name of values) sections.inputNames.push(name);
  else if (directive === '.ob' || directive === '.outputs') for (const name of values) sections.outputNames.push(name);
  else if (directive === '.code') sections.codes.push(line);
  else if (directive === '.r') {
    if (values.length !== 1 || (sections.reset && sections.reset.text !== values[0].text))
      findings.error(head.place, 'directive', 'a table has exactly one reset state', "write one line '.r STATE'");
    else sections.reset = values[0];
  } else if (!DIRECTIVES.includes(directive)) {
    const mend = didYouMean(directive, DIRECTIVES, 'remove the line, or start it with #');
    findings.warn(head.place, 'unknown-directive', `the unknown directive ${quoted(head.text)} is ignored`, mend);
  }
}

function readSections(text: string, findings: Findings): Sections {
  const sections: Sections = { counts: new Map(), inputNames: [], outputNames: [], codes: [], rows: [] };
  let end: Word | undefined;
  let inLogic = false;
  for (const line of splitLines(text)) {
    const directive = line[0].text.toLowerCase();
    const undecoded = line.find((word) => isUndecoded(word.text));
    if (undecoded) findings.stop(undecoded.place, ...NOT_UTF8);
    sections.hasDirective ||= DIRECTIVES.includes(directive);
    if (ENDS.includes(directive)) end ??= line[0];
    else if (end && BLIF_LOGIC.includes(directive)) inLogic = true;
    else if (directive.startsWith('.')) readDirective(sections, directive, line, findings);
    else if (!end) sections.rows.push(line);
    else if (!inLogic) {
      const message = `this line follows the table's end, ${end.text} on line ${end.place.line}`;
      findings.error(line[0].place, 'after-end', message, `move it above ${end.text}, or start it with #`);
      break;
    }
  }
  return sections;
}

const isCube = (word: Word): boolean => /^[01-]+$/.test(word.text);

/**
 * Without a directive, only the rows can show that a text is a table. Any two words are a row without inputs and
 * outputs, so such rows must lead to one another, or name their states by numbers or `*`.
 */
function looksLikeTable(rows: readonly Line[]): boolean {
  // A row with x for - is refused later, with a better message.
  const hasBits = (row: Line): boolean => [row[0], row[row.length - 1]].some(({ text }) => /^[01x-]+$/i.test(text));
  if (rows.some((row) => row.length !== 2)) return rows.some(hasBits);
  const left = new Set(rows.map(([from]) => from.text));
  return (
    rows.some(([from, to]) => left.has(to.text) || meansAnyState(from.text) || meansAnyState(to.text)) ||
    rows.every((row) => row.every(({ text }) => /^\d+$/.test(text)))
  );
}

/** The numbers of inputs and outputs: as declared, else as named, else as in the first row that looks like one. */
function tableWidths({ counts, inputNames, outputNames, rows }: Sections): [number, number] {
  const sample = rows.find((row) => row.length === 4 && isCube(row[0]) && isCube(row[3])) ?? rows[0] ?? [];
  let inputs = counts.get('.i')?.value ?? (inputNames.length || undefined);
  let outputs = counts.get('.o')?.value ?? (outputNames.length || undefined);
  const hasInputs = sample.length > 3 || (sample.length === 3 && !outputs && isCube(sample[0]));
  inputs ??= hasInputs ? sample[0].text.length : 0;
  outputs ??= sample.length > (inputs > 0 ? 3 : 2) ? sample[sample.length - 1].text.length : 0;
  return [inputs, outputs];
}

function checkCube(word: Word, width: number, side: 'input' | 'output', findings: Findings): void {
  const bad = /[^01-]/u.exec(word.text);
  if (bad) {
    const place = { line: word.place.line, column: word.place.column + bad.index };
    const message = `${quoted(bad[0])} cannot stand in an ${side} column`;
    findings.error(place, 'row-character', message, "write 0, 1, or - (a plain hyphen) for don't care");
  } else if (word.text.length !== width) {
    const message = `this row has ${counted(word.text.length, `${side} column`)}, but the table has ${width}`;
    findings.error(word.place, 'row-width', message, `write one 0, 1 or - for each ${side}, or correct .${side[0]}`);
  }
}

function readRows(rows: readonly Line[], inputs: number, outputs: number, findings: Findings): [State[], Transition[]] {
  const states: State[] = [];
  const indexes = new Map<string, number>();
  const stateOf = ({ text, place }: Word): number => {
    if (meansAnyState(text)) return ANY_STATE;
    const known = indexes.get(text);
    if (known !== undefined) return known;
    if (text === '-') findings.warn(place, 'state-name', "'-' is read as a state's name", 'write * for any state');
    indexes.set(text, states.length);
    return states.push({ name: text, place }) - 1;
  };
  const fields = [...(inputs ? ['INPUTS'] : []), 'STATE', 'NEXT', ...(outputs ? ['OUTPUTS'] : [])];
  const first = inputs ? 1 : 0;
  const definitions = new Map<number, Place>();
  const transitions: Transition[] = [];
  for (const row of rows) {
    if (row.length !== fields.length) {
      const message = `this row has ${counted(row.length, 'field')}, not ${fields.length}`;
      const mend = `write ${fields.join(' ')} with spaces between them and none inside; a comment starts with #`;
      findings.error((row[fields.length] ?? row[0]).place, 'row-fields', message, mend);
      continue;
    }
    if (inputs) checkCube(row[0], inputs, 'input', findings);
    if (outputs) checkCube(row[first + 2], outputs, 'output', findings);
    const from = stateOf(row[first]);
    if (!definitions.has(from)) definitions.set(from, row[first].place);
    const when = inputs ? row[0].text : '';
    transitions.push({
      from,
      when,
      to: stateOf(row[first + 1]),
      outputs: row[first + 2]?.text ?? '',
      place: row[0].place,
    });
  }
  // A state stands at its first own row, where it has one.
  return [states.map((state, index) => ({ ...state, place: definitions.get(index) ?? state.place })), transitions];
}

function readPorts(sections: Sections, inputs: number, outputs: number, findings: Findings): [Port[], Port[]] {
  const taken = distinctNames([...sections.inputNames, ...sections.outputNames], findings);
  const named = (names: Word[], width: number, side: string): Port[] => {
    if (names.length > 0 && names.length !== width) {
      const message = `the table has ${counted(width, side)}, but ${counted(names.length, 'name')} for them`;
      findings.error(names[0].place, 'name-count', message, 'give one name for each column');
    }
    const ports = gatherPorts(names, taken);
    for (const { name } of ports) taken.add(name);
    return ports;
  };
  const orUnnamed = (ports: Port[], name: 'x' | 'y', width: number): Port[] => {
    if (ports.length > 0) return ports;
    let free: string = name;
    while (taken.has(free)) free += '_bus';
    return unnamedPorts(name, width).map((port) => ({ ...port, name: free }));
  };
  const inputPorts = named(sections.inputNames, inputs, 'input');
  const outputPorts = named(sections.outputNames, outputs, 'output');
  return [orUnnamed(inputPorts, 'x', inputs), orUnnamed(outputPorts, 'y', outputs)];
}

/** Gives the states their codes, and finds the reset state. */
function resolveStates({ codes, reset }: Sections, states: State[], findings: Findings): number {
  const indexes = new Map(states.map(({ name }, index) => [name, index]));
  const find = ({ text, place }: Word): number | undefined => {
    const index = indexes.get(text);
    if (index !== undefined) return index;
    const mend = didYouMean(text, indexes.keys(), 'name a state of the table');
    findings.error(place, 'unknown-state', `no row names the state ${quoted(text)}`, mend);
    return undefined;
  };
  for (const [head, name, code, extra] of codes) {
    if (!code || extra || !/^[01]+$/.test(code.text)) {
      findings.error(
        (extra ?? code ?? head).place,
        'state-code',
        '.code takes a state and its bits',
        "write '.code idle 010'",
      );
      continue;
    }
    const index = find(name);
    if (index === undefined) continue;
    if ((states[index].code ?? code.text) !== code.text)
      findings.error(code.place, 'state-code', `state ${quoted(name.text)} has two codes`, 'keep one .code line');
    states[index] = { ...states[index], code: code.text };
  }
  return (reset && find(reset)) ?? 0;
}

/** Refuses a flood of rows before they take memory. It may miss some; `requireTableSize` has the last word. */
function requireFewRows(text: string, file: string): void {
  if (text.length <= LIMITS.rows) return;
  const [table] = text.split(/^[ \t]*\.e(?:nd|nd_kiss)?\b/im, 1);
  requireFewWords(table, file, /^(?<!\\.*\n)[ \t]*[\w*-]/gm, LIMITS.rows, 'rows');
}

export function readKiss2(text: string, file: string): Reading {
  const findings = new Findings(file);
  requireFewWords(text, file, /[^\s\u200b]+/g);
  requireFewRows(text, file);
  const sections = readSections(text, findings);
  const { rows } = sections;
  if (!sections.hasDirective && !looksLikeTable(rows)) {
    const message = "this is not a state table: it has no line such as '.i 2', and no row such as '1- idle busy 01'";
    const mend = "check that this is the right file; begin a table without inputs and outputs with '.i 0'";
    findings.stop(rows[0][0].place, 'not-a-table', message, mend);
  }
  const [inputCount, outputCount] = tableWidths(sections);
  if (Math.max(inputCount, outputCount) > MAX_COLUMNS) {
    const place = sections.counts.get(inputCount > MAX_COLUMNS ? '.i' : '.o')?.place ?? FILE_START;
    const message = `a table has at most ${MAX_COLUMNS} inputs and as many outputs`;
    findings.stop(place, 'too-wide', message, 'correct the count, or split the machine');
  }
  requireTableSize(rows.length, inputCount + outputCount, file, (row) => rows[row][0].place);
  const [states, transitions] = readRows(rows, inputCount, outputCount, findings);
  requireFewSharedRows(transitions, states.length, file);
  const [inputs, outputs] = readPorts(sections, inputCount, outputCount, findings);
  // Rows that were refused would make false alarms of what follows.
  if (transitions.length < rows.length) findings.finish();
  if (states.length === 0) {
    findings.stop(
      FILE_START,
      'no-states',
      'the table has no row that names a state',
      "add rows such as '1- idle busy 01'",
    );
  }
  const reset = resolveStates(sections, states, findings);
  const compareCount = (directive: string, actual: number, noun: string): void => {
    const declared = sections.counts.get(directive);
    if (!declared || declared.value === actual) return;
    const message = `${directive} says ${declared.value}, but the table has ${counted(actual, noun)}`;
    findings.warn(declared.place, `${noun}-count`, message, `write '${directive} ${actual}' if the table is right`);
  };
  compareCount('.p', transitions.length, 'row');
  compareCount('.s', states.length, 'state');
  return {
    machine: { name: baseName(file), file, inputs, outputs, states, reset, transitions },
    warnings: findings.finish(),
  };
}
