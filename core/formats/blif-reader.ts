import type { Cube } from '../logic/cube.ts';
import { FILE_START, inputError, type Word } from './diagnostic.ts';
import { decodeText, requireFewWords } from './text.ts';

export type { Word };

export interface BlifGate {
  readonly output: Word;
  readonly fanins: readonly Word[];
  readonly cubes: Cube[];
  /** The output within the cubes; outside them it is the opposite. */
  value: '0' | '1';
}

export interface BlifLatch {
  readonly input: Word;
  readonly output: Word;
  /** Absent for the implicit global clock. */
  readonly clock?: Word;
  /** `-` if unknown. */
  readonly init: '0' | '1' | '-';
}

export interface BlifModel {
  readonly name?: string;
  readonly inputs: readonly Word[];
  readonly outputs: readonly Word[];
  /** The nets that `.clock` declares. */
  readonly clocks: readonly Word[];
  readonly latches: readonly BlifLatch[];
  /** The gates that outputs and latches depend on, each after those that it reads. */
  readonly gates: readonly BlifGate[];
}

type Fail = (word: Word, code: string, message: string, mend: string) => never;

const FLATTEN = 'write it with .names and .latch alone; in Yosys: flatten; async2sync; techmap; dffunmap; write_blif';
const CELLS = /^\.(subckt|gate|mlatch|search|blackbox|start_kiss)$/;
/** Timing data, and Yosys's annotations. */
const IRRELEVANT =
  /^\.(attr|param|cname|area|delay|cycle|clock_event|wire|wire_load_slope|(default_)?(input_(arrival|drive)|output_(required|load)|max_input_load))$/;
const OTHER_LATCHES = new Map([
  ['fe', 'uses the falling edge'],
  ['ah', 'is level-sensitive'],
  ['al', 'is level-sensitive'],
  ['as', 'is asynchronous'],
]);

/** The words of each line that has any, with continued lines joined. */
function* statements(text: string): Generator<Word[]> {
  let words: Word[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const content = line.split('#', 1)[0].trimEnd();
    const continued = content.endsWith('\\');
    for (const match of (continued ? content.slice(0, -1) : content).matchAll(/\S+/g)) {
      words.push({ text: match[0], place: { line: index + 1, column: match.index + 1 } });
    }
    if (continued || words.length === 0) continue;
    yield words;
    words = [];
  }
  if (words.length > 0) yield words;
}

function readLatch([directive, ...fields]: Word[], fail: Fail): BlifLatch {
  const form = 'write ".latch INPUT OUTPUT [re CLOCK] [0|1|2|3]"';
  if (fields.length < 2 || fields.length > 5) {
    fail(directive, 'blif-latch', `a latch has 2 to 5 fields, not ${fields.length}`, form);
  }
  const [input, output, type, control] = fields;
  if (fields.length >= 4 && type.text !== 're') {
    const other = OTHER_LATCHES.get(type.text);
    if (!other) fail(type, 'blif-latch', `"${type.text}" is not a type of latch`, form);
    fail(type, 'blif-latch', `the latch "${output.text}" ${other}`, 'use registers on the rising edge ("re") only');
  }
  const init = fields.length % 2 === 1 ? fields[fields.length - 1] : undefined;
  if (init && !/^[0-3]$/.test(init.text)) fail(init, 'blif-latch', `"${init.text}" is not an initial value`, form);
  const clock = fields.length >= 4 && control.text !== 'NIL' ? control : undefined;
  return { input, output, clock, init: init?.text === '0' || init?.text === '1' ? init.text : '-' };
}

function addRow(gate: BlifGate, words: Word[], fail: Fail): void {
  const width = gate.fanins.length;
  const value = words[words.length - 1];
  const cube = words.length > 1 ? words[0].text : '';
  const form = width === 0 ? 'write 0 or 1 alone' : `write ${width} of 0, 1 or -, a space, and 0 or 1`;
  if (words.length > 2 || cube.length !== width) {
    fail(words[0], 'blif-row', `this row does not fit "${gate.output.text}", which has ${width} inputs`, form);
  }
  const stray = cube.search(/[^01-]/);
  if (stray >= 0) {
    const place = { ...words[0].place, column: words[0].place.column + stray };
    fail({ text: cube, place }, 'blif-row', `"${cube[stray]}" is not an input value`, form);
  }
  if (value.text !== '0' && value.text !== '1') fail(value, 'blif-row', `"${value.text}" is not an output value`, form);
  if (gate.cubes.length > 0 && value.text !== gate.value) {
    const message = `the rows of "${gate.output.text}" mix outputs 0 and 1`;
    fail(value, 'blif-row', message, 'list either where it is 1 or where it is 0');
  }
  gate.cubes.push(cube);
  gate.value = value.text;
}

/** Depth first, with a stack of its own, since a chain of gates may be longer than the call stack is deep. */
function gatesInOrder(model: BlifModel, fail: Fail): BlifGate[] {
  const drivers = new Map<string, Word>();
  const sources = [...model.inputs, ...model.latches.map(({ output }) => output)];
  const driven = [...sources, ...model.gates.map(({ output }) => output)];
  for (const net of driven.sort((a, b) => a.place.line - b.place.line)) {
    const first = drivers.get(net.text);
    if (first) {
      const message = `"${net.text}" is already driven on line ${first.place.line}`;
      fail(net, 'blif-driven-twice', message, 'rename or remove one of the two');
    }
    drivers.set(net.text, net);
  }

  const gateOf = new Map(model.gates.map((gate) => [gate.output.text, gate]));
  const ready = new Set([...sources, ...model.clocks].map(({ text }) => text));
  const open = new Set<string>();
  const ordered: BlifGate[] = [];
  for (const gate of model.gates) ready.delete(gate.output.text);
  const pending: (Word | BlifGate)[] = [
    ...model.outputs,
    ...model.latches.flatMap(({ input, clock }) => (clock ? [input, clock] : [input])),
  ].reverse();
  for (let item = pending.pop(); item; item = pending.pop()) {
    if ('fanins' in item) {
      ready.add(item.output.text);
      ordered.push(item);
    } else if (!ready.has(item.text)) {
      const gate = gateOf.get(item.text);
      if (!gate)
        fail(item, 'blif-undriven', `nothing drives "${item.text}"`, 'define it with .inputs, .names or .latch');
      if (open.has(item.text)) {
        fail(item, 'blif-loop', `"${item.text}" depends on itself through gates alone`, 'break the loop with a .latch');
      }
      open.add(item.text);
      pending.push(gate);
      for (const fanin of gate.fanins) pending.push(fanin);
    }
  }
  return ordered;
}

/** Reads the first model of a flat, sequential BLIF file. */
export function readBlif(source: Uint8Array | string, file: string): BlifModel {
  const fail: Fail = ({ place }, code, message, mend) => {
    throw inputError(file, place, code, message, mend);
  };
  const inputs: Word[] = [];
  const outputs: Word[] = [];
  const clocks: Word[] = [];
  const lists = new Map(Object.entries({ '.inputs': inputs, '.outputs': outputs, '.clock': clocks }));
  const latches: BlifLatch[] = [];
  const gates: BlifGate[] = [];
  let gate: BlifGate | undefined;
  let name: string | undefined;
  let begun = false;
  const text = decodeText(source, file);
  requireFewWords(text, file, /\S+/g);
  for (const words of statements(text)) {
    const [head, ...fields] = words;
    if (!head.text.startsWith('.')) {
      if (!gate) fail(head, 'blif-syntax', `"${head.text}" is outside any .names`, 'check that this is a BLIF file');
      addRow(gate, words, fail);
      continue;
    }
    const directive = head.text.toLowerCase();
    // External don't-cares are no part of the circuit.
    if (directive === '.end' || directive === '.exdc' || (directive === '.model' && begun)) break;
    begun = true;
    gate = undefined;
    const list = lists.get(directive);
    if (list) for (const field of fields) list.push(field);
    else if (directive === '.model') name = fields.at(0)?.text;
    else if (directive === '.latch') latches.push(readLatch(words, fail));
    else if (directive === '.names') {
      if (fields.length === 0) fail(head, 'blif-syntax', '.names names no net', 'list the inputs, then the output');
      gate = { output: fields[fields.length - 1], fanins: fields.slice(0, -1), cubes: [], value: '1' };
      gates.push(gate);
    } else if (directive === '.conn') {
      if (fields.length !== 2) fail(head, 'blif-syntax', '.conn joins two nets', 'write ".conn FROM TO"');
      gates.push({ output: fields[1], fanins: [fields[0]], cubes: ['1'], value: '1' });
    } else if (CELLS.test(directive)) {
      const cell = words.slice(0, 2).map(({ text }) => text);
      fail(head, 'blif-cell', `"${cell.join(' ')}" is not supported`, FLATTEN);
    } else if (!IRRELEVANT.test(directive)) {
      fail(head, 'blif-syntax', `"${head.text}" is not a BLIF directive`, 'check that this is a BLIF file');
    }
  }
  if (!begun) throw inputError(file, FILE_START, 'blif-syntax', 'the file holds no circuit', 'give a BLIF file');
  const model = { name, inputs, outputs, clocks, latches, gates };
  return { ...model, gates: gatesInOrder(model, fail) };
}
