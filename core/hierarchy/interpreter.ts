// The reference interpreter: what a scheme means.
import { cubeContains, type Cube } from '../logic/cube.ts';
import { columnCount } from '../machine/machine.ts';
import { MAIN, type Scheme } from './scheme.ts';

export interface Position {
  readonly module: number;
  readonly node: number;
}

/** All that a running scheme remembers. Its position is the node that the next step takes. */
export interface Configuration extends Position {
  /** The call nodes that are open, outermost first. */
  readonly stack: readonly Position[];
  /** For each virtual module, the index of its version. */
  readonly bindings: readonly number[];
  /** It has halted at a call for which the stack had no room. */
  readonly overflow: boolean;
}

export interface SchemeStep {
  readonly next: Configuration;
  /** The outputs, if the step was an operation. */
  readonly operation?: Cube;
}

/** One clock cycle in the reference timing, where only operations take time. */
export interface SchemeCycle {
  readonly inputs: string;
  readonly outputs: Cube;
  /** The nodes taken, in order. The last is the operation, or the call that overflows; none once halted. */
  readonly path: readonly Position[];
  /** Its stack is that under which the operation ran. */
  readonly next: Configuration;
}

export function startScheme(scheme: Scheme): Configuration {
  const bindings = scheme.virtuals.map(() => 0);
  return { module: MAIN, node: scheme.modules[MAIN].entry, stack: [], bindings, overflow: false };
}

/** Later calls of a virtual module enter this version. */
export function rebind(scheme: Scheme, at: Configuration, virtual: number, version: number): Configuration {
  if (!scheme.virtuals[virtual]?.versions[version])
    throw new Error(`The scheme has no version number ${version} of a virtual module number ${virtual}.`);
  return { ...at, bindings: at.bindings.with(virtual, version) };
}

/** Takes one node. Only a condition reads the inputs. */
export function stepNode(scheme: Scheme, at: Configuration, inputs: string): SchemeStep {
  if (at.overflow) return { next: at };
  const node = scheme.modules[at.module].nodes[at.node];
  switch (node.kind) {
    case 'operation':
      return { next: { ...at, node: node.next[0] }, operation: node.outputs };
    case 'condition': {
      const taken = node.branches.findIndex(({ when }) => when.some((cube) => cubeContains(cube, inputs)));
      return { next: { ...at, node: node.next[taken] } };
    }
    case 'call': {
      if (at.stack.length >= scheme.stackDepth) return { next: { ...at, overflow: true } };
      const { kind, index } = node.callee;
      const module = kind === 'module' ? index : scheme.virtuals[index].versions[at.bindings[index]].module;
      const stack = [...at.stack, { module: at.module, node: at.node }];
      return { next: { ...at, module, node: scheme.modules[module].entry, stack } };
    }
    case 'end': {
      const { module, node: call } = at.stack[at.stack.length - 1];
      const resumed = scheme.modules[module].nodes[call].next[node.value];
      return { next: { ...at, module, node: resumed, stack: at.stack.slice(0, -1) } };
    }
  }
}

/** Calls that perform nothing can be nested so that their number doubles with each level. */
const MAX_PATH = 1_000_000;

/** Takes nodes up to and including the next operation. */
export function stepCycle(scheme: Scheme, from: Configuration, inputs: string): SchemeCycle {
  const width = columnCount(scheme.inputs);
  if (inputs.length !== width || !/^[01]*$/.test(inputs))
    throw new Error(`"${inputs}" is not an input vector: it needs ${width} bits, each 0 or 1.`);
  const path: Position[] = [];
  let at = from;
  while (!at.overflow) {
    if (path.push({ module: at.module, node: at.node }) > MAX_PATH)
      throw new Error(`The scheme takes over ${MAX_PATH} nodes without an operation.`);
    const { next, operation } = stepNode(scheme, at, inputs);
    if (operation !== undefined) return { inputs, outputs: operation, path, next };
    at = next;
  }
  return { inputs, outputs: scheme.restOutputs, path, next: at };
}

/** A run from reset, one input vector a cycle. */
export function simulateScheme(scheme: Scheme, vectors: readonly string[], from = startScheme(scheme)): SchemeCycle[] {
  let at = from;
  return vectors.map((inputs) => {
    const cycle = stepCycle(scheme, at, inputs);
    at = cycle.next;
    return cycle;
  });
}

/** The names of the modules that are running, the main one first. */
export function openModules(scheme: Scheme, at: Configuration): string[] {
  return [...at.stack, at].map(({ module }) => scheme.modules[module].name);
}
