// The steps of a stack machine's bench. What they expect comes from the marked scheme, never from the circuit.
import type { Step, Tour } from '../../hdl/tour.ts';
import { Random } from '../../logic/random.ts';
import { ANY_STATE, columnCount } from '../../machine/machine.ts';
import { callGraph } from '../call-graph.ts';
import { reachedFrom } from '../graph.ts';
import { pushes, type Pushdown } from '../models/pushdown.ts';
import { calleeModules, type Action, type Move } from '../scheme.ts';
import type { SchemeDesign } from './design.ts';
import { MarkedRun, randomBits, type Rebinding } from './marked-run.ts';
import { bindingColumns } from './run.ts';

export interface SchemeTour extends Tour {
  /** The moves of all states; `transitions` of them are taken. */
  readonly moves: number;
  readonly overflows: boolean;
}

const [FEWEST_CYCLES, MOST_CYCLES, TRIES] = [100, 20_000, 4];
const LOOKAHEAD = 100;
const DISCOUNT = 0.95;

/** For each move, how soon a recursive call can follow it: the way to fill the stack. */
function recursionPromise(machine: Pushdown): Map<Move, number> {
  const { states, entries, scheme } = machine.marked;
  const { callees } = callGraph(scheme);
  const reached = callees.map((_, module) => reachedFrom([module], (caller) => callees[caller]));
  const promise = new Map<Move, number>();
  const best = states.map(() => 0);
  const valueOf = (state: number, action: Action): number => {
    if (action.kind !== 'call') return action.kind === 'goto' ? DISCOUNT * best[action.state] : 0;
    const isPush = pushes(machine, state, action);
    const entered = calleeModules(scheme, action.callee).map(
      (module) => Number(isPush && reached[module].has(states[state].module)) + DISCOUNT * best[entries[module]],
    );
    return Math.max(DISCOUNT * best[action.resume], ...entered);
  };
  for (let round = 0; round < LOOKAHEAD; round++)
    for (const state of machine.kept)
      for (const move of states[state].moves) {
        promise.set(move, valueOf(state, move.action));
        best[state] = Math.max(best[state], promise.get(move) ?? 0);
      }
  return promise;
}

/** Always takes the move that it has taken least, and then, where it can, calls on until the stack overflows. */
export function planSchemeTour({ machine, circuit, options }: SchemeDesign): SchemeTour {
  const { scheme, states } = machine.marked;
  const [run, random] = [new MarkedRun(machine), new Random(options.seed)];
  const steps: Step[] = [];
  const taken = new Map<Move, number>();
  const moves = machine.kept.reduce((sum, state) => sum + states[state].moves.length, 0);
  const columns = columnCount(circuit.inputs);
  let overflows = false;

  const inputsFor = (move: Move | undefined): string =>
    move
      ? random.pick(move.when).replaceAll('-', () => `${random.below(2)}`)
      : randomBits(random, columnCount(scheme.inputs));
  const add = (move: Move | undefined, enable: boolean, rebind?: Rebinding): void => {
    const inputs = (inputsFor(move) + bindingColumns(scheme, rebind)).padEnd(columns, '0');
    const [from, outputs] = [run.overflow ? ANY_STATE : run.state, run.outputs(move)];
    if (move && enable) {
      run.take(move);
      taken.set(move, (taken.get(move) ?? 0) + 1);
    }
    if (rebind) run.rebind(rebind);
    steps.push({ reset: false, enable, inputs, outputs, from, to: run.overflow ? ANY_STATE : run.state });
  };
  const reset = (): void => {
    const from = steps.at(-1)?.to ?? ANY_STATE;
    run.reset();
    const outputs = '-'.repeat(circuit.drivers.length);
    steps.push({ reset: true, enable: true, inputs: '0'.repeat(columns), outputs, from, to: run.state });
  };
  const canReset = !scheme.pinout || scheme.pinout.reset !== undefined;
  /** Makes the move that scores highest. Says whether the run can go on. */
  const advance = (score: (move: Move) => number): boolean => {
    if (circuit.clocking.enable && random.chance(0.15)) add(random.pick(run.moves), false);
    const virtual = random.below(scheme.virtuals.length);
    const version = random.below(scheme.virtuals.at(virtual)?.versions.length ?? 0);
    const rebind = scheme.virtuals.length > 0 && random.chance(0.2) ? { virtual, version } : undefined;
    add(random.shuffled(run.moves).sort((a, b) => score(b) - score(a))[0], true, rebind);
    if (!run.overflow) return true;
    overflows = true;
    for (let cycle = 0; cycle < 3; cycle++) add(undefined, true);
    if (canReset) reset();
    return canReset;
  };

  if (canReset) reset();
  const leastTaken = (move: Move): number => -(taken.get(move) ?? 0);
  /** Goes on until it is `done`, or its `progress` has long stood still. A reset frees it from a loop with no way out. */
  const pursue = (score: (move: Move) => number, progress: () => number, done: () => boolean): void => {
    const [end, patience] = [steps.length + MOST_CYCLES, FEWEST_CYCLES + 2 * moves];
    for (let [record, still] = [-1, 0]; !done() && steps.length < end && still < TRIES * patience; still++) {
      if (!advance(score)) return;
      if (progress() > record) [record, still] = [progress(), 0];
      else if (canReset && still % patience === 0) reset();
    }
  };
  pursue(
    leastTaken,
    () => taken.size,
    () => taken.size === moves && steps.length >= FEWEST_CYCLES,
  );
  if (machine.canOverflow && !overflows && machine.depth < MOST_CYCLES) {
    const promise = recursionPromise(machine);
    pursue(
      (move) => promise.get(move) || leastTaken(move),
      () => run.stack.length,
      () => overflows,
    );
  }
  return { steps, runs: [{ first: 0, last: steps.length - 1 }], transitions: taken.size, moves, overflows };
}
