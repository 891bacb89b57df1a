// What a scheme must keep to, beyond its syntax and names. Each check is linear in the scheme's size.
import type { Diagnostic } from '../formats/diagnostic.ts';
import { counted, quoted } from '../formats/findings.ts';
import { callGraph } from './call-graph.ts';
import { ADD_AN_OPERATION } from './drafts.ts';
import { depthFirst, reachedFrom } from './graph.ts';
import { schemeError, schemeProblem } from './problems.ts';
import { calleeModules, type Module, type Scheme, type SchemeNode, type SchemePlace } from './scheme.ts';

export type Modules = Pick<Scheme, 'file' | 'modules' | 'virtuals'>;

const MOST_NAMES_SHOWN = 8;

/**
 * For each module, the values that it can return along nodes that `passes` allows. The search runs in all modules at
 * once: it stops at a call, and goes on from there when the callee is found to return.
 */
function returnedValues(scheme: Modules, passes: (node: SchemeNode) => boolean): Set<number>[] {
  const { modules } = scheme;
  const values = modules.map(() => new Set<number>());
  const callers = modules.map((): { module: number; next: readonly number[] }[] => []);
  const seen = modules.map(() => new Set<number>());
  const pending = modules.map(({ entry }, module) => [module, entry]);
  for (const [module, index] of pending) {
    const node = modules[module].nodes[index];
    if (seen[module].has(index) || !passes(node)) continue;
    seen[module].add(index);
    if (node.kind === 'call')
      for (const callee of calleeModules(scheme, node.callee)) {
        callers[callee].push({ module, next: node.next });
        for (const value of values[callee]) pending.push([module, node.next[value]]);
      }
    else if (node.kind !== 'end') for (const next of node.next) pending.push([module, next]);
    else if (!values[module].has(node.value)) {
      values[module].add(node.value);
      for (const caller of callers[module]) pending.push([caller.module, caller.next[node.value]]);
    }
  }
  return values;
}

/** A node on a loop that nothing leaves. */
function trappedNode({ nodes }: Module, endless: readonly number[]): SchemeNode | undefined {
  const before = nodes.map((): number[] => []);
  nodes.forEach(({ next }, index) => next.forEach((to) => before[to].push(index)));
  const ends = [...nodes.keys()].filter((index) => nodes[index].kind === 'end' || nodes[index].role === 'restart');
  const free = reachedFrom([...ends, ...endless], (index) => before[index]);
  const trapped = [...nodes.keys()].filter((index) => !free.has(index));
  const { loop } = depthFirst(trapped, (index) => nodes[index].next);
  return loop && nodes[loop[0]];
}

/** The errors of modules as they are written. `endless` lists, for each, the nodes that count as an End. */
export function checkModules(scheme: Modules, endless: readonly (readonly number[])[]): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const silent = returnedValues(scheme, ({ kind }) => kind !== 'operation');
  const silentlyAfter = (node: SchemeNode): readonly number[] => {
    if (node.kind !== 'call') return node.kind === 'condition' ? node.next : [];
    const callees = calleeModules(scheme, node.callee);
    return node.next.filter((_, value) => callees.some((callee) => silent[callee].has(value)));
  };
  scheme.modules.forEach((module, index) => {
    const { nodes, name } = module;
    const trapped = trappedNode(module, endless[index]);
    if (trapped) {
      const mend = "give its loop a way out; only a 'loop' in the main module may run for ever";
      problems.push(
        schemeProblem(scheme, trapped.place, 'no-end', `this node cannot reach the End of ${quoted(name)}`, mend),
      );
    }
    const loop = depthFirst(nodes.keys(), (node) => silentlyAfter(nodes[node])).loop?.map((node) => nodes[node]);
    if (!loop) return;
    const call = loop.find(({ kind }) => kind === 'call');
    const message = call
      ? `this loop can go round on conditions alone, since ${quoted(call.text)} can return without an operation`
      : 'this loop holds conditions alone, so it takes no time';
    problems.push(schemeProblem(scheme, loop[0].place, 'silent-loop', message, ADD_AN_OPERATION));
  });
  return problems.length > 0 ? problems : endlessRecursion(scheme);
}

/** The call by which the first module of a ring enters the second. */
function ringCall(scheme: Modules, ring: readonly number[]): { place?: SchemePlace; names: string } {
  const call = scheme.modules[ring[0]].nodes.find(
    (node) => node.kind === 'call' && calleeModules(scheme, node.callee).includes(ring[1 % ring.length]),
  );
  const names = ring.slice(0, MOST_NAMES_SHOWN).map((module) => scheme.modules[module].name);
  return {
    place: call?.place,
    names: [...names, ...(ring.length > names.length ? ['...'] : []), names[0]].join(' -> '),
  };
}

function endlessRecursion(scheme: Modules): Diagnostic[] {
  const values = returnedValues(scheme, () => true);
  const { callees } = callGraph(scheme);
  const neverReturns = (module: number): boolean => values[module].size === 0;
  const { loop } = depthFirst([...values.keys()].filter(neverReturns), (module) =>
    callees[module].filter(neverReturns),
  );
  if (!loop) return [];
  const { place, names } = ringCall(scheme, loop);
  const message = `this call cannot reach End: every path calls again (${names})`;
  return [schemeProblem(scheme, place, 'no-end', message, 'add a path that returns without the call')];
}

/** Where a scheme recurses, and through which modules. */
export function findRecursion(scheme: Modules): { place?: SchemePlace; names: string } | undefined {
  const { recursion } = callGraph(scheme);
  return recursion && ringCall(scheme, recursion);
}

/** The depth that the designer gave, else that of the call graph. */
export function stackDepthOf(scheme: Modules, given: number | undefined, place: SchemePlace | undefined): number {
  const { depth = 0, recursion } = callGraph(scheme);
  if (recursion && given === undefined) {
    const { place, names } = ringCall(scheme, recursion);
    const mend = "say how many calls may be open, with a line such as 'stack 16'";
    throw schemeError(
      scheme,
      place,
      'no-stack-depth',
      `this call is recursive (${names}), and the stack has no depth`,
      mend,
    );
  }
  if (given === undefined || given >= depth) return given ?? depth;
  const message = `the stack holds ${counted(given, 'call')}, but ${depth} can be open`;
  throw schemeError(scheme, place, 'stack-depth', message, 'give no depth: without recursion, the call graph tells it');
}
