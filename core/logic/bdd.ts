import type { Cube } from './cube.ts';

/** A Boolean function, as a node of its `Diagrams`. Equal functions are equal numbers; 0 and 1 are the constants. */
export type Bdd = number;

/** A problem outgrew its limit. Nothing is known about its answer. */
export class DiagramLimitError extends Error {
  override readonly name = 'DiagramLimitError';
}

export const DEFAULT_NODE_LIMIT = 1 << 23;
const FIRST_CAPACITY = 1 << 10;
const WORTH_CLEARING = 1 << 15;
/** The cache forgets, so time needs a bound of its own. */
const STEPS_PER_NODE = 64;
const BELOW_ALL_VARIABLES = 0x7fffffff;
// Cache tags, in the place of the third operand.
const CONSTRAIN = -1;
const DISJOINT = -2;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** Reduced ordered binary decision diagrams, with variable 0 on top. Nodes are freed only all at once. */
export class Diagrams {
  readonly nodeLimit: number;
  /** Four numbers a node: variable, low child, high child, and the next node in its bucket. */
  private nodes = new Int32Array(0);
  private buckets = new Int32Array(0);
  /** Four numbers an entry: three operands and the result. */
  private cache = new Int32Array(0);
  private size = 2;
  private steps = 0;

  constructor(nodeLimit = DEFAULT_NODE_LIMIT) {
    this.nodeLimit = nodeLimit;
    this.resize(FIRST_CAPACITY);
  }

  /** Declares every function so far dead, and renews the allowance of work. */
  release(): void {
    this.steps = 0;
    if (this.size < Math.min(WORTH_CLEARING, this.nodeLimit / 4)) return;
    this.size = 2;
    this.resize(FIRST_CAPACITY);
  }

  /** Counts work against the limit, also for algorithms built on top. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.nodeLimit * STEPS_PER_NODE) {
      throw new DiagramLimitError(`the decision diagrams need more than ${this.nodeLimit * STEPS_PER_NODE} steps`);
    }
  }

  /** `variable ? high : low`, where both children depend only on later variables. */
  node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const { nodes, buckets } = this;
    const bucket = hash(variable, low, high) & (buckets.length - 1);
    for (let f = buckets[bucket]; f !== 0; f = nodes[4 * f + 3]) {
      if (nodes[4 * f] === variable && nodes[4 * f + 1] === low && nodes[4 * f + 2] === high) return f;
    }
    if (this.size >= this.nodeLimit) {
      throw new DiagramLimitError(`the decision diagrams need more than ${this.nodeLimit} nodes`);
    }
    if (this.size === buckets.length) {
      this.resize(2 * this.size);
      return this.node(variable, low, high);
    }
    const f = this.size++;
    nodes[4 * f] = variable;
    nodes[4 * f + 1] = low;
    nodes[4 * f + 2] = high;
    nodes[4 * f + 3] = buckets[bucket];
    buckets[bucket] = f;
    return f;
  }

  variable(index: number): Bdd {
    return this.node(index, 0, 1);
  }

  /** `f ? g : h` */
  ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
    if (f < 2) return f === 1 ? g : h;
    if (g === f) g = 1;
    if (h === f) h = 0;
    if (g === h) return g;
    if (g === 1 && h === 0) return f;
    const known = this.recall(f, g, h);
    if (known >= 0) return known;
    const top = Math.min(this.nodes[4 * f], this.nodes[4 * g], this.nodes[4 * h]);
    const low = this.ite(this.child(f, top, 0), this.child(g, top, 0), this.child(h, top, 0));
    const high = this.ite(this.child(f, top, 1), this.child(g, top, 1), this.child(h, top, 1));
    return this.remember(f, g, h, this.node(top, low, high));
  }

  not(f: Bdd): Bdd {
    return this.ite(f, 0, 1);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.ite(f, g, 0);
  }

  or(f: Bdd, g: Bdd): Bdd {
    return this.ite(f, 1, g);
  }

  without(f: Bdd, g: Bdd): Bdd {
    return this.ite(g, 0, f);
  }

  /**
   * The generalised cofactor: `f` at the nearest point of `care`, which must not be 0. The nearest point does not
   * depend on `f`, so this commutes with every Boolean operation, and functions so constrained take together just the
   * values that they take on `care`.
   */
  constrain(f: Bdd, care: Bdd): Bdd {
    if (f < 2 || care < 2) return f;
    if (f === care) return 1;
    const known = this.recall(f, care, CONSTRAIN);
    if (known >= 0) return known;
    const top = Math.min(this.nodes[4 * f], this.nodes[4 * care]);
    const careLow = this.child(care, top, 0);
    const careHigh = this.child(care, top, 1);
    const low = careLow === 0 ? -1 : this.constrain(this.child(f, top, 0), careLow);
    const high = careHigh === 0 ? low : this.constrain(this.child(f, top, 1), careHigh);
    return this.remember(f, care, CONSTRAIN, low < 0 ? high : this.node(top, low, high));
  }

  /** Whether `f` equals `value` at some point of `care`. It makes no nodes. */
  takes(f: Bdd, value: 0 | 1, care: Bdd): boolean {
    if (care === 0) return false;
    if (f < 2) return f === value;
    if (care === 1) return true;
    if (this.recall(f, care, DISJOINT - value) >= 0) return false;
    const top = Math.min(this.nodes[4 * f], this.nodes[4 * care]);
    if (this.takes(this.child(f, top, 0), value, this.child(care, top, 0))) return true;
    if (this.takes(this.child(f, top, 1), value, this.child(care, top, 1))) return true;
    this.remember(f, care, DISJOINT - value, 0);
    return false;
  }

  /** The union of cubes whose column `i` is variable `i`, without their columns before `first`. */
  cover(cubes: readonly Cube[], first = 0): Bdd {
    if (cubes.length === 0) return 0;
    if (cubes.length === 1 || first === cubes[0].length) {
      let f = 1;
      for (let i = cubes[0].length - 1; i >= first; i--) {
        if (cubes[0][i] !== '-') f = cubes[0][i] === '1' ? this.node(i, 0, f) : this.node(i, f, 0);
      }
      return f;
    }
    const parts: Cube[][] = [[], [], []];
    for (const cube of cubes) parts['01-'.indexOf(cube[first])].push(cube);
    const fixed = this.node(first, this.cover(parts[0], first + 1), this.cover(parts[1], first + 1));
    return this.or(fixed, this.cover(parts[2], first + 1));
  }

  /** A point of `f`, which must not be 0: a bit for each of the first `width` variables, 0 where there is a choice. */
  witness(f: Bdd, width: number): string {
    const bits = new Uint8Array(width);
    while (f > 1) {
      const side = this.nodes[4 * f + 1] === 0 ? 1 : 0;
      bits[this.nodes[4 * f]] = side;
      f = this.nodes[4 * f + 1 + side];
    }
    return bits.join('');
  }

  /** A function of `other`, as one of ours. */
  copy(other: Diagrams, f: Bdd, copies = new Map<Bdd, Bdd>()): Bdd {
    if (f < 2) return f;
    let result = copies.get(f);
    if (result === undefined) {
      const low = this.copy(other, other.nodes[4 * f + 1], copies);
      result = this.node(other.nodes[4 * f], low, this.copy(other, other.nodes[4 * f + 2], copies));
      copies.set(f, result);
    }
    return result;
  }

  /** The first variable that `f` depends on; for a constant, a number beyond all variables. */
  top(f: Bdd): number {
    return this.nodes[4 * f];
  }

  /** `f` with a variable fixed, which must not come after its top one. */
  child(f: Bdd, variable: number, side: number): Bdd {
    return this.nodes[4 * f] === variable ? this.nodes[4 * f + 1 + side] : f;
  }

  private recall(a: number, b: number, c: number): Bdd {
    const { cache } = this;
    const at = (hash(a, b, c) << 2) & (cache.length - 1);
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3] : -1;
  }

  private remember(a: number, b: number, c: number, result: Bdd): Bdd {
    this.spend(1);
    const { cache } = this;
    const at = (hash(a, b, c) << 2) & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }

  private resize(capacity: number): void {
    const nodes = new Int32Array(4 * capacity);
    nodes.set(this.nodes.subarray(0, 4 * this.size));
    nodes[0] = nodes[4] = BELOW_ALL_VARIABLES;
    this.nodes = nodes;
    this.buckets = new Int32Array(capacity);
    this.cache = new Int32Array(4 * capacity);
    for (let f = 2; f < this.size; f++) {
      const bucket = hash(nodes[4 * f], nodes[4 * f + 1], nodes[4 * f + 2]) & (capacity - 1);
      nodes[4 * f + 3] = this.buckets[bucket];
      this.buckets[bucket] = f;
    }
  }
}
