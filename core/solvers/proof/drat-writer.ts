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
  /** The number in the proof of each of the solver's variables. */
  nameOf = (variable: number): number => variable;
  private readonly binary: boolean;
  private readonly write: (chunk: Uint8Array) => void;
  private readonly buffer = new Uint8Array(CHUNK_BYTES);
  private length = 0;

  constructor(format: ProofFormat, write: (chunk: Uint8Array) => void) {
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
