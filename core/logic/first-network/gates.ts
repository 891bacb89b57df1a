import type { Literal } from './covers.ts';

/** An AND of any width, or a multiplexer of a select, its low input and its high input. */
export interface WideGate {
  readonly isMux: boolean;
  inputs: Literal[];
}

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

/** A network of wide gates, in which equal gates are one. Its signals follow the sources. */
export class Gates {
  readonly sources: number;
  readonly gates: WideGate[] = [];
  private readonly known = new Map<string, Literal>();

  constructor(sources: number) {
    this.sources = sources;
  }

  gateOf(literal: Literal): WideGate | undefined {
    return this.gates[(literal >> 1) - this.sources];
  }

  private add(isMux: boolean, inputs: Literal[]): Literal {
    const key = `${isMux ? 'm' : 'a'}${inputs.join()}`;
    const literal = this.known.get(key) ?? 2 * (this.sources + this.gates.push({ isMux, inputs }) - 1);
    this.known.set(key, literal);
    return literal;
  }

  and(literals: readonly Literal[]): Literal {
    const inputs = [...new Set(literals)].filter((literal) => literal !== TRUE).sort((a, b) => a - b);
    if (inputs[0] === FALSE) return FALSE;
    return inputs.length > 1 ? this.add(false, inputs) : (inputs[0] ?? TRUE);
  }

  or(literals: readonly Literal[]): Literal {
    return this.and(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  mux(select: Literal, low: Literal, high: Literal): Literal {
    if (low === high) return low;
    return this.add(true, [select, low ^ (low & 1), high ^ (low & 1)]) ^ (low & 1);
  }

  /**
   * Pulls groups of up to `width` inputs that several ANDs have in common out into gates of their own. A group grows
   * from one literal by its most frequent companion, for as long as that saves more inputs.
   */
  shareCommonInputs(width: number): void {
    const readers = new Map<Literal, Set<WideGate>>();
    const readersOf = (literal: Literal): Set<WideGate> => {
      if (!readers.has(literal)) readers.set(literal, new Set());
      return readers.get(literal) ?? new Set();
    };
    for (const gate of this.gates) if (!gate.isMux) for (const input of gate.inputs) readersOf(input).add(gate);
    const queue = [...readers.keys()].sort((a, b) => readersOf(b).size - readersOf(a).size);
    for (const seed of queue) {
      for (;;) {
        const { group, sharing } = growGroup(seed, [...readersOf(seed)], width);
        if (group.length < 2) break;
        const shared = 2 * (this.sources + this.gates.push({ isMux: false, inputs: group }) - 1);
        for (const gate of sharing) {
          gate.inputs = [...gate.inputs.filter((input) => !group.includes(input)), shared];
          for (const input of group) readersOf(input).delete(gate);
          readersOf(shared).add(gate);
        }
        queue.push(shared);
      }
    }
  }
}

function growGroup(seed: Literal, readers: WideGate[], width: number): { group: Literal[]; sharing: WideGate[] } {
  const group = [seed];
  let sharing = readers;
  let best = { group: [seed], sharing, saving: 0 };
  while (group.length < width && sharing.length > 1) {
    const counts = new Map<Literal, number>();
    let [companion, most] = [0, 1];
    for (const { inputs } of sharing) {
      for (const input of inputs) {
        const count = (counts.get(input) ?? 0) + 1;
        counts.set(input, count);
        if (count > most && !group.includes(input)) [companion, most] = [input, count];
      }
    }
    if (most < 2) break;
    group.push(companion);
    sharing = sharing.filter(({ inputs }) => inputs.includes(companion));
    // The new gate costs a whole LUT, which could have taken in `width - 1` inputs.
    const saving = sharing.length * (group.length - 1) - (width - 1);
    if (saving > best.saving) best = { group: [...group], sharing, saving };
  }
  return best;
}
