import { inputError, type InputError, type Place } from '../../formats/diagnostic.ts';
import { internalLiteral } from '../clause-arena.ts';
import { MAX_VARIABLE } from '../formula.ts';
import { grown } from '../grow.ts';

const [ADD, COMMENT, DELETE, SPACE, MINUS, ZERO, NINE, TAB, LINE_FEED, RETURN] = new TextEncoder().encode(
  'acd -09\t\n\r',
);
const MEND = 'give a DRAT proof, as text or binary, just as the solver wrote it';

/** Reads the steps of a DRAT proof, text or binary, one at a time. */
export class DratReader {
  /** The step in hand, in DIMACS numbers. */
  literals = new Int32Array(64);
  size = 0;
  deletion = false;
  /** The offset at which the step in hand begins. */
  offset = 0;
  readonly binary: boolean;
  private readonly bytes: Uint8Array;
  private readonly file: string;
  private at = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.bytes = bytes;
    this.file = file;
    // Every binary step ends in a zero byte, and no text holds one.
    this.binary = bytes[0] === ADD || (bytes[0] === DELETE && bytes.subarray(0, 1 << 20).includes(0));
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.at = 3;
  }

  /** False at the end. A last step that is cut short, as by a solver that was ended, is left out. */
  next(): boolean {
    this.size = 0;
    return this.binary ? this.nextBinary() : this.nextText();
  }

  /** In a binary proof the line is the step's number. */
  placeOf(offset: number): Place {
    const end = this.binary ? 0 : LINE_FEED;
    let line = 1;
    let start = 0;
    for (let at = this.bytes.indexOf(end); at >= 0 && at < offset; at = this.bytes.indexOf(end, start)) {
      line++;
      start = at + 1;
    }
    return { line, column: offset - start + 1 };
  }

  private nextBinary(): boolean {
    const { bytes } = this;
    let at = (this.offset = this.at);
    if (at >= bytes.length) return false;
    if (bytes[at] !== ADD && bytes[at] !== DELETE) throw this.error(at, "a binary step must begin with 'a' or 'd'");
    this.deletion = bytes[at++] === DELETE;
    for (let code = 0, weight = 1; at < bytes.length;) {
      const byte = bytes[at++];
      code += (byte & 127) * weight;
      weight *= 128;
      if (byte > 127) continue;
      if (code === 0) {
        this.at = at;
        return true;
      }
      if (!(code > 1 && code <= internalLiteral(-MAX_VARIABLE))) throw this.error(at - 1, 'this is not a literal');
      this.push(code & 1 ? -(code >>> 1) : code >>> 1);
      code = 0;
      weight = 1;
    }
    return false;
  }

  private nextText(): boolean {
    const { bytes } = this;
    this.deletion = false;
    for (let { at } = this; at < bytes.length;) {
      const first = bytes[at];
      if (isSpace(first)) at++;
      else if (first === COMMENT) while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
      else if (first === DELETE && this.size === 0 && !this.deletion) {
        this.deletion = true;
        this.offset = at++;
      } else {
        const start = at;
        if (this.size === 0 && !this.deletion) this.offset = start;
        if (first === MINUS && ++at === bytes.length) break;
        let variable = 0;
        for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= NINE; at++)
          variable = 10 * variable + (bytes[at] - ZERO);
        if ((variable === 0 && first !== ZERO) || variable > MAX_VARIABLE || (at < bytes.length && !isSpace(bytes[at])))
          throw this.error(start, 'this is not a literal');
        this.at = at;
        if (variable === 0) return true;
        this.push(first === MINUS ? -variable : variable);
      }
    }
    return false;
  }

  private push(literal: number): void {
    if (this.size === this.literals.length) this.literals = grown(this.literals, this.size + 1);
    this.literals[this.size++] = literal;
  }

  private error(offset: number, message: string): InputError {
    return inputError(this.file, this.placeOf(offset), 'proof-syntax', message, MEND);
  }
}

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN);
}
