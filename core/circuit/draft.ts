import { FIRST_INPUT, type Lut, type Register, type Signal } from './circuit.ts';
import { simplified, tabulate } from './truth-table.ts';

type Node =
  | { readonly kind: 'fixed' }
  /** `reads` is what stays alive with it. */
  | { readonly kind: 'source'; readonly reads: Signal[] }
  | {
      readonly kind: 'register';
      readonly reads: Signal[];
      readonly name: string;
      readonly start: Omit<Register, 'next'>;
    }
  | { readonly kind: 'lut'; readonly reads: Signal[]; readonly lut: Lut; readonly glue: boolean };

/** How many select bits the widest multiplexer in one LUT has. */
export function multiplexerSelects(lutInputs: number): number {
  return lutInputs >= 6 ? 2 : 1;
}

/** A function of distinct signals, without those on which it does not depend. */
function tabulated(signals: readonly Signal[], value: (of: (signal: Signal) => number) => number): Lut {
  const fanins = [...new Set(signals)].filter((signal) => signal >= FIRST_INPUT);
  const table = tabulate(fanins.length, (entry) =>
    value((signal) => (signal < FIRST_INPUT ? signal : (entry >> fanins.indexOf(signal)) & 1)),
  );
  return simplified({ fanins, table });
}

function valueOf({ fanins, table }: Lut, of: (signal: Signal) => number): number {
  return Number(table[fanins.reduce((entry, fanin, i) => entry | (of(fanin) << i), 0)]);
}

/**
 * A circuit that is being rewritten. Its signals are numbered as they come, after the constants and the inputs.
 * Constants fold, equal LUTs are shared, and a LUT with inputs to spare takes in the glue that it reads.
 */
export class Draft {
  private readonly nodes: Node[];
  private readonly made = new Map<string, Signal>();
  private readonly lutInputs: number;

  constructor(inputs: number, lutInputs: number) {
    this.nodes = new Array<Node>(FIRST_INPUT + inputs).fill({ kind: 'fixed' });
    this.lutInputs = lutInputs;
  }

  /** A further input column. */
  source(): Signal {
    return this.nodes.push({ kind: 'source', reads: [] }) - 1;
  }

  /** Its next value is the first signal that `connect` gives it. */
  register(name: string, { init, freeRunning }: Omit<Register, 'next'>): Signal {
    return (
      this.nodes.push({ kind: 'register', reads: [], name, start: { init, ...(freeRunning && { freeRunning }) } }) - 1
    );
  }

  connect(signal: Signal, reads: readonly Signal[]): void {
    const node = this.nodes[signal];
    if (node.kind !== 'fixed') node.reads.push(...reads);
  }

  /** A LUT that stays just as it is given. */
  verbatim(lut: Lut, glue = false): Signal {
    return this.nodes.push({ kind: 'lut', reads: [...lut.fanins], lut, glue }) - 1;
  }

  lut(given: Lut, glue = false): Signal {
    let lut = simplified(given);
    for (const fanin of lut.fanins) {
      const [outer, inner] = [lut, this.nodes[fanin]];
      if (inner.kind !== 'lut' || !inner.glue) continue;
      const signals = outer.fanins.flatMap((signal) => (signal === fanin ? inner.lut.fanins : [signal]));
      if (new Set(signals).size > this.lutInputs) continue;
      lut = tabulated(signals, (of) =>
        valueOf(outer, (signal) => (signal === fanin ? valueOf(inner.lut, of) : of(signal))),
      );
    }
    if (lut.fanins.length === 0) return Number(lut.table);
    if (lut.table === '01') return lut.fanins[0];
    const key = `${String(lut.fanins)} ${lut.table}`;
    const signal = this.made.get(key) ?? this.verbatim(lut, glue);
    this.made.set(key, signal);
    return signal;
  }

  /** The datum whose number is on `selects`, the lowest bit first. */
  multiplexer(selects: readonly Signal[], data: readonly Signal[]): Signal {
    if (selects.length === 0) return data[0];
    const now = selects.slice(0, multiplexerSelects(this.lutInputs));
    const ways = 1 << now.length;
    const table = Array.from({ length: ways << ways }, (_, m) => (m >> (now.length + (m % ways))) & 1).join('');
    const chosen = Array.from({ length: data.length / ways }, (_, group) =>
      this.lut({ fanins: [...now, ...data.slice(group * ways, (group + 1) * ways)], table }),
    );
    return this.multiplexer(selects.slice(now.length), chosen);
  }

  /** For each value of `address`, the signal that is 1 while it has that value and `enable` is 1. */
  decoder(enable: Signal, address: readonly Signal[]): Signal[] {
    if (address.length === 0) return [enable];
    const now = address.slice(0, this.lutInputs - 1);
    const ways = 1 << now.length;
    return this.decoder(enable, address.slice(now.length)).flatMap((above) =>
      Array.from({ length: ways }, (_, value) =>
        this.lut({ fanins: [...now, above], table: `${'0'.repeat(ways + value)}1`.padEnd(2 * ways, '0') }),
      ),
    );
  }

  /** What the roots depend on, numbered as in a `Circuit` whose last inputs are the sources. */
  finish(roots: readonly Signal[]): {
    numbers: ReadonlyMap<Signal, Signal>;
    number: (signal: Signal) => Signal;
    sources: number;
    registers: Register[];
    registerNames: string[];
    luts: Lut[];
  } {
    const alive = new Set(roots);
    for (const signal of alive) {
      const node = this.nodes[signal];
      if (node.kind !== 'fixed') for (const read of node.reads) alive.add(read);
    }
    const kept = [...this.nodes.entries()].filter(([signal, { kind }]) => kind === 'fixed' || alive.has(signal));
    const ordered = ['fixed', 'source', 'register', 'lut'].flatMap((wanted) =>
      kept.filter(([, { kind }]) => kind === wanted),
    );
    const numbers = new Map(ordered.map(([signal], now) => [signal, now]));
    const number = (signal: Signal): Signal => numbers.get(signal) ?? -1;
    const nodes = ordered.map(([, node]) => node);
    const registers = nodes.filter((node) => node.kind === 'register');
    return {
      numbers,
      number,
      sources: nodes.filter(({ kind }) => kind === 'source').length,
      registers: registers.map(({ reads, start }) => ({ next: number(reads[0]), ...start })),
      registerNames: registers.map(({ name }) => name),
      luts: nodes
        .filter((node) => node.kind === 'lut')
        .map(({ lut }) => ({ fanins: lut.fanins.map(number), table: lut.table })),
    };
  }
}
