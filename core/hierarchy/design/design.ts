import type { Circuit } from '../../circuit/circuit.ts';
import type { Cost } from '../../circuit/cost.ts';
import type { Design } from '../../explore/design.ts';
import type { SynthOptions } from '../../explore/options.ts';
import type { Cube } from '../../logic/cube.ts';
import type { WorkingPart } from '../../working.ts';
import type { Body } from '../models/bodies.ts';
import type { ReturnWord } from '../models/model.ts';
import type { Pushdown } from '../models/pushdown.ts';
import type { StackStorage } from '../models/stack.ts';
import type { CircuitMap } from '../proof/map.ts';
import type { SchemeProof } from '../proof/prove-scheme.ts';

export interface StackFigures {
  readonly storage: StackStorage;
  readonly depth: number;
  /** The bits of a word, over all stacks, and of all the words. */
  readonly width: number;
  readonly bits: number;
  readonly canOverflow: boolean;
}

/** A stack machine that has been proved against its scheme. Plain data, safe to store as JSON. */
export interface SchemeDesign {
  /** The scheme with its marks. */
  readonly machine: Pushdown;
  readonly options: SynthOptions;
  readonly structure: string;
  readonly circuit: Circuit;
  readonly cost: Cost;
  /** For each marked state, what the code bits hold in it, register 0 leftmost; null if the circuit does without it. */
  readonly codes: readonly (Cube | null)[];
  readonly stack: StackFigures;
  readonly returns: readonly ReturnWord[];
  /** The reloadable modules, each with its template and what that holds at power-up. */
  readonly bodies: readonly Body[];
  /** The clock cycles for each operation, in one seeded run on random inputs that is the same for every model. */
  readonly cyclesPerOperation: number;
  readonly proof: SchemeProof;
  /** What the proof checked: where the states and the stack lie in the circuit. */
  readonly map: CircuitMap;
  readonly working: readonly WorkingPart[];
  readonly stoppedEarly: boolean;
}

/** A scheme becomes a stack machine, or is flattened into an ordinary design. */
export function isSchemeDesign(design: SchemeDesign | Design): design is SchemeDesign {
  return 'stack' in design;
}
