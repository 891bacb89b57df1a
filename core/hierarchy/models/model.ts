import type { CircuitBuilder, Wire } from '../../circuit/builder.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Method } from '../../method.ts';
import type { Link } from '../../structures/parts.ts';
import type { Action, Callee, Marking } from '../scheme.ts';
import type { Pushdown } from './pushdown.ts';

/** The names of the blocks in a diagram. */
export const BLOCKS = {
  control: 'Control logic',
  state: 'State register',
  module: 'Module register',
  select: 'Next-state selector',
  converter: 'Code converter',
  bindings: 'Bindings',
  result: 'Return value',
  pointer: 'Stack pointer',
} as const;

/** A model's share of a row of the control table. */
export interface Outcome {
  /** The model's own inputs and outputs. */
  readonly given: Cube;
  readonly says: Cube;
  /** The marked state whose code the logic gives, unless the next state comes from elsewhere. */
  readonly to?: number;
}

/** The control logic in a circuit that is being built, and the parts that a model may put around it. */
export interface Surroundings {
  readonly builder: CircuitBuilder;
  readonly push: Wire;
  readonly pop: Wire;
  readonly says: readonly Wire[];
  /** The code that the control logic gives for the next state. */
  readonly next: readonly Wire[];
  /** The code of a marked state in the state register. */
  codeOf(state: number): Cube;
  /** Adds a stack under the common pointer, and gives its top word. */
  stack(name: string, data: readonly Wire[]): Wire[];
  /** Adds a table from the number of a callee to a code of the module that it stands for. Virtual ones come first. */
  convert(callees: readonly Callee[], number: readonly Wire[], codeOf: (module: number) => Cube): Wire[];
}

/** A state that a stack word stands for while one of some modules runs. */
export interface ReturnWord {
  readonly word: Cube;
  readonly state: number;
  readonly during: readonly number[];
}

export interface Wiring {
  /** The model's own inputs of the control logic. */
  readonly given: readonly Wire[];
  /** What the state register takes. */
  readonly next: readonly Wire[];
  /** Further registers that tell the states apart, and what they hold in each marked state. */
  readonly context?: { readonly registers: readonly Wire[]; codeOf(state: number): Cube };
  /** What the stacks hold, side by side, for a return state. */
  wordOf(state: number): Cube;
  readonly links: readonly Link[];
}

export interface Plan {
  /** For each marked state that is kept, the control table's state. The reset state is 0. */
  readonly tableStates: ReadonlyMap<number, number>;
  readonly given: number;
  readonly says: number;
  /** What the model's outputs must be on an overflow, if that matters. */
  readonly halting?: Cube;
  /** Whether the optimiser may choose the codes: only if they do not go on a stack, where each bit costs a column. */
  readonly freeCodes: boolean;
  outcomes(state: number, action: Action): Outcome[];
  wire(around: Surroundings): Wiring;
}

export interface StackModel extends Method {
  /** The marking that it takes unless another is asked for. */
  readonly marking: Marking;
  /** Whether Begin, calls and End have states of their own. */
  readonly textbook: boolean;
  readonly tailCalls: boolean;
  plan(machine: Pushdown): Plan;
}

/** A number's bits, the lowest leftmost, as wires and registers are listed. */
export function bitsOf(value: number, width: number): Cube {
  return Array.from({ length: width }, (_, bit) => (value >> bit) & 1).join('');
}

export const free = (width: number): Cube => '-'.repeat(width);

export const calleeKey = ({ kind, index }: Callee): string => `${kind} ${index}`;

/** `whenPush` on a push, `whenPop` on a pop, and else `otherwise`. The two never come together. */
export function byStackAction(
  { builder, push, pop }: Pick<Surroundings, 'builder' | 'push' | 'pop'>,
  whenPush: Wire,
  whenPop: Wire,
  otherwise: Wire,
): Wire {
  const choose = (select: Wire, one: Wire, zero: Wire): Wire => builder.lut([zero, one, select], '01010011');
  if (builder.lutInputs < 5 && new Set([whenPush, whenPop, otherwise].filter((wire) => wire > 1)).size === 3)
    return choose(push, whenPush, choose(pop, whenPop, otherwise));
  return builder.lut(
    [otherwise, whenPop, whenPush, pop, push],
    (entry) => (entry >> (entry & 16 ? 2 : entry & 8 ? 1 : 0)) & 1,
  );
}
