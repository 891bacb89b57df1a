import { columnNames, portWidth, type Machine } from '../machine/machine.ts';
import { FILE_START, inputError } from './diagnostic.ts';
import { LIMITS, tooMany } from './limits.ts';
import { decodeText } from './text.ts';

/** A cycle in which no input changes; the only kind for a machine without inputs. */
const UNCHANGED = '.';
const MOST_NAMES_SHOWN = 12;

/** Some adjacent input columns that go by one name. */
interface Field {
  readonly first: number;
  readonly width: number;
}

type Inputs = Pick<Machine, 'inputs'>;
type Fail = (offset: number, code: string, message: string, mend: string) => never;

function fieldsOf(machine: Inputs): Map<string, Field> {
  const fields = new Map(columnNames(machine.inputs).map((name, first) => [name, { first, width: 1 }]));
  let first = 0;
  for (const port of machine.inputs) {
    fields.set(port.name, { first, width: portWidth(port) });
    first += portWidth(port);
  }
  return fields;
}

/** As many bits as the field is wide are bits: read as a decimal they would not fit, or would have a leading zero. */
function bitsOf(value: string, width: number): string | undefined {
  const digits = value.replaceAll('_', '');
  if (digits.length === width && /^[01]+$/.test(digits)) return digits;
  if (digits.length > 2 * LIMITS.columns || !/^(0x[\da-f]+|0b[01]+|0|[1-9]\d*)$/i.test(digits)) return undefined;
  return BigInt(digits).toString(2).padStart(width, '0');
}

function readPairs(line: string, previous: string, fields: Map<string, Field>, machine: Inputs, fail: Fail): string {
  const bits = [...previous];
  const given = new Set<number>();
  for (const { 0: pair, 1: name, 2: value, index } of line.matchAll(/([^\s,]+)\s*=\s*([^\s,=]*)|[^\s,]+/g)) {
    if (!name) fail(index, 'vector-syntax', `"${pair}" is not name=value`, 'write either bits or name=value pairs');
    const field = fields.get(name);
    if (!field) {
      const names = machine.inputs.slice(0, MOST_NAMES_SHOWN).map((port) => port.name);
      if (machine.inputs.length > names.length) names.push('...');
      const mend = names.length > 0 ? `use one of ${names.join(', ')}` : `write "${UNCHANGED}" for each cycle`;
      fail(index, 'vector-name', `the machine has no input "${name}"`, mend);
    }
    const { first, width } = field;
    const read = bitsOf(value, width);
    if (read?.length !== width) {
      const mend = width === 1 ? 'write 0 or 1' : `write ${width} bits, or a number up to ${2n ** BigInt(width) - 1n}`;
      fail(index + pair.length - value.length, 'vector-value', `"${value}" is not a value of "${name}"`, mend);
    }
    for (let i = 0; i < width; i++) {
      if (given.has(first + i) && bits[first + i] !== read[i]) {
        fail(index, 'vector-value', `"${name}" gets two values in one cycle`, 'give each cycle a line of its own');
      }
      given.add(first + i);
      bits[first + i] = read[i];
    }
  }
  return bits.join('');
}

function readBits(line: string, width: number, fail: Fail): string {
  const mend = width > 0 ? `write ${width} bits, or name=value pairs` : `write "${UNCHANGED}" for each cycle`;
  const stray = /[^01\s_,]/u.exec(line);
  if (stray) fail(stray.index, 'vector-value', `"${stray[0]}" is not a bit`, mend);
  const bits = line.replace(/[^01]/g, '');
  if (bits.length !== width) {
    fail(
      line.search(/\S/),
      'vector-width',
      `this line has ${bits.length} bits, but the machine has ${width} inputs`,
      mend,
    );
  }
  return bits;
}

/** The input vectors of a file with one cycle a line, as bit strings. An input is 0 until it is given a value. */
export function readVectors(source: Uint8Array | string, file: string, machine: Inputs): string[] {
  const fields = fieldsOf(machine);
  const vectors: string[] = [];
  let vector = '0'.repeat(columnNames(machine.inputs).length);
  const mostCycles = Math.floor(LIMITS.tableBits / vector.length);
  for (const [index, text] of decodeText(source, file).split('\n').entries()) {
    const fail: Fail = (offset, code, message, mend) => {
      throw inputError(file, { line: index + 1, column: offset + 1 }, code, message, mend);
    };
    const [line] = text.split(/#|\/\//, 1);
    if (line.trim() === '') continue;
    if (vectors.length === mostCycles)
      throw tooMany(file, { line: index + 1, column: 1 }, mostCycles, `cycles of ${vector.length} inputs`);
    if (line.includes('=')) vector = readPairs(line, vector, fields, machine, fail);
    else if (line.trim() !== UNCHANGED) vector = readBits(line, vector.length, fail);
    vectors.push(vector);
  }
  if (vectors.length > 0) return vectors;
  throw inputError(file, FILE_START, 'no-vectors', 'the file holds no input vectors', 'write one line for each cycle');
}

/** A file that `readVectors` reads, with a comment, such as the state's name, after each cycle that has one. */
export function writeVectors(vectors: readonly string[], comments: readonly string[] = []): string {
  const comment = (cycle: number): string =>
    comments[cycle] ? `  # ${comments[cycle].replace(/[\s\p{Cc}]/gu, ' ')}` : '';
  return vectors.map((vector, cycle) => `${vector || UNCHANGED}${comment(cycle)}\n`).join('');
}
