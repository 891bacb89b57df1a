// Shows that each cycle of the circuit is some steps of the interpreter, given that its stack is a stack.
//
// A cycle sees the state and the top frame alone, so the induction over the stack needs only such pairs. A frame joins
// a word of the circuit's stack to the interpreter's open call. From reset on, the search gathers the pairs, and for
// each frame those that may lie under it and the states that its popping leads to; a return then continues under every
// frame that may lie below. That closes the pairs under every cycle, for stacks of any height.
//
// For one pair, the interpreter is stepped under all inputs at once. Wherever it may end a cycle, the inputs for which
// the circuit has done just the same are struck off. None may be left. The marking and the model play no part in this.
import type { Bdd } from '../../logic/bdd.ts';
import { cubeContains, type Cube } from '../../logic/cube.ts';
import { columnCount } from '../../machine/machine.ts';
import { depthFirst } from '../graph.ts';
import { startScheme, stepNode, type Configuration, type Position, type SchemeStep } from '../interpreter.ts';
import type { CallNode, Scheme, SchemeNode } from '../scheme.ts';
import type { Control, Cycle } from './cycle.ts';
import { claim, type CircuitMap } from './map.ts';
import type { Subject } from './signals.ts';

interface Frame {
  readonly number: number;
  readonly word: Cube;
  /** None under the main module. */
  readonly call?: Position;
  readonly below: Set<Frame>;
  readonly returnsTo: Set<number>;
  /** The states in which it may be on top. */
  readonly states: Set<number>;
}

/** One pair being checked. */
interface Trial {
  readonly state: number;
  readonly frame: Frame;
  readonly cycle: Cycle;
  /** Where the circuit's cycle is not yet explained. */
  open: Bdd;
}

export interface Simulated {
  /** How many pairs of a state and a top frame were checked. */
  readonly pairs: number;
  readonly tailCalls: boolean;
}

const keyOf = ({ module, node }: Position): string => `${module} ${node}`;

export class Simulation {
  private readonly subject: Subject;
  private readonly control: Control;
  private readonly map: CircuitMap;
  /** The interpreter is given room for any call: whether the circuit has room is checked apart. */
  private readonly scheme: Scheme;
  private readonly start: Configuration;
  private readonly statesAt = new Map<string, number[]>();
  private readonly frames = new Map<string, Frame>();
  private readonly exits = new Map<string, ReadonlyMap<number, Bdd>>();
  private readonly pending: [number, Frame][] = [];
  /** For each state, those that it may go to without a step of the interpreter. */
  private readonly idles: number[][];
  private tailCalls = false;

  constructor(subject: Subject, control: Control, scheme: Scheme, map: CircuitMap) {
    this.subject = subject;
    this.control = control;
    this.map = map;
    this.scheme = { ...scheme, stackDepth: Infinity };
    this.start = startScheme(scheme);
    this.idles = map.states.map(() => []);
    map.states.forEach(({ at }, state) => this.statesAt.set(keyOf(at), [...this.statesOf(at), state]));
  }

  run(): Simulated {
    const { subject, map, idles } = this;
    const reset = subject.circuit.registers.map(({ init }) => init).join('');
    const first = this.statesOf(this.start).find((state) => cubeContains(map.states[state].code, reset));
    claim(first !== undefined, "the reset does not lead to the main module's Begin");
    this.visit(first, this.frameOf('-'.repeat(this.control.top.length)));
    for (const [state, frame] of this.pending) this.check(state, frame);
    claim(!depthFirst(idles.keys(), (state) => idles[state]).loop, 'the circuit can idle for ever');
    if (map.overflow) this.checkHalted(map.overflow.halted);
    else this.checkHeight();
    return { pairs: this.pending.length, tailCalls: this.tailCalls };
  }

  private statesOf(at: Position): readonly number[] {
    return this.statesAt.get(keyOf(at)) ?? [];
  }

  private nodeAt({ module, node }: Position): SchemeNode {
    return this.scheme.modules[module].nodes[node];
  }

  private step(at: Position, more: Partial<Configuration> = {}, inputs = ''): SchemeStep {
    return stepNode(this.scheme, { ...this.start, module: at.module, node: at.node, ...more }, inputs);
  }

  private frameOf(word: Cube, call?: Position): Frame {
    const { frames } = this;
    const key = `${word} ${call && keyOf(call)}`;
    const sets = { below: new Set<Frame>(), returnsTo: new Set<number>(), states: new Set<number>() };
    const frame = frames.get(key) ?? { number: frames.size, word, call, ...sets };
    frames.set(key, frame);
    return frame;
  }

  private visit(state: number, frame: Frame): void {
    if (frame.states.has(state)) return;
    frame.states.add(state);
    this.pending.push([state, frame]);
  }

  /** The first nodes from a position on that are no conditions, each with the inputs that lead there. */
  private exitsFrom({ module, node: start }: Position): ReadonlyMap<number, Bdd> {
    const { diagrams } = this.subject;
    const { nodes } = this.scheme.modules[module];
    const known = (node: number): ReadonlyMap<number, Bdd> | undefined => this.exits.get(keyOf({ module, node }));
    const ahead = (node: number): readonly number[] =>
      nodes[node].kind === 'condition' && !known(node) ? nodes[node].next : [];
    const { postOrder, loop } = depthFirst([start], ahead);
    claim(!loop, 'the scheme has a loop of conditions alone');
    for (const index of postOrder.filter((node) => !known(node))) {
      const node = nodes[index];
      const exits = new Map<number, Bdd>(node.kind === 'condition' ? [] : [[index, 1]]);
      let untaken = 1;
      for (const { when } of node.kind === 'condition' ? node.branches : []) {
        const taken = diagrams.and(untaken, diagrams.cover(when));
        if (taken === 0) continue;
        untaken = diagrams.without(untaken, taken);
        const inputs = diagrams.witness(taken, columnCount(this.scheme.inputs));
        for (const [exit, region] of known(this.step({ module, node: index }, {}, inputs).next.node) ?? [])
          exits.set(exit, diagrams.or(exits.get(exit) ?? 0, diagrams.and(taken, region)));
      }
      this.exits.set(keyOf({ module, node: index }), exits);
    }
    return known(start) ?? new Map();
  }

  /** Strikes off the part of a region in which the circuit goes to a state at a position. */
  private settle(trial: Trial, region: Bdd, at: Position, then: (state: number, where: Bdd) => void): void {
    const { diagrams } = this.subject;
    for (const state of this.statesOf(at)) {
      const open = diagrams.and(trial.open, region);
      if (open === 0) return;
      const where = diagrams.and(open, this.subject.within(trial.cycle.next, this.map.states[state].code));
      if (where === 0) continue;
      trial.open = diagrams.without(trial.open, where);
      then(state, where);
    }
  }

  /** Ends a cycle before a node, with the stack as it was. */
  private stopAt(trial: Trial, region: Bdd, at: Position): void {
    const idle = this.subject.diagrams.and(region, trial.cycle.idle);
    this.settle(trial, idle, at, (state) => this.visit(state, trial.frame));
  }

  /** Ends a cycle by taking a node, if it is a call or an End. */
  private stopAfter(trial: Trial, region: Bdd, at: Position): void {
    const node = this.nodeAt(at);
    const { frame, cycle } = trial;
    if (node.kind === 'call') this.call(trial, region, at, node);
    if (node.kind !== 'end' || !frame.call) return;
    const { next } = this.step(at, { stack: [frame.call] });
    this.settle(trial, this.subject.diagrams.and(region, cycle.pop), next, (state) => {
      frame.returnsTo.add(state);
      for (const below of frame.below) this.visit(state, below);
    });
  }

  /** Each module that a call may enter, with the contents of the bindings under which it does. */
  private entriesOf(at: Position, { callee }: CallNode): { entry: Position; bound: Bdd }[] {
    if (callee.kind === 'module') return [{ entry: this.step(at).next, bound: 1 }];
    const { versions } = this.scheme.virtuals[callee.index];
    const bits = this.control.binding(callee.index);
    let others = 1;
    return versions.map((_, version) => {
      const number = bits.map((_, bit) => (version >> bit) & 1).join('');
      const bound = version === versions.length - 1 ? others : this.subject.within(bits, number);
      others = this.subject.diagrams.without(others, bound);
      return { entry: this.step(at, { bindings: this.start.bindings.with(callee.index, version) }).next, bound };
    });
  }

  private call(trial: Trial, region: Bdd, at: Position, node: CallNode): void {
    const { subject, control, map } = this;
    const { diagrams } = subject;
    const { cycle, frame } = trial;
    if (map.overflow) {
      const halts = [control.full, cycle.idle, subject.within(cycle.next, map.overflow.halted)];
      const halting = halts.reduce((all, one) => diagrams.and(all, one), region);
      trial.open = diagrams.without(trial.open, halting);
    }
    // Returning to such a call only hands the same value to the call below, so its frame may be left out.
    const isTail = node.next.every((next, value) => {
      const after = this.nodeAt({ module: at.module, node: next });
      return after.kind === 'end' && after.value === value;
    });
    for (const { entry, bound } of this.entriesOf(at, node)) {
      const entering = diagrams.and(region, bound);
      const before = trial.open;
      if (isTail) this.stopAt(trial, entering, entry);
      this.tailCalls ||= trial.open !== before;
      this.settle(trial, diagrams.without(diagrams.and(entering, cycle.push), control.full), entry, (state, where) => {
        const bitOf = (bit: Bdd): string =>
          !diagrams.takes(bit, 1, where) ? '0' : diagrams.takes(bit, 0, where) ? '-' : '1';
        const pushed = this.frameOf(cycle.data.map(bitOf).join(''), at);
        pushed.below.add(frame);
        this.visit(state, pushed);
        for (const resumed of pushed.returnsTo) this.visit(resumed, frame);
      });
    }
  }

  private check(state: number, frame: Frame): void {
    const { subject, scheme } = this;
    const { diagrams } = subject;
    const { code, at } = this.map.states[state];
    const cycle = this.control.cycle(code);
    const trial: Trial = { state, frame, cycle, open: subject.within(this.control.top, frame.word) };
    const shows = (outputs: Cube): Bdd => subject.within(cycle.outputs, `${outputs}0`);
    const resting = shows(scheme.restOutputs);
    for (const [node, region] of this.exitsFrom(at)) {
      const exit = { module: at.module, node };
      const silent = diagrams.and(region, resting);
      if (this.nodeAt(exit).kind === 'operation') {
        const { next, operation = scheme.restOutputs } = this.step(exit);
        const shown = diagrams.and(region, shows(operation));
        this.stopAt(trial, shown, next);
        this.stopAfter(trial, shown, { module: next.module, node: next.node });
      } else this.stopAfter(trial, silent, exit);
      if (node !== at.node) this.stopAt(trial, silent, exit);
    }
    // Last, so that an empty operation is never taken for a cycle that makes no progress.
    this.settle(trial, diagrams.and(resting, cycle.idle), at, (next) => {
      this.idles[state].push(next);
      this.visit(next, frame);
    });
    if (trial.open === 0) return;
    const inputs = diagrams.witness(trial.open, columnCount(scheme.inputs));
    const where = `before '${this.nodeAt(at).text}' in ${scheme.modules[at.module].name}`;
    claim(false, `${where}, the circuit leaves the scheme under the inputs '${inputs}'`);
  }

  private checkHalted(halted: Cube): void {
    const { subject } = this;
    const { outputs, next, idle } = this.control.cycle(halted);
    const shown = subject.within(outputs, `${this.scheme.restOutputs}1`);
    claim(idle === 1 && shown === 1 && subject.within(next, halted) === 1, 'the circuit does not stay halted');
  }

  /** A circuit that does not watch its stack must never fill it beyond its depth. */
  private checkHeight(): void {
    const frames = [...this.frames.values()];
    const below = (frame: number): number[] => [...frames[frame].below].map(({ number }) => number);
    const { postOrder, loop } = depthFirst(frames.keys(), below);
    const heights: number[] = [];
    for (const frame of loop ? [] : postOrder)
      heights[frame] = below(frame).reduce((most, under) => Math.max(most, heights[under] + 1), 0);
    claim(!loop && heights.every((height) => height <= this.map.depth), 'the stack can overflow unnoticed');
  }
}
