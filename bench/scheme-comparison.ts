import type { SynthOptions } from '../core/explore/options.ts';
import type { SchemeShape } from '../core/hierarchy/generate.ts';
import { Random } from '../core/logic/random.ts';
import { columnCount } from '../core/machine/machine.ts';
import { rebind, startScheme, stepCycle } from '../core/hierarchy/interpreter.ts';
import type { SchemeDesign } from '../core/hierarchy/design/design.ts';
import { randomBits } from '../core/hierarchy/design/marked-run.ts';
import { SchemeDesignRun } from '../core/hierarchy/design/run.ts';

export interface Comparison {
  readonly operations: number;
  readonly overflows: number;
  /** The first difference, if there was one. */
  readonly difference?: string;
}

const MOST_SILENT_CYCLES = 10_000;

/**
 * Simulates a design of latency 0 beside the interpreter, as a second opinion on its proof. The inputs are random and
 * change after each operation; virtual modules are rebound now and then, and an overflow is followed by a reset.
 */
export function compareWithInterpreter(design: SchemeDesign, operations: number, seed: number): Comparison {
  const { marked, tailCalls } = design.machine;
  const { virtuals, restOutputs, stackDepth } = marked.scheme;
  // With tail calls the circuit may outlast the interpreter's stack, but must not overflow before it.
  const scheme = tailCalls ? { ...marked.scheme, stackDepth: stackDepth + 100 } : marked.scheme;
  const [run, random] = [new SchemeDesignRun(design), new Random(seed)];
  let [at, overflows] = [startScheme(scheme), 0];
  for (let done = 0; done < operations; done++) {
    const differs = (difference: string): Comparison => ({ operations: done, overflows, difference });
    const inputs = randomBits(random, columnCount(scheme.inputs));
    const wanted = stepCycle(scheme, at, inputs);
    let halted = false;
    for (let cycles = 0; !wanted.next.overflow || !tailCalls; cycles++) {
      if (cycles === MOST_SILENT_CYCLES) return differs('no operation comes');
      const move = run.moveFor(inputs);
      const operates = move?.operation !== undefined;
      // The interpreter would make a call that shares this cycle only after the write.
      const rebinds = operates && move.action.kind !== 'call' && virtuals.length > 0 && random.chance(0.2);
      const virtual = random.below(virtuals.length);
      const write = rebinds ? { virtual, version: random.below(virtuals[virtual].versions.length) } : undefined;
      const { outputs, overflow } = run.step({ inputs, rebind: write });
      const expected = operates ? wanted.outputs : restOutputs;
      if (outputs !== expected) return differs(`the outputs are ${outputs}, not ${expected}`);
      halted = overflow;
      if (halted) {
        if (!stepCycle(marked.scheme, at, inputs).next.overflow) return differs('the circuit overflows too soon');
        break;
      }
      if (!operates) continue;
      if (wanted.next.overflow) return differs('the circuit does not overflow');
      at = write ? rebind(scheme, wanted.next, write.virtual, write.version) : wanted.next;
      break;
    }
    if (!halted && !wanted.next.overflow) continue;
    overflows++;
    run.step({ inputs, reset: true });
    at = { ...startScheme(scheme), bindings: at.bindings };
  }
  return { operations, overflows };
}

/** A small random scheme and the options to build it with, unoptimised; the seeds vary every feature. */
export function variedCase(seed: number): { shape: Partial<SchemeShape>; options: Partial<SynthOptions> } {
  const random = new Random(seed);
  return {
    shape: {
      seed,
      modules: 2 + random.below(4),
      statements: 1 + random.below(3),
      virtuals: random.pick([0, 0, 1, 2]),
      handlers: random.pick([0, 0, 0, 1]),
      recursive: random.chance(0.5),
    },
    options: {
      asPublished: true,
      marking: random.pick(['moore', 'mealy'] as const),
      stack: random.pick(['registers', 'lut-ram', 'block-ram'] as const),
      target: random.pick(['lut4', 'lut5', 'lut6']),
      maxBrams: 4,
    },
  };
}
