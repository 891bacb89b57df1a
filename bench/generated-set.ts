import { writeMachine } from '../core/formats/formats.ts';
import { Random } from '../core/logic/random.ts';
import { SCHEMES } from '../core/machine/generate/branches.ts';
import { generateMachine } from '../core/machine/generate/generate.ts';
import type { Specimen } from './shared.ts';
import type { Workbench } from './workbench.ts';

/** The share of small, medium and large machines is that of BENGEN's own set: a quarter, five eighths and an eighth. */
function drawStates(random: Random): number {
  const draw = random.fraction();
  return draw < 0.25 ? 4 + random.below(5) : draw < 0.875 ? 9 + random.below(24) : 33 + random.below(32);
}

/** Machines of every scheme, proportion and degree of specification. A run on a few benchmarks takes as few of these. */
export function generatedSet(bench: Workbench, firstSeed: number, count: number): Specimen[] {
  return Array.from({ length: bench.complete ? count : Math.min(count, bench.machines.length) }, (_, index) => {
    const seed = firstSeed + index;
    const random = new Random(seed);
    const machine = generateMachine({
      seed,
      states: drawStates(random),
      scheme: SCHEMES[index % SCHEMES.length].id,
      dominated: random.pick(['balanced', 'state', 'input', 'output']),
      specified: random.pick(['complete', 'complete', 'incomplete', 'weak']),
    });
    return bench.save('generated', machine.name, writeMachine(machine, 'kiss2'));
  });
}
