import { depthFirst } from './graph.ts';
import { calleeModules, type Scheme } from './scheme.ts';

export interface CallGraph {
  /** For each module, those that it may call, each once. A virtual module stands for all its versions. */
  readonly callees: readonly (readonly number[])[];
  /** The modules, each after those that it calls, as far as recursion allows. */
  readonly calleesFirst: readonly number[];
  /** If there is recursion: one ring of modules, each of which calls the next. */
  readonly recursion?: readonly number[];
  /** Without recursion: the most calls that can be open. */
  readonly depth?: number;
}

export function callGraph(scheme: Pick<Scheme, 'modules' | 'virtuals'>): CallGraph {
  const callees = scheme.modules.map(({ nodes }) => [
    ...new Set(nodes.flatMap((node) => (node.kind === 'call' ? calleeModules(scheme, node.callee) : []))),
  ]);
  const { postOrder, loop } = depthFirst(callees.keys(), (module) => callees[module]);
  if (loop) return { callees, calleesFirst: postOrder, recursion: loop };
  const depths = callees.map(() => 0);
  for (const module of postOrder)
    for (const callee of callees[module]) depths[module] = Math.max(depths[module], depths[callee] + 1);
  return { callees, calleesFirst: postOrder, depth: depths[0] };
}
