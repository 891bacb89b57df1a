/** A small seeded generator (a Weyl sequence through a 32-bit mixer): the same numbers on every platform. */
export class Random {
  // A typed array keeps the state a raw integer; a field would be boxed on some engines.
  private readonly state = new Int32Array(1);

  /** Several numbers make one seed, so that each part of a job can have a stream of its own. */
  constructor(...seeds: number[]) {
    for (const seed of seeds) this.state[0] = this.bits() ^ seed;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    let mixed = (this.state[0] + 0x9e3779b9) | 0;
    this.state[0] = mixed;
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return mixed ^ (mixed >>> 15);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  shuffled<Item>(items: Iterable<Item>): Item[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
