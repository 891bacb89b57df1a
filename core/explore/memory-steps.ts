// The heavy steps of the search within a budget of block RAMs.
import { targetCost, type Cost } from '../circuit/cost.ts';
import { DECLINED } from '../encoding/encoder.ts';
import { InputError } from '../formats/diagnostic.ts';
import type { Network } from '../logic/network.ts';
import { fitsKernel } from '../logic/optimiser/workspace.ts';
import type { Machine } from '../machine/machine.ts';
import type { Reduction } from '../machine/reduction.ts';
import { tableOf } from '../machine/table.ts';
import { MOST_ROWS } from '../structures/parts.ts';
import { memoryCircuit } from '../structures/rom/circuit.ts';
import { freeLayout, type Layout } from '../structures/rom/layout.ts';
import type { Plan } from '../structures/rom/plans.ts';
import { restingOutputs, surveyOf, type Survey } from '../structures/rom/survey.ts';
import type { WholeCircuit } from '../structures/whole.ts';
import type { SynthOptions } from './options.ts';
import { wholeContext } from './whole.ts';

/** Undefined where the search does not apply: it keeps a set of rows for each row, and its outputs are no code bits. */
export function surveyMemory(source: Reduction, options: SynthOptions): Survey | undefined {
  if (tableOf(source.machine).rows.length > MOST_ROWS) return undefined;
  const context = wholeContext(options);
  const assignment = context.assign(source.machine);
  if (assignment.outputBits) return undefined;
  const classes = assignment.classes.map((states) => [...new Set(states.flatMap((state) => source.classes[state]))]);
  const resting = restingOutputs(assignment.machine, options.registerOutputs);
  return surveyOf({ ...assignment, classes }, { keepCodes: options.encoding !== 'auto', resting }, context.lutInputs);
}

export function seedMemory(
  survey: Survey,
  plan: Plan,
  options: SynthOptions,
): { layout: Layout; network: Network } | undefined {
  const shallow = options.goal !== 'area';
  const { lutInputs } = wholeContext(options);
  try {
    const seed = freeLayout(survey, plan, {
      lutInputs,
      shallow,
      coverRows: shallow || !plan.replacesInputs ? Infinity : 1,
    });
    return seed && fitsKernel(seed.layout.table, seed.network) ? seed : undefined;
  } catch (error) {
    if (error instanceof InputError && error.diagnostics[0].code === DECLINED) return undefined;
    throw error;
  }
}

/** A circuit with a memory, not proved yet. */
export interface Candidate extends WholeCircuit {
  readonly cost: Cost;
  readonly structure: string;
}

export function memoryCandidate(
  machine: Machine,
  survey: Survey,
  layout: Layout,
  network: Network,
  options: SynthOptions,
): Candidate {
  const context = wholeContext(options);
  const { convertsAddress, ...built } = memoryCircuit(survey, layout, network, context);
  const circuit = { ...built.circuit, ...(machine.pinout && { replaces: { name: machine.name, ...machine.pinout } }) };
  const cost = targetCost(circuit, context.target, machine.pinout);
  return { ...built, circuit, cost, structure: convertsAddress ? 'rom-mux' : 'rom' };
}
