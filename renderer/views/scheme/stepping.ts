// A debugger's steps over the interpreter. Each gives a new moment, which remembers the one before it.
import { counted } from '../../../core/formats/findings.ts';
import {
  rebind,
  startScheme,
  stepNode,
  type Configuration,
  type Position,
} from '../../../core/hierarchy/interpreter.ts';
import type { Scheme, SchemeNode } from '../../../core/hierarchy/scheme.ts';
import { columnCount } from '../../../core/machine/machine.ts';

/** A finished clock cycle, with the module that was running at its end. */
export interface Cycle {
  readonly inputs: string;
  readonly outputs: string;
  readonly module: number;
  readonly earlier?: Cycle;
}

export interface Moment {
  readonly at: Configuration;
  readonly inputs: string;
  readonly lastCycle?: Cycle;
  /** Whether a condition has read the inputs in the present cycle. */
  readonly hasRead: boolean;
  /** What the last logic function to end gave. */
  readonly returned?: { readonly module: number; readonly value: 0 | 1 };
  /** Why the last step ended short of its goal. */
  readonly note?: string;
  readonly before?: Moment;
}

export type Stride = 'node' | 'into' | 'over' | 'out' | 'cycle';

const MOST_NODES = 1000;

export function firstMoment(scheme: Scheme): Moment {
  return { at: startScheme(scheme), inputs: '0'.repeat(columnCount(scheme.inputs)), hasRead: false };
}

const nodeAt = ({ modules }: Scheme, { module, node }: Position): SchemeNode => modules[module].nodes[node];

/** The tests for exceptions are not drawn: the node that they lead on to stands for them. */
export function drawnAt(scheme: Scheme, at: Position): number {
  const { role, next } = nodeAt(scheme, at);
  return role === 'exception' ? next[next.length - 1] : at.node;
}

function closeCycle(moment: Moment, outputs: string): Moment {
  const { at, inputs, lastCycle: earlier } = moment;
  return {
    ...moment,
    hasRead: false,
    lastCycle: { inputs, outputs, module: at.module, earlier },
  };
}

/** One drawn node, or the entry into a handler. */
function takeNode(scheme: Scheme, moment: Moment): Moment {
  const { at, inputs } = moment;
  const node = nodeAt(scheme, at);
  const { next, operation } = stepNode(scheme, at, inputs);
  const moved = { ...moment, at: next, hasRead: moment.hasRead || node.kind === 'condition' };
  if (operation !== undefined) return closeCycle(moved, operation);
  if (node.kind === 'condition' && node.role) return takeNode(scheme, moved);
  const returns = node.kind === 'end' && scheme.modules[at.module].kind === 'function';
  return returns ? { ...moved, returned: { module: at.module, value: node.value } } : moved;
}

const GOALS: Record<Stride, (from: Moment, last: Moment, now: Moment) => boolean> = {
  node: () => true,
  into: (_, last, now) => now.at.stack.length > last.at.stack.length,
  over: (from, _, now) => now.at.stack.length <= from.at.stack.length,
  out: (from, _, now) => now.at.stack.length < from.at.stack.length,
  cycle: (from, _, now) => now.lastCycle !== from.lastCycle,
};

const keyOf = (at: Configuration): string => [...at.stack, at].map(({ module, node }) => `${module}.${node}`).join();

/** The inputs stay as they are, so a configuration that comes again would come for ever. */
export function step(scheme: Scheme, from: Moment, stride: Stride): Moment {
  const seen = new Set([keyOf(from.at)]);
  let now: Moment = { ...from, before: from, note: undefined };
  while (!now.at.overflow) {
    const last = now;
    now = takeNode(scheme, last);
    if (now.at.overflow || GOALS[stride](from, last, now)) break;
    const key = keyOf(now.at);
    if (seen.has(key)) return { ...now, note: 'With these inputs the scheme goes round a loop. Change one to go on.' };
    if (seen.add(key).size > MOST_NODES) return { ...now, note: `Paused after ${counted(MOST_NODES, 'node')}.` };
  }
  return now;
}

/** A cycle has one set of inputs, so one whose conditions have read them ends here, without an operation. */
export function withInputs(scheme: Scheme, from: Moment, inputs: string): Moment {
  if (inputs === from.inputs) return from;
  return { ...(from.hasRead ? closeCycle(from, scheme.restOutputs) : from), inputs, note: undefined };
}

export function withBinding(scheme: Scheme, from: Moment, virtual: number, version: number): Moment {
  return { ...from, at: rebind(scheme, from.at, virtual, version) };
}

export function cyclesOf({ lastCycle }: Moment): Cycle[] {
  const cycles: Cycle[] = [];
  for (let cycle = lastCycle; cycle; cycle = cycle.earlier) cycles.push(cycle);
  return cycles.reverse();
}
