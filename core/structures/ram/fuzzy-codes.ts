import { fewestBits } from '../../encoding/plain.ts';
import { bitCount } from '../../logic/bit-count.ts';
import { Random } from '../../logic/random.ts';
import { fuzzyMask } from './rams.ts';

export interface AddressCodes {
  readonly bits: number;
  /** What the state register holds in each state. All differ, and the reset state's is 0. */
  readonly codes: readonly number[];
  /** For each state, the address of each of its branches. Branches that share one read the same word. */
  readonly addresses: readonly (readonly number[])[];
}

/** Against 1 for each fuzzy bit of a state: one that needs an XOR gate, each step to the left, each 1 that P gives. */
const WEIGHTS = { xor: 0.3, position: 0.02, one: 0.08 };
const TEMPERATURES = { first: 0.6, last: 0.04 };
const MOVES = { perBranch: 1500, fewest: 30_000, most: 400_000 };
const NONE = -1;

/** No RAM can have fewer: each state needs a code, and each word an address. */
export function fewestAddressBits(wanted: readonly (readonly number[])[]): number {
  return Math.max(1, fewestBits(wanted.length), fewestBits(new Set(wanted.flat()).size));
}

/**
 * The paper's encoding map: a square for each address, which holds one word and serves any branches that want it.
 * Every map with distinct state codes gives a right circuit, since XOR mixing leads from any code to any address. So
 * the map never has to grow, and what is left to search for is small cubes, which keep the input replacement small.
 */
class EncodingMap {
  readonly codes: number[];
  readonly addresses: number[][];
  private readonly wanted: readonly (readonly number[])[];
  private readonly wordAt: Int32Array;
  private readonly ownerOf: Int32Array;
  /** The states that read each square. */
  private readonly readers: number[][];
  private readonly maskCosts: Float64Array;

  constructor(wanted: readonly (readonly number[])[], reset: number, bits: number) {
    const size = 2 ** bits;
    this.wanted = wanted;
    this.wordAt = new Int32Array(size).fill(NONE);
    this.ownerOf = new Int32Array(size).fill(NONE);
    this.readers = Array.from({ length: size }, () => []);
    this.maskCosts = new Float64Array(size);
    for (let mask = 1; mask < size; mask++)
      this.maskCosts[mask] = this.maskCosts[mask & (mask - 1)] + 1 + WEIGHTS.position * (31 - Math.clz32(mask & -mask));
    this.codes = wanted.map((_, state) => (state === reset ? 0 : state < reset ? state + 1 : state));
    this.codes.forEach((code, state) => (this.ownerOf[code] = state));
    const squares = new Map([...new Set(wanted.flat())].map((word, square) => [word, square]));
    for (const [word, square] of squares) this.wordAt[square] = word;
    this.addresses = wanted.map((words) => words.map((word) => squares.get(word) ?? 0));
    this.addresses.forEach((own, state) => own.forEach((square) => this.readers[square].push(state)));
  }

  cost(state: number): number {
    const code = this.codes[state];
    let [mask, ones] = [0, 0];
    for (const address of this.addresses[state]) {
      mask |= address ^ code;
      ones += bitCount(address ^ code);
    }
    return this.maskCosts[mask] + WEIGHTS.xor * bitCount(mask & code) + WEIGHTS.one * ones;
  }

  /** The states whose cost changes when two squares, or two codes, change places. */
  touched(a: number, b: number, squares: boolean, codes: boolean): number[] {
    const states: number[] = [];
    for (const at of [a, b]) {
      if (squares) for (const state of this.readers[at]) if (!states.includes(state)) states.push(state);
      if (codes && this.ownerOf[at] !== NONE && !states.includes(this.ownerOf[at])) states.push(this.ownerOf[at]);
    }
    return states;
  }

  swapSquares(a: number, b: number): void {
    const { wordAt, readers } = this;
    [wordAt[a], wordAt[b], readers[a], readers[b]] = [wordAt[b], wordAt[a], readers[b], readers[a]];
    for (const at of [a, b])
      for (const state of readers[at]) this.addresses[state][this.wanted[state].indexOf(wordAt[at])] = at;
  }

  swapCodes(a: number, b: number): void {
    const { ownerOf } = this;
    [ownerOf[a], ownerOf[b]] = [ownerOf[b], ownerOf[a]];
    for (const at of [a, b]) if (ownerOf[at] !== NONE) this.codes[ownerOf[at]] = at;
  }

  admits(square: number, word: number): boolean {
    return this.wordAt[square] === NONE || this.wordAt[square] === word;
  }

  /** Lets one branch alone read another square, which must admit its word. */
  redirect(state: number, branch: number, square: number): void {
    const old = this.addresses[state][branch];
    this.readers[old].splice(this.readers[old].indexOf(state), 1);
    if (this.readers[old].length === 0) this.wordAt[old] = NONE;
    this.readers[square].push(state);
    this.wordAt[square] = this.wanted[state][branch];
    this.addresses[state][branch] = square;
  }
}

/** Codes in the fewest address bits, annealed for few fuzzy bits. `wanted` lists each state's distinct words. */
export function fuzzyCodes(wanted: readonly (readonly number[])[], reset: number, seed: number): AddressCodes {
  const bits = fewestAddressBits(wanted);
  const map = new EncodingMap(wanted, reset, bits);
  const random = new Random(seed);
  const moves = Math.min(MOVES.most, Math.max(MOVES.fewest, MOVES.perBranch * wanted.flat().length));
  const cooling = (TEMPERATURES.last / TEMPERATURES.first) ** (1 / moves);
  let temperature = TEMPERATURES.first;
  const attempt = (states: readonly number[], change: () => void, undo = change): void => {
    let rise = 0;
    for (const state of states) rise -= map.cost(state);
    change();
    for (const state of states) rise += map.cost(state);
    if (rise > 0 && !random.chance(Math.exp(-rise / temperature))) undo();
  };
  for (let move = 0; move < moves; move++, temperature *= cooling) {
    const state = random.below(wanted.length);
    const [code, addresses] = [map.codes[state], map.addresses[state]];
    const branch = random.below(addresses.length);
    const movesCode = random.chance(0.3);
    const from = movesCode ? code : addresses[branch];
    // Mostly a square within the state's cube, or beside it.
    const within = random.chance(0.5) ? random.pick(addresses) : code ^ (random.bits() & fuzzyMask(code, addresses));
    const to = random.chance(0.1) ? random.below(2 ** bits) : within ^ (random.below(2) << random.below(bits));
    if (to === from) continue;
    if (!movesCode && map.admits(to, wanted[state][branch]) && random.chance(0.7)) {
      const redirect = (square: number) => (): void => map.redirect(state, branch, square);
      attempt([state], redirect(to), redirect(from));
      continue;
    }
    const both = random.chance(0.4);
    const [squares, codes] = [both || !movesCode, (both || movesCode) && from !== 0 && to !== 0];
    attempt(map.touched(from, to, squares, codes), () => {
      if (squares) map.swapSquares(from, to);
      if (codes) map.swapCodes(from, to);
    });
  }
  return { bits, codes: map.codes, addresses: map.addresses };
}
