import { grown } from '../grow.ts';

/** Takes the clauses that a solver derives and forgets: `literals[from..to)`, each `2v` or, negated, `2v + 1`. */
export interface ProofLog {
  /** A clause that is not implied must have first the literal on which it is redundant. */
  add(literals: Int32Array, from: number, to: number): void;
  delete(literals: Int32Array, from: number, to: number): void;
}

export type ProofFormat = 'text' | 'binary';

const CHUNK_BYTES = 1 << 18;
/** A sign, ten digits and a space. */
const LONGEST_LITERAL = 12;
const [ADD, DELETE, SPACE, MINUS, ZERO, LINE_FEED] = new TextEncoder().encode('ad -0\n');

/** Writes a DRAT proof in chunks, which the receiver may keep. */
export class DratWriter implements ProofLog {
  /** The number in the proof of each of the solver's variables. One that has 0 gets a new number when it is used. */
  private names: Int32Array;
  private lastName: number;
  private readonly binary: boolean;
  private readonly write: (chunk: Uint8Array) => void;
  private readonly buffer = new Uint8Array(CHUNK_BYTES);
  private length = 0;

  /** `names` are those of the formula's variables, and new ones come after `lastName`. */
  constructor(format: ProofFormat, write: (chunk: Uint8Array) => void, names: Int32Array, lastName: number) {
    this.names = names.slice();
    this.lastName = lastName;
    this.binary = format === 'binary';
    this.write = write;
  }

  add(literals: Int32Array, from: number, to: number): void {
    if (this.binary) this.buffer[this.length++] = ADD;
    this.writeClause(literals, from, to);
  }

  delete(literals: Int32Array, from: number, to: number): void {
    this.buffer[this.length++] = DELETE;
    if (!this.binary) this.buffer[this.length++] = SPACE;
    this.writeClause(literals, from, to);
  }

  /** Variable `to` takes the name of `from`, which will get a new one. */
  rename(from: number, to: number): void {
    const name = this.nameOf(from);
    this.names[to] = name;
    this.names[from] = 0;
  }

  /** From now on, variable `v` is the one that was `former[v]`. */
  renumber(former: Int32Array): void {
    this.names = former.map((variable) => this.names[variable] ?? 0);
  }

  flush(): void {
    if (this.length > 0) this.write(this.buffer.slice(0, this.length));
    this.length = 0;
  }

  private writeClause(literals: Int32Array, from: number, to: number): void {
    const { buffer } = this;
    for (let at = from; at < to; at++) {
      const name = this.nameOf(literals[at] >> 1);
      if (this.binary) this.writeBinary(2 * name + (literals[at] & 1));
      else this.writeDecimal(name, literals[at] & 1);
      this.makeRoom();
    }
    if (!this.binary) buffer[this.length++] = ZERO;
    buffer[this.length++] = this.binary ? 0 : LINE_FEED;
    this.makeRoom();
  }

  private nameOf(variable: number): number {
    if (variable >= this.names.length) this.names = grown(this.names, variable + 1);
    return (this.names[variable] ||= ++this.lastName);
  }

  private makeRoom(): void {
    if (this.length > CHUNK_BYTES - 2 * LONGEST_LITERAL) this.flush();
  }

  /** Seven bits a byte, lowest first; the top bit says that more follow. */
  private writeBinary(code: number): void {
    let rest = code;
    for (; rest > 127; rest >>>= 7) this.buffer[this.length++] = rest | 128;
    this.buffer[this.length++] = rest;
  }

  private writeDecimal(name: number, negated: number): void {
    const { buffer } = this;
    if (negated) buffer[this.length++] = MINUS;
    for (let rest = name; rest > 0; rest = (rest / 10) | 0) this.length++;
    for (let rest = name, at = this.length; rest > 0; rest = (rest / 10) | 0) buffer[--at] = ZERO + (rest % 10);
    buffer[this.length++] = SPACE;
  }
}
