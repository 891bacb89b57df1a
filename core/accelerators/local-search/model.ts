import { poll, type Model, type RunControl } from '../architecture.ts';
import { fieldReader } from '../bytes.ts';
import { COMMANDS, NOISE_BIT, TIE_BITS, encoded, layoutsOf, onesIn, signatureOf } from './protocol.ts';
import type { Content, Template } from './protocol.ts';

const FLIPS_BETWEEN_POLLS = 4096;
const NONE = new Int32Array(0);

/** The template's memories and registers. A pass over n columns takes n + 1 cycles, and every other step one. */
class Search {
  cycles = 0;
  best = 0;
  falseCount = 0;
  readonly values: Uint8Array;
  /** By row: its variables. */
  readonly byRow: Int32Array[];
  /** The rows in which variable `v` is true while its value is `b` stand at `2 * v + b`. */
  private readonly trueIn: Int32Array[];
  private readonly usedRows: Uint8Array;
  private usedColumns = NONE;
  private readonly supports: Int32Array;
  private readonly falseRows: Int32Array;
  /** By false row: where it is in `falseRows`. */
  private readonly places: Int32Array;
  private readonly random = new Int32Array(1);

  constructor({ rows, columns }: Template) {
    this.values = new Uint8Array(columns);
    this.byRow = new Array<Int32Array>(rows).fill(NONE);
    this.trueIn = new Array<Int32Array>(2 * columns).fill(NONE);
    this.usedRows = new Uint8Array(rows);
    [this.supports, this.falseRows, this.places] = [0, 1, 2].map(() => new Int32Array(rows));
  }

  clear(): void {
    this.usedRows.fill(0);
    this.usedColumns = NONE;
  }

  loadColumn(variable: number, positive: readonly number[], negative: readonly number[]): void {
    this.trueIn[2 * variable] = Int32Array.from(negative);
    this.trueIn[2 * variable + 1] = Int32Array.from(positive);
    for (const row of [...positive, ...negative]) this.usedRows[row] = 1;
    this.usedColumns = Int32Array.from(new Set(this.usedColumns).add(variable)).sort();
  }

  start(trueOnes: readonly number[], seed: number): void {
    const { values, supports } = this;
    values.fill(0);
    for (const variable of trueOnes) values[variable] = 1;
    this.random[0] = seed;
    this.best = this.falseCount = 0;
    supports.fill(0);
    for (const variable of this.usedColumns)
      for (const row of this.trueIn[2 * variable + values[variable]]) supports[row]++;
    this.usedRows.forEach((used, row) => used && supports[row] === 0 && this.noteFalse(row));
    this.cycles += this.usedColumns.length + 2;
  }

  /** Choosing, flipping, and the check after it. */
  flip(variable: number): void {
    const { supports, falseRows, places } = this;
    const lost = this.trueIn[2 * variable + this.values[variable]];
    const gained = this.trueIn[2 * variable + (this.values[variable] ^= 1)];
    for (let at = 0; at < gained.length; at++) {
      if (supports[gained[at]]++ > 0) continue;
      const last = falseRows[--this.falseCount];
      falseRows[(places[last] = places[gained[at]])] = last;
    }
    for (let at = 0; at < lost.length; at++) if (--supports[lost[at]] === 0) this.noteFalse(lost[at]);
    this.best = variable;
    this.cycles += 4;
  }

  scoreAll(): void {
    this.score(this.usedColumns, 'net loss');
  }

  walk(): void {
    const { falseRows } = this;
    const bits = this.draw();
    // The hardware's tree of random halves arrives at the row that is least once the bits are inverted in its number.
    const mask = bits & (2 ** NOISE_BIT - 1);
    let row = falseRows[0];
    for (let at = 1; at < this.falseCount; at++) if ((falseRows[at] ^ mask) < (row ^ mask)) row = falseRows[at];
    this.cycles++;
    this.score(this.byRow[row], (bits >> NOISE_BIT) & 1 ? 'any break' : 'breaks');
    this.flip(this.best);
  }

  private score(variables: Int32Array, measure: 'net loss' | 'breaks' | 'any break'): void {
    let bestKey = 2 ** 30;
    for (let at = 0; at < variables.length; at++) {
      const literal = 2 * variables[at] + this.values[variables[at]];
      let cost = this.rowsWith(literal, 1);
      if (measure === 'net loss') cost -= this.rowsWith(literal ^ 1, 0);
      else if (measure === 'any break') cost = Math.min(cost, 1);
      const key = (cost << TIE_BITS) + (this.draw() & ((1 << TIE_BITS) - 1));
      if (key >= bestKey) continue;
      bestKey = key;
      this.best = variables[at];
    }
    this.cycles += variables.length + 1;
  }

  /** How many of a literal's rows have so many true literals. */
  private rowsWith(literal: number, support: number): number {
    const rows = this.trueIn[literal];
    let count = 0;
    for (let at = 0; at < rows.length; at++) count += Number(this.supports[rows[at]] === support);
    return count;
  }

  private noteFalse(row: number): void {
    this.falseRows[(this.places[row] = this.falseCount++)] = row;
  }

  /** The generator's bits, after which it steps. */
  private draw(): number {
    const bits = this.random[0];
    let next = bits ^ (bits << 13);
    next ^= next >>> 17;
    this.random[0] = next ^ (next << 5);
    return bits;
  }
}

export function localSearchModel(template: Template, control: RunControl): Model {
  const layouts = layoutsOf(template);
  const search = new Search(template);
  let earlierCycles = 0;

  const greedyResult = (): Content[] => {
    if (search.falseCount > 0) search.scoreAll();
    return [search.cycles, Number(search.falseCount === 0), search.best];
  };
  const walkingResult = (flips: number): Content[] => {
    let left = flips;
    for (; left > 0 && search.falseCount > 0; left--) {
      if (left % FLIPS_BETWEEN_POLLS === 0) poll(control, search.cycles, earlierCycles);
      search.walk();
    }
    const trueOnes = [...search.values.keys()].filter((variable) => search.values[variable] === 1);
    return [search.cycles, Number(search.falseCount === 0), left, trueOnes];
  };

  return (request) => {
    const next = fieldReader(request);
    const command = COMMANDS[next(8)];
    const [first, second, third] = layouts[command].request;
    const reply = (contents: readonly Content[] = []): Uint8Array => encoded(layouts[command].reply, contents);
    earlierCycles += search.cycles;
    search.cycles = 0;
    switch (command) {
      case 'clear':
        search.clear();
        return reply(signatureOf(template));
      case 'column':
        search.loadColumn(next(first), onesIn(next, second), onesIn(next, third));
        return reply();
      case 'row':
        search.byRow[next(first)] = Int32Array.from(onesIn(next, second));
        return reply();
      case 'try':
        search.start(onesIn(next, first), next(second));
        return reply(template.algorithm === 'gsat' ? greedyResult() : walkingResult(next(third)));
      case 'flip':
        search.flip(next(first));
        return reply(greedyResult());
    }
  };
}
