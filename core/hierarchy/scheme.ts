// A hierarchical graph-scheme: modules, each a graph of nodes. All of it is plain data, safe to store as JSON.
//
// A scheme means a sequence of operations. It starts at the entry of module `MAIN` with an empty stack and takes one
// node a step (interpreter.ts). A clock cycle is any number of steps on that cycle's inputs, with at most one
// operation, and no condition after that operation. A cycle without an operation shows `restOutputs`.
//
// The reader leaves only four kinds of node. `if`, `while`, `switch`, `extends` and imports are resolved, and so are
// exceptions: each operation that can be interrupted is followed by a condition that calls the handlers.
//
// A scheme that has been read also keeps these promises (checks.ts):
// - Every module can be reached from `MAIN`, and every node from its module's entry. Nothing calls `MAIN`.
// - Every loop holds an operation, counting those that a call is sure to perform.
import type { Place } from '../formats/diagnostic.ts';
import type { Cover } from '../logic/cover.ts';
import type { Cube } from '../logic/cube.ts';
import type { Pinout, Port } from '../machine/machine.ts';

/** The module that runs after reset. It has no `end` node: its End is an operation with the role `restart`. */
export const MAIN = 0;

/** Libraries put one scheme's nodes in several files. */
export interface SchemePlace extends Place {
  readonly file: string;
}

interface NodeBase {
  /** The nodes that may follow, as indexes into the module's nodes. */
  readonly next: readonly number[];
  /** What a flow-chart writes in it. */
  readonly text: string;
  /** The designer's name for it. */
  readonly label?: string;
  readonly place?: SchemePlace;
  /**
   * For flow-charts only. `restart`: the End of the main module, an empty operation that leads back to its entry.
   * `exception`: a condition or call that was added for the handlers; its last `next` is the way on.
   */
  readonly role?: 'restart' | 'exception';
}

/** Shows its outputs for one cycle, and goes to `next[0]`. */
export interface OperationNode extends NodeBase {
  readonly kind: 'operation';
  /** Every output column, each `0` or `1`. They may equal `restOutputs`: such an operation only takes a cycle. */
  readonly outputs: Cube;
}

/** A two-way or multi-way node: goes to `next[i]` if the inputs lie in `branches[i]`. */
export interface ConditionNode extends NodeBase {
  readonly kind: 'condition';
  /** Each input vector lies in exactly one branch, and none is empty. The cubes of one branch may overlap. */
  readonly branches: readonly { readonly when: Cover; readonly text: string }[];
}

/** A module, or the version that a virtual module is bound to at the step of the call. */
export type Callee =
  { readonly kind: 'module'; readonly index: number } | { readonly kind: 'virtual'; readonly index: number };

/**
 * Pushes itself and goes to the callee's entry. If `stackDepth` calls are open already, the scheme overflows instead:
 * it halts for good, with no further operation.
 */
export interface CallNode extends NodeBase {
  readonly kind: 'call';
  readonly callee: Callee;
}

/** Pops a call, and goes to that node's `next[value]`. A call has two `next` for a logic function, else one. */
export interface EndNode extends NodeBase {
  readonly kind: 'end';
  /** 0 in a module that is no logic function. */
  readonly value: 0 | 1;
}

export type SchemeNode = OperationNode | ConditionNode | CallNode | EndNode;

export interface Module {
  /** Unique. A version of a virtual module is named `virtual.version`. */
  readonly name: string;
  /** A `function` returns a value. A `handler` is called like a `module`, by nodes with the role `exception`. */
  readonly kind: 'module' | 'function' | 'handler';
  readonly entry: number;
  readonly nodes: readonly SchemeNode[];
  /** Its body is to lie in a template, so that it can be replaced while the machine runs. */
  readonly reloadable?: boolean;
  readonly place?: SchemePlace;
}

/** Bound to its first version at power-up, and rebound from outside. A call that is open keeps its version. */
export interface VirtualModule {
  readonly name: string;
  readonly versions: readonly { readonly name: string; readonly module: number }[];
  readonly place?: SchemePlace;
}

export interface Scheme {
  readonly name: string;
  readonly file: string;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** The outputs' defaults, each `0` or `1`. */
  readonly restOutputs: Cube;
  readonly pinout?: Pinout;
  readonly modules: readonly Module[];
  readonly virtuals: readonly VirtualModule[];
  /** The most calls that may be open; `MAIN` is not one. Without recursion it is never too small. */
  readonly stackDepth: number;
}

/** The modules that a call may enter, in the order of the versions. */
export function calleeModules({ virtuals }: Pick<Scheme, 'virtuals'>, { kind, index }: Callee): number[] {
  return kind === 'module' ? [index] : virtuals[index].versions.map(({ module }) => module);
}

/** Whether a call that goes on at these nodes only hands its callee's value to an End. */
export function isTailCall({ nodes }: Module, next: readonly number[]): boolean {
  return next.every((index, value) => {
    const node = nodes[index];
    return node.kind === 'end' && node.value === value;
  });
}

export type Marking = 'moore' | 'mealy';

/** How a cycle ends. `node` is the call or end node, in the state's module. */
export type Action =
  | { readonly kind: 'goto'; readonly state: number }
  /** Push `resume`, and go to the entry state of the callee. */
  | { readonly kind: 'call'; readonly node: number; readonly callee: Callee; readonly resume: number }
  /** Pop a state and go to it; its moves may ask for `value` in that next cycle, and no later. */
  | { readonly kind: 'return'; readonly node: number; readonly value: 0 | 1 };

/** One cycle: conditions, then at most one operation, then at most one call or end. */
export interface Move {
  readonly when: Cover;
  /** In a state that resumes after a logic function: the value for which this move holds. */
  readonly returned?: 0 | 1;
  /** The operation node that it performs, if any. */
  readonly operation?: number;
  /** That operation's outputs, else `restOutputs`. Under Moore marking, the same for all moves of a state. */
  readonly outputs: Cube;
  readonly action: Action;
}

export interface MarkedState {
  /** Unique in the scheme. */
  readonly name: string;
  readonly module: number;
  readonly node: number;
  /**
   * Where its mark is drawn. `at`: on the node, which this cycle performs. `before`: on the edge into the node.
   * `after`: on the way out of a call node, where the interpreter is at that node's `next[returned ?? 0]`.
   */
  readonly position: 'at' | 'before' | 'after';
  /** For each input vector (and returned value) exactly one holds. */
  readonly moves: readonly Move[];
}

/** A scheme with states: a pushdown machine that makes one move a cycle. It starts in `entries[MAIN]`. */
export interface MarkedScheme {
  readonly scheme: Scheme;
  readonly marking: Marking;
  /** Module by module. */
  readonly states: readonly MarkedState[];
  /** For each module, its first state. */
  readonly entries: readonly number[];
}
