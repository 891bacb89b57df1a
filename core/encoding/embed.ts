import { Random } from '../logic/random.ts';
import { nearestCodes } from './nearest-codes.ts';

/** A symmetric matrix: how much each two states want to be close. */
export type PairWeights = readonly ArrayLike<number>[];

const MOVES_A_STATE = 1500;
/** Bounds on the moves, and on the bits that they look at, for many states and for wide codes. */
const [MOST_MOVES, MOST_BIT_VISITS] = [400_000, 2e7];
/** Temperatures, as shares of the weight on an average state. */
const [HOT, COLD] = [0.4, 0.01];

/** Codes, and for each state and bit what it would cost to raise that bit: so a move is priced in one pass over a code. */
class Placement {
  readonly keys: bigint[];
  readonly owners = new Map<bigint, number>();
  readonly partners: number[][];
  readonly masks: bigint[];
  private readonly bits: Uint8Array[];
  private readonly costOfOne: Float64Array[];
  private readonly weights: PairWeights;

  constructor(weights: PairWeights, codes: readonly string[], width: number) {
    this.weights = weights;
    this.masks = Array.from({ length: width }, (_, bit) => 1n << BigInt(width - 1 - bit));
    this.keys = codes.map((code) => BigInt(`0b0${code}`));
    this.keys.forEach((key, state) => this.owners.set(key, state));
    this.bits = codes.map((code) => Uint8Array.from(code, Number));
    this.partners = codes.map((_, a) => [...codes.keys()].filter((b) => a !== b && weights[a][b] !== 0));
    this.costOfOne = this.partners.map((partners, a) =>
      Float64Array.from(this.masks, (_, bit) =>
        partners.reduce((sum, b) => sum + weights[a][b] * (1 - 2 * this.bits[b][bit]), 0),
      ),
    );
  }

  /** Fills `columns` with the bits in which a state's code differs from that of `near` with one bit flipped. */
  differences(state: number, near: number, flipped: number, columns: number[]): void {
    const [own, other] = [this.bits[state], this.bits[near]];
    columns.length = 0;
    for (let bit = 0; bit < own.length; bit++) if ((own[bit] !== other[bit]) !== (bit === flipped)) columns.push(bit);
  }

  /** The price if only this state moved. */
  price(state: number, columns: readonly number[]): number {
    let sum = 0;
    for (const bit of columns) sum += this.costOfOne[state][bit] * (1 - 2 * this.bits[state][bit]);
    return sum;
  }

  move(state: number, columns: readonly number[], key: bigint): void {
    const weights = this.weights[state];
    for (const bit of columns) {
      this.bits[state][bit] ^= 1;
      const change = this.bits[state][bit] ? -2 : 2;
      for (const partner of this.partners[state]) this.costOfOne[partner][bit] += change * weights[partner];
    }
    this.owners.set((this.keys[state] = key), state);
  }

  codes(): string[] {
    return this.bits.map((bits) => bits.join(''));
  }
}

function requirePins(pins: readonly (string | undefined)[], width: number): void {
  const given = pins.filter((pin) => pin !== undefined);
  const odd = given.find((pin) => pin.length !== width || /[^01]/.test(pin));
  if (odd !== undefined) throw new RangeError(`the pinned code '${odd}' is not ${width} binary digits`);
  if (new Set(given).size < given.length) throw new RangeError('two states are pinned to one code');
}

/**
 * Distinct codes of `width` bits with a small sum of weight times Hamming distance, by simulated annealing. A state with
 * a pin keeps that code. A move takes a state next to its own code or a partner's, and swaps it with any state there.
 */
export function embed(
  weights: PairWeights,
  width: number,
  pins: readonly (string | undefined)[],
  seed: number,
): string[] {
  requirePins(pins, width);
  const random = new Random(seed);
  const wanted = weights.map((_, state) => pins[state]).map((pin) => (pin === undefined ? [] : [pin]));
  const place = new Placement(weights, nearestCodes(wanted, width), width);
  const movable = [...weights.keys()].filter((state) => pins[state] === undefined);
  const total = place.partners.reduce((sum, own, a) => own.reduce((all, b) => all + Math.abs(weights[a][b]), sum), 0);
  const moves = total > 0 ? Math.min(MOVES_A_STATE * movable.length, MOST_MOVES, MOST_BIT_VISITS / width) : 0;
  const cooling = (COLD / HOT) ** (1 / moves);
  const columns: number[] = [];
  for (let move = 0, temperature = (HOT * total) / weights.length; move < moves; move++, temperature *= cooling) {
    const state = random.pick(movable);
    const partners = place.partners[state];
    const near = partners.length > 0 && random.chance(0.7) ? random.pick(partners) : state;
    const flipped = random.below(width);
    const [from, to] = [place.keys[state], place.keys[near] ^ place.masks[flipped]];
    const other = place.owners.get(to);
    if (other === state || (other !== undefined && pins[other] !== undefined)) continue;
    place.differences(state, near, flipped, columns);
    let price = place.price(state, columns);
    // Each of two that swap counts on coming nearer to the other, but their distance stays.
    if (other !== undefined) price += place.price(other, columns) + 2 * weights[state][other] * columns.length;
    if (price > 0 && !random.chance(Math.exp(-price / temperature))) continue;
    if (other === undefined) place.owners.delete(from);
    else place.move(other, columns, from);
    place.move(state, columns, to);
  }
  return place.codes();
}
