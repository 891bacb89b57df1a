import { poll, type RunControl } from '../architecture.ts';
import type { Verdict } from '../parts/stand-alone.ts';
import type { Network } from './network.ts';

/** The gate inputs that the model visits between two polls: a few milliseconds of work. */
const WORK_BETWEEN_POLLS = 2 ** 20;

function flattened(lists: readonly (readonly number[])[]): [starts: Int32Array, items: Int32Array] {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, at) => (starts[at + 1] = starts[at] + list.length));
  return [starts, Int32Array.from(lists.flat())];
}

/**
 * The forward and backward models. An assignment only ever turns x into 0 or 1, so the signals that became 1 lie on a
 * trail, and a cycle costs only as much as changes in it.
 */
class Signals {
  /** By signal: 1 if it is known to be 1. */
  readonly holds: Uint8Array;
  trailLength = 0;
  work = WORK_BETWEEN_POLLS;
  private readonly trail: Int32Array;
  /** By node: its inputs that are not known to be 1. */
  private readonly lacking: Int32Array;
  private readonly faninStarts: Int32Array;
  private readonly fanins: Int32Array;
  private readonly readerStarts: Int32Array;
  private readonly readers: Int32Array;
  private readonly inputs: number;

  constructor({ inputs, gates }: Network) {
    const nodes = [...Array.from({ length: inputs }, () => []), ...gates];
    const readers = Array.from({ length: 2 * nodes.length }, (): number[] => []);
    nodes.forEach((signals, node) => signals.forEach((signal) => readers[signal].push(node)));
    [this.faninStarts, this.fanins] = flattened(nodes);
    [this.readerStarts, this.readers] = flattened(readers);
    this.inputs = inputs;
    this.holds = new Uint8Array(2 * nodes.length);
    this.trail = new Int32Array(nodes.length);
    this.lacking = Int32Array.from(nodes, (signals) => signals.length);
    gates.forEach((signals, gate) => signals.length === 0 && this.raise(2 * (inputs + gate)));
  }

  /** Makes an unknown signal 1, and follows that forward. */
  raise(first: number): void {
    const { holds, trail, lacking, readerStarts, readers } = this;
    let length = this.trailLength;
    holds[(trail[length++] = first)] = 1;
    for (let next = this.trailLength; next < length; next++) {
      const signal = trail[next];
      for (let at = readerStarts[signal], end = readerStarts[signal + 1]; at < end; at++)
        if (--lacking[readers[at]] === 0) holds[(trail[length++] = 2 * readers[at])] = 1;
      for (let at = readerStarts[signal ^ 1], end = readerStarts[(signal ^ 1) + 1]; at < end; at++)
        if (holds[2 * readers[at] + 1] === 0) holds[(trail[length++] = 2 * readers[at] + 1)] = 1;
      this.work += readerStarts[(signal | 1) + 1] - readerStarts[signal & ~1];
    }
    this.trailLength = length;
  }

  undoTo(length: number): void {
    const { holds, trail, lacking, readerStarts, readers } = this;
    for (let next = length; next < this.trailLength; next++) {
      const signal = trail[next];
      holds[signal] = 0;
      for (let at = readerStarts[signal], end = readerStarts[signal + 1]; at < end; at++) lacking[readers[at]]++;
    }
    this.trailLength = length;
  }

  /** The input signal at which the objective of making an unknown signal 1 arrives. */
  backtrace(objective: number): number {
    const { holds, faninStarts, fanins } = this;
    let signal = objective;
    while (signal >> 1 >= this.inputs) {
      // No input of an unknown gate is 0, so the first that is not 1 is unknown.
      let at = faninStarts[signal >> 1];
      while (holds[fanins[at]] === 1) at++;
      this.work += at - faninStarts[signal >> 1];
      signal = fanins[at] ^ (signal & 1);
    }
    return signal;
  }
}

/** A cycle decides an input, inverts the last decision, drops one that has had both values, or ends the search. */
export function runPodem(network: Network, control: RunControl): Verdict {
  const { inputs, goal } = network;
  const signals = new Signals(network);
  const { holds } = signals;
  const [decided, marks, inverted] = [0, 1, 2].map(() => new Int32Array(inputs));
  let [depth, decisions, retreating] = [0, 0, false];
  for (let cycles = 1; ; cycles++) {
    if (++signals.work >= WORK_BETWEEN_POLLS) {
      signals.work = 0;
      poll(control, cycles);
    }
    const failed: boolean = retreating || holds[goal ^ 1] === 1;
    if (failed ? depth === 0 : holds[goal] === 1) {
      const values = new Uint8Array(inputs).map((_, input) => holds[2 * input]);
      return { cycles, counts: [decisions], found: !failed, values };
    }
    if (failed) {
      signals.undoTo(marks[depth - 1]);
      retreating = inverted[depth - 1]++ === 1;
      if (retreating) depth--;
      else signals.raise(decided[depth - 1] ^ 1);
    } else {
      decisions++;
      marks[depth] = signals.trailLength;
      inverted[depth] = 0;
      signals.raise((decided[depth++] = signals.backtrace(goal)));
    }
  }
}
