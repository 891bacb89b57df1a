import { cubeContains, cubesMeet, intersectCubes, type Cube } from '../logic/cube.ts';
import { Random } from '../logic/random.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine, type Transition } from '../machine/machine.ts';

/** One clock cycle of a bench. */
export interface Step {
  readonly reset: boolean;
  /** The clock enable, if there is one. */
  readonly enable: boolean;
  readonly inputs: string;
  /** What the machine specifies for these inputs in the state `from`. */
  readonly outputs: Cube;
  /** The state before the step, and the one that its inputs ask for; `ANY_STATE` if it is not known. */
  readonly from: number;
  readonly to: number;
}

/** A table of steps, and the stretches of it to play, in order. A stretch may be played many times. */
export interface Tour {
  readonly steps: readonly Step[];
  readonly runs: readonly { readonly first: number; readonly last: number }[];
  /** How many pairs of a reachable state and a row the tour takes: all, unless the machine has no reset pin. */
  readonly transitions: number;
}

/** The longest way that is written out step by step. */
const LONGEST_DETOUR = 8;

/** A run without resets is written out step by step, and ends here. */
const LONGEST_RUN = 100_000;

/** For each state that was found, the state before it and the row from there, in breadth-first order. */
type Ways = Map<number, { from: number; row: Transition } | undefined>;

/**
 * Plans a tour greedily: take a row that is still due; if the state has none, go to the nearest that has.
 *
 * Some machines need quadratically many cycles (a counter with a clear must count up again after each clear), but the
 * table need not grow so. A far state is reached from reset along the breadth-first tree, which is cut into chains
 * that follow the largest subtree. Each chain is stored once, and since leaving a chain at least halves the subtree,
 * any way from reset is made of a logarithmic number of stretches.
 */
class Planner {
  private readonly steps: Step[] = [];
  private readonly runs: { first: number; last: number }[] = [];
  private readonly random: Random;
  private readonly machine: Machine;
  private readonly rows: Transition[][];
  private readonly due: Transition[][];
  private readonly tree: Ways;
  private readonly heavyChild = new Map<number, number>();
  /** For the states of the stored chains, the step that enters each. */
  private readonly entries = new Map<number, number>();
  private state = ANY_STATE;

  constructor(machine: Machine, seed: number) {
    this.machine = machine;
    this.random = new Random(seed);
    this.rows = rowsByState(machine);
    // Taken from the end, so rows that stay in the state come first.
    this.due = this.rows.map((rows, state) => [
      ...rows.filter(({ to }) => to !== state).reverse(),
      ...rows.filter(({ to }) => to === state).reverse(),
    ]);
    this.tree = this.search(machine.reset, Infinity, () => false).ways;
    const sizes = machine.states.map(() => 1);
    for (const [state, way] of [...this.tree].reverse()) {
      if (!way) continue;
      sizes[way.from] += sizes[state];
      const rival = this.heavyChild.get(way.from);
      if (rival === undefined || sizes[state] > sizes[rival]) this.heavyChild.set(way.from, state);
    }
  }

  plan(withHolds: boolean): Tour {
    const order = [...this.tree.keys()];
    const transitions = order.reduce((sum, state) => sum + this.due[state].length, 0);
    const isDue = (state: number): boolean => this.due[state].length > 0;
    this.reset(this.blindStep(), true);
    for (const goal of order) {
      while (isDue(goal)) {
        this.travel(isDue, goal);
        this.takeDue(withHolds);
      }
    }
    this.observe();
    for (const enable of withHolds ? [false, true] : [true]) this.testReset(order, enable);
    return { steps: this.steps, runs: this.runs, transitions };
  }

  /** One run from power-up, which ends when it can reach no row that is still due. */
  planWithoutReset(withHolds: boolean): Tour {
    let transitions = 0;
    this.state = this.machine.reset;
    while (this.steps.length < LONGEST_RUN && this.walkToNearest((state) => this.due[state].length > 0, Infinity)) {
      this.takeDue(withHolds);
      transitions++;
    }
    this.observe();
    if (this.steps.length === 0) this.play(this.store(this.blindStep()));
    return { steps: this.steps, runs: this.runs, transitions };
  }

  private takeDue(withHolds: boolean): void {
    const row = this.due[this.state].pop() as Transition;
    // The hold has inputs that would leave the state, and the step after it shows that they did not.
    if (withHolds && row.to !== this.state) this.play(this.store({ ...this.stepOf(this.state, row), enable: false }));
    this.take(row);
  }

  /** Resets in a state whose outputs differ from the reset state's, so that an early or a missed reset shows. */
  private testReset(order: readonly number[], enable: boolean): void {
    for (const state of order) {
      for (const row of this.rows[state]) {
        const rival = this.rows[this.machine.reset].find(
          ({ when, outputs }) => cubesMeet(when, row.when) && !cubesMeet(outputs, row.outputs),
        );
        if (!rival) continue;
        const when = this.fill(intersectCubes(row.when, rival.when));
        this.travel((reached) => reached === state, state);
        this.reset(this.stepOf(state, { ...row, when }), enable);
        this.take({ ...rival, when });
        return;
      }
    }
  }

  /** Goes to the nearest goal, or to `fallback` if none is near. */
  private travel(isGoal: (state: number) => boolean, fallback: number): void {
    if (!this.walkToNearest(isGoal)) this.restartTo(fallback);
  }

  private search(start: number, limit: number, isGoal: (state: number) => boolean): { ways: Ways; goal?: number } {
    const ways: Ways = new Map([[start, undefined]]);
    const queue = [{ state: start, distance: 0 }];
    for (const { state, distance } of queue) {
      if (isGoal(state)) return { ways, goal: state };
      if (distance === limit) continue;
      for (const row of this.rows[state]) {
        if (row.to === ANY_STATE || ways.has(row.to)) continue;
        ways.set(row.to, { from: state, row });
        queue.push({ state: row.to, distance: distance + 1 });
      }
    }
    return { ways };
  }

  private walkToNearest(isGoal: (state: number) => boolean, limit = LONGEST_DETOUR): boolean {
    if (this.state === ANY_STATE) return false;
    const { ways, goal } = this.search(this.state, limit, isGoal);
    if (goal === undefined) return false;
    const rows: Transition[] = [];
    for (let way = ways.get(goal); way; way = ways.get(way.from)) rows.unshift(way.row);
    for (const row of rows) this.take(row);
    return true;
  }

  private restartTo(goal: number): void {
    this.observe();
    this.reset(this.blindStep(), this.random.chance(0.5));
    const path: number[] = [];
    for (let way = this.tree.get(goal); way; way = this.tree.get(way.from)) path.push(way.row.to);
    for (const state of path.reverse()) this.play(this.entries.get(state) ?? this.storeChain(state));
    this.state = goal;
  }

  /** Stores the steps into `head` and down its chain, and returns the first. */
  private storeChain(head: number): number {
    const first = this.steps.length;
    for (let way = this.tree.get(head); way; way = this.tree.get(this.heavyChild.get(way.row.to) ?? ANY_STATE))
      this.entries.set(way.row.to, this.store(this.stepOf(way.from, way.row)));
    return first;
  }

  /** A next state shows only in later outputs, so one more step follows before a reset wipes it. */
  private observe(): void {
    const rows = this.rows[this.state] ?? [];
    if (rows.length > 0) this.take(this.random.pick(rows));
  }

  private reset(step: Step, enable: boolean): void {
    this.play(this.store({ ...step, reset: true, enable, to: this.machine.reset }));
    this.state = this.machine.reset;
  }

  private take(row: Transition): void {
    const step = this.stepOf(this.state, row);
    this.play(this.store(step));
    this.state = step.to;
  }

  private blindStep(): Step {
    const [inputs, outputs] = [this.machine.inputs, this.machine.outputs].map((ports) =>
      '-'.repeat(columnCount(ports)),
    );
    return { reset: false, enable: true, inputs: this.fill(inputs), outputs, from: this.state, to: ANY_STATE };
  }

  /** A step that takes the row, and with it every other that its inputs happen to match. */
  private stepOf(from: number, row: Transition): Step {
    const inputs = this.fill(row.when);
    let { to, outputs } = row;
    for (const other of this.rows[from]) {
      if (other === row || !cubeContains(other.when, inputs)) continue;
      outputs = intersectCubes(outputs, other.outputs);
      if (to === ANY_STATE) to = other.to;
    }
    return { reset: false, enable: true, inputs, outputs, from, to };
  }

  private fill(cube: Cube): string {
    return cube.replace(/-/g, () => this.random.pick('01'));
  }

  private store(step: Step): number {
    return this.steps.push(step) - 1;
  }

  private play(step: number): void {
    const run = this.runs.at(-1);
    if (run?.last === step - 1) run.last = step;
    else this.runs.push({ first: step, last: step });
  }
}

/** A tour from power-up that takes every row of every reachable state, or as many as it can without a reset pin. */
export function planTour(machine: Machine, withHolds: boolean, seed: number): Tour {
  const planner = new Planner(machine, seed);
  return machine.pinout && !machine.pinout.reset ? planner.planWithoutReset(withHolds) : planner.plan(withHolds);
}
