// The heavy steps of the search within a budget of block RAMs.
import { targetCost, type Cost } from '../circuit/cost.ts';
import { findTarget } from '../circuit/targets.ts';
import { isDeclined, type Assignment } from '../encoding/encoder.ts';
import type { Network } from '../logic/network.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import { throughClasses, type Reduction } from '../machine/reduction.ts';
import { tableOf } from '../machine/table.ts';
import { findMethod } from '../method.ts';
import { MOST_ROWS } from '../structures/parts.ts';
import { memoryCircuit } from '../structures/rom/circuit.ts';
import { freeLayout, type Layout } from '../structures/rom/layout.ts';
import type { Plan } from '../structures/rom/plans.ts';
import { ROM_STRUCTURES } from '../structures/rom/structures.ts';
import { restingOutputs, surveyOf, type Survey } from '../structures/rom/survey.ts';
import type { WholeCircuit } from '../structures/whole.ts';
import type { SynthOptions } from './options.ts';
import { withPinout } from './realisation.ts';
import { wholeContext } from './whole.ts';

function unlessDeclined<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (isDeclined(error)) return undefined;
    throw error;
  }
}

/** Undefined where the search does not apply: it keeps a set of rows for each row, and its outputs are no code bits. */
export function surveyMemory(source: Reduction, options: SynthOptions, assigned?: Assignment): Survey | undefined {
  if (tableOf(source.machine).rows.length > MOST_ROWS) return undefined;
  const context = wholeContext(options);
  const assignment = assigned ?? context.assign(source.machine);
  if (assignment.outputBits) return undefined;
  const classes = throughClasses(assignment.classes, source);
  const resting = restingOutputs(assignment.machine, options.registerOutputs);
  return surveyOf({ ...assignment, classes }, { keepCodes: options.encoding !== 'auto', resting }, context.lutInputs);
}

export function seedMemory(
  survey: Survey,
  plan: Plan,
  options: SynthOptions,
): { layout: Layout; network: Network } | undefined {
  const shallow = options.goal !== 'area';
  const { lutInputs, blockRam } = findTarget(options.target);
  const masked = blockRam.resetsTo === 'none' || options.reset === 'async';
  const seed = unlessDeclined(() => freeLayout(survey, plan, { lutInputs, shallow, masked }));
  return seed && fitsKernel(seed.layout.table, seed.network) ? seed : undefined;
}

/** A circuit with a memory, not proved yet. */
export interface Candidate extends WholeCircuit {
  readonly cost: Cost;
  readonly structure: string;
}

function costed(machine: Machine, built: WholeCircuit, structure: string, options: SynthOptions): Candidate {
  const circuit = withPinout(built.circuit, machine);
  return { ...built, circuit, cost: targetCost(circuit, findTarget(options.target), machine.pinout), structure };
}

export function memoryCandidate(
  machine: Machine,
  survey: Survey,
  layout: Layout,
  network: Network,
  options: SynthOptions,
): Candidate {
  const { convertsAddress, ...built } = memoryCircuit(survey, layout, network, wholeContext(options));
  return costed(machine, built, convertsAddress ? 'rom-mux' : 'rom', options);
}

/** A row of ROM_STRUCTURES as it stands, for a machine that is too large for the search. */
export function textbookCandidate(
  machine: Machine,
  source: Reduction,
  structure: string,
  options: SynthOptions,
  shouldStop?: () => boolean,
): Candidate | undefined {
  const method = findMethod(ROM_STRUCTURES, structure, 'structure');
  const built = unlessDeclined(() => method.build(source.machine, wholeContext(options, shouldStop)));
  return built && costed(machine, { ...built, classes: throughClasses(built.classes, source) }, structure, options);
}
