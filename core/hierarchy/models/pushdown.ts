import { reachedFrom } from '../graph.ts';
import { calleeModules, isTailCall, MAIN, type Action, type Callee, type MarkedScheme } from '../scheme.ts';

/** A marked scheme, with what every model needs to know of its calls. Plain data. */
export interface Pushdown {
  readonly marked: MarkedScheme;
  /** Whether a call that only End follows pushes nothing, so that its callee returns through several levels at once. */
  readonly tailCalls: boolean;
  /** The marked states that the circuit has, the reset state first. A tail call is never resumed. */
  readonly kept: readonly number[];
  /** The words of the stack. */
  readonly depth: number;
  readonly canOverflow: boolean;
}

export type CallAction = Extract<Action, { kind: 'call' }>;

export function pushes(
  { marked, tailCalls }: Pick<Pushdown, 'marked' | 'tailCalls'>,
  state: number,
  action: Action,
): boolean {
  if (action.kind !== 'call') return false;
  const module = marked.scheme.modules[marked.states[state].module];
  return !tailCalls || !isTailCall(module, module.nodes[action.node].next);
}

interface Call {
  readonly from: number;
  readonly action: CallAction;
  readonly pushed: boolean;
  readonly modules: readonly number[];
}

type Calling = Pick<Pushdown, 'marked' | 'tailCalls' | 'kept'>;

function callsOf(machine: Calling): Call[] {
  const { states, scheme } = machine.marked;
  return machine.kept.flatMap((state) =>
    states[state].moves.flatMap(({ action }) => {
      if (action.kind !== 'call') return [];
      const modules = calleeModules(scheme, action.callee);
      return [{ from: states[state].module, action, pushed: pushes(machine, state, action), modules }];
    }),
  );
}

/** The virtual modules in their order, then the modules that are called by name. */
export function calleesOf(machine: Pushdown): Callee[] {
  const named = callsOf(machine).flatMap(({ action: { callee } }) => (callee.kind === 'module' ? [callee.index] : []));
  return [
    ...machine.marked.scheme.virtuals.map((_, index): Callee => ({ kind: 'virtual', index })),
    ...[...new Set(named)].sort((a, b) => a - b).map((index): Callee => ({ kind: 'module', index })),
  ];
}

/** For each state that is pushed, the modules whose End may return to it. */
export function returnStates(machine: Pushdown): Map<number, Set<number>> {
  const calls = callsOf(machine);
  const tailCallees = machine.marked.scheme.modules.map((): number[] => []);
  for (const { from, pushed, modules } of calls) if (!pushed) tailCallees[from].push(...modules);
  const during = new Map<number, Set<number>>();
  for (const { action, pushed, modules } of calls) {
    if (!pushed) continue;
    const roots = [...(during.get(action.resume) ?? []), ...modules];
    during.set(
      action.resume,
      reachedFrom(roots, (module) => tailCallees[module]),
    );
  }
  return during;
}

/** The control logic knows of a reloadable module only its first state, in which it waits for the template. */
export function wiredState({ states, entries, scheme }: MarkedScheme, state: number): number {
  const { module } = states[state];
  return scheme.modules[module].reloadable ? entries[module] : state;
}

export function wiredStates({ marked, kept }: Pushdown): number[] {
  return kept.filter((state) => wiredState(marked, state) === state);
}

export function readsResult({ states }: MarkedScheme, state: number): boolean {
  return states[state].moves.some(({ returned }) => returned !== undefined);
}

/** The longest chain of pushes. One longer than the list of modules has met a module twice, and so has no end. */
function mostWords(machine: Calling): number {
  const { modules } = machine.marked.scheme;
  const callsFrom = modules.map((): Call[] => []);
  for (const call of callsOf(machine)) callsFrom[call.from].push(call);
  const words = modules.map(() => -1);
  words[MAIN] = 0;
  const pending = new Set([MAIN]);
  for (const module of pending) {
    pending.delete(module);
    if (words[module] >= modules.length) return Infinity;
    for (const { pushed, modules: callees } of callsFrom[module])
      for (const callee of callees) {
        if (words[callee] >= words[module] + Number(pushed)) continue;
        words[callee] = words[module] + Number(pushed);
        pending.add(callee);
      }
  }
  return words.reduce((most, count) => Math.max(most, count));
}

export function pushdownOf(marked: MarkedScheme, tailCalls: boolean): Pushdown {
  const successors = (state: number): number[] =>
    marked.states[state].moves.flatMap(({ action }) => {
      if (action.kind === 'goto') return [action.state];
      return action.kind === 'call' && pushes({ marked, tailCalls }, state, action) ? [action.resume] : [];
    });
  const kept = [...reachedFrom(marked.entries, successors)].sort((a, b) => a - b);
  const needed = mostWords({ marked, tailCalls, kept });
  const { stackDepth } = marked.scheme;
  return { marked, tailCalls, kept, depth: Math.min(needed, stackDepth), canOverflow: needed > stackDepth };
}
