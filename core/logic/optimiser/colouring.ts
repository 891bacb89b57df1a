/** States that must agree or differ in one bit: union-find with parity. */
export class Colouring {
  /** Each state's parent, doubled, plus one if the two differ; -1 for a state that is free. */
  private readonly links: Int32Array;

  constructor(states: number) {
    this.links = new Int32Array(states);
  }

  clear(): void {
    this.links.fill(-1);
  }

  /** The state's root, doubled, plus one if the two differ; -1 if it is free. */
  find(state: number): number {
    let found = this.links[state];
    if (found < 0) return found;
    while (this.links[found >> 1] >> 1 !== found >> 1) found = this.links[found >> 1] ^ (found & 1);
    return (this.links[state] = found);
  }

  relate(state: number, other: number, differ: number): boolean {
    if (this.links[other] < 0) this.links[other] = other << 1;
    const wanted = this.find(other) ^ differ;
    const present = this.find(state);
    if (present < 0) this.links[state] = wanted;
    else if (present >> 1 === wanted >> 1) return present === wanted;
    else this.links[present >> 1] = wanted ^ (present & 1);
    return true;
  }
}
