import { targetCost } from '../circuit/cost.ts';
import { withRestingOutputs } from '../circuit/resting-outputs.ts';
import { findTarget } from '../circuit/targets.ts';
import type { Cube } from '../logic/cube.ts';
import { columnsOf, type Machine } from '../machine/machine.ts';
import { throughClasses } from '../machine/reduction.ts';
import { restingValue } from '../machine/resting.ts';
import { findMethod } from '../method.ts';
import { WHOLE_STRUCTURES } from '../structures/structures.ts';
import type { WholeContext } from '../structures/whole.ts';
import { plainCost } from './baselines.ts';
import type { Design } from './design.ts';
import { optimise } from './optimise.ts';
import { clockingOf, encoderOf, type SynthOptions } from './options.ts';
import { prepare } from './preparation.ts';
import { proved } from './proof.ts';
import { withPinout } from './realisation.ts';
import { assignCodes, methodContext, requireSuitable } from './seed.ts';

export const namesWholeStructure = ({ structure }: SynthOptions): boolean =>
  WHOLE_STRUCTURES.some(({ id }) => id === structure);

export function wholeContext(options: SynthOptions, shouldStop?: () => boolean): WholeContext {
  return {
    ...options,
    ...methodContext(options),
    target: findTarget(options.target),
    clocking: clockingOf(options),
    latencies: options.registerOutputs ? [1] : options.maxLatency === 0 ? [0] : [0, 1],
    pla: { inputs: options.plaInputs, outputs: options.plaOutputs, terms: options.plaTerms, frame: options.plaFrame },
    assign: (machine) => assignCodes(machine, encoderOf(options), options),
    optimise: (table, networks, how) => optimise(table, networks, options, { ...how, shouldStop }),
  };
}

/** What delayed outputs must show after reset: all of them if registers were asked for, else those with a default of 1. */
export function promisedRest(machine: Machine, { registerOutputs }: Pick<SynthOptions, 'registerOutputs'>): Cube {
  return columnsOf(machine.outputs)
    .map((_, column) =>
      registerOutputs || machine.outputDefaults?.[column] === '1' ? restingValue(machine, column) : '-',
    )
    .join('');
}

/** Builds and proves the structure that the options name. */
export function wholeDesign(source: Machine, options: SynthOptions, shouldStop?: () => boolean): Design {
  const structure = findMethod(WHOLE_STRUCTURES, options.structure, 'structure');
  requireSuitable(source, structure, options);
  // The proof may be against a split machine, which must not rest on a minimisation that nothing proves.
  const { machine: specified, reachable, merged = reachable } = prepare(source, options, !options.splitTransitions);
  const context = wholeContext(options, shouldStop);
  const built = structure.build(merged.machine, context);
  const { retimed, working, attachments } = built;
  const machine = retimed ?? specified;
  const classes = retimed ? built.classes : throughClasses(built.classes, merged);
  const rested =
    built.circuit.latency === 1 ? withRestingOutputs(built.circuit, promisedRest(specified, options)) : built.circuit;
  const circuit = withPinout(rested, machine);
  if (!context.latencies.includes(circuit.latency))
    throw new Error(`${structure.id} made a circuit of a wrong latency`);
  const cost = targetCost(circuit, context.target, machine.pinout);
  if ((cost.brams ?? 0) > options.maxBrams) throw new Error(`${structure.id} used more block RAMs than it may`);
  return {
    machine,
    options,
    ...proved(machine, { circuit, classes, codes: built.codes }, options),
    cost,
    structure: structure.id,
    start: structure.ownCodes ? structure.id : encoderOf(options),
    working,
    ...(attachments && { attachments }),
    ...(retimed && { splitTransitions: retimed.states.length - merged.machine.states.length }),
    baselines: {
      binary: plainCost(reachable.machine, 'binary', options),
      oneHot: plainCost(reachable.machine, 'one-hot', options),
    },
    stoppedEarly: shouldStop?.() ?? false,
  };
}
