import { cubeContains } from '../../logic/cube.ts';
import { Random } from '../../logic/random.ts';
import { columnCount } from '../../machine/machine.ts';
import { simulateScheme } from '../interpreter.ts';
import { pushes, type Pushdown } from '../models/pushdown.ts';
import { calleeModules, MAIN, type Callee, type Marking, type Move, type Scheme } from '../scheme.ts';

/** A write to the bindings, by the numbers of a virtual module and of its version. */
export interface Rebinding {
  readonly virtual: number;
  readonly version: number;
}

/** A marked scheme in a model's timing, one move a cycle. It knows nothing of codes or circuits. */
export class MarkedRun {
  state: number;
  /** The states to return to, the outermost first. */
  stack: number[] = [];
  overflow = false;
  /** A reset leaves them as they are. */
  readonly bindings: number[];
  private result = 0;
  private readonly machine: Pushdown;

  constructor(machine: Pushdown) {
    this.machine = machine;
    this.state = machine.marked.entries[MAIN];
    this.bindings = machine.marked.scheme.virtuals.map(() => 0);
  }

  reset(): void {
    [this.state, this.stack, this.overflow] = [this.machine.marked.entries[MAIN], [], false];
  }

  /** The moves that the inputs choose from. */
  get moves(): readonly Move[] {
    const { moves } = this.machine.marked.states[this.state];
    return this.overflow ? [] : moves.filter(({ returned = this.result }) => returned === this.result);
  }

  moveFor(inputs: string): Move | undefined {
    return this.moves.find(({ when }) => when.some((cube) => cubeContains(cube, inputs)));
  }

  /** The scheme's outputs and `overflow`, in a cycle that is about to make this move. */
  outputs(move: Move | undefined): string {
    return (move?.outputs ?? this.machine.marked.scheme.restOutputs) + Number(this.overflow);
  }

  entryOf(callee: Callee): number {
    const { scheme, entries } = this.machine.marked;
    return entries[calleeModules(scheme, callee)[callee.kind === 'virtual' ? this.bindings[callee.index] : 0]];
  }

  take({ action }: Move): void {
    if (action.kind === 'goto') this.state = action.state;
    else if (action.kind === 'return') [this.state, this.result] = [this.stack.pop() ?? this.state, action.value];
    else {
      const isPush = pushes(this.machine, this.state, action);
      this.overflow = isPush && this.stack.length === this.machine.depth;
      if (this.overflow) return;
      if (isPush) this.stack.push(action.resume);
      this.state = this.entryOf(action.callee);
    }
  }

  rebind({ virtual, version }: Rebinding): void {
    this.bindings[virtual] = version;
  }
}

export function randomBits(random: Random, width: number): string {
  return Array.from({ length: width }, () => random.below(2)).join('');
}

const MEASURED_OPERATIONS = 2000;
const MOST_MEASURED_CYCLES = 200_000;

const ratio = (cycles: number, operations: number): number =>
  Math.round((1000 * cycles) / Math.max(1, operations)) / 1000;

/** The inputs change only after an operation, so every model and marking takes the same way until an overflow. */
export function cyclesPerOperation(machine: Pushdown): number {
  const [run, random] = [new MarkedRun(machine), new Random(1)];
  const width = columnCount(machine.marked.scheme.inputs);
  let [cycles, operations, inputs] = [0, 0, randomBits(random, width)];
  for (; operations < MEASURED_OPERATIONS && cycles < MOST_MEASURED_CYCLES; cycles++) {
    const move = run.moveFor(inputs);
    if (move) run.take(move);
    if (move?.operation !== undefined) operations++;
    if (move?.operation !== undefined || run.overflow) inputs = randomBits(random, width);
    if (run.overflow) run.reset();
  }
  return ratio(cycles, operations);
}

/** Flattened, calls take no time. Moore marking spends a cycle on the conditions before an operation. */
export function flatCyclesPerOperation(scheme: Scheme, marking: Marking): number {
  if (marking === 'mealy') return 1;
  const random = new Random(1);
  const vectors = Array.from({ length: MEASURED_OPERATIONS }, () => randomBits(random, columnCount(scheme.inputs)));
  const deciding = simulateScheme(scheme, vectors).filter(({ path }) =>
    path.some(({ module, node }) => scheme.modules[module].nodes[node].kind === 'condition'),
  );
  return ratio(vectors.length + deciding.length, vectors.length);
}
