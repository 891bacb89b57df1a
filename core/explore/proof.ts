import type { Circuit } from '../circuit/circuit.ts';
import { prove, proveSafe } from '../circuit/prove.ts';
import { circuitSwitching, type Switching } from '../circuit/switching.ts';
import { cubeContains, type Cube } from '../logic/cube.ts';
import type { Network } from '../logic/network.ts';
import type { Machine } from '../machine/machine.ts';
import type { Reduction } from '../machine/reduction.ts';
import type { WholeCircuit } from '../structures/whole.ts';
import type { SynthOptions } from './options.ts';
import { circuitOf, stateCode } from './realisation.ts';
import { unusedCodes } from './safe.ts';

export interface ProvedCircuit extends Switching {
  readonly circuit: Circuit;
  readonly codes: readonly (readonly Cube[])[];
  readonly states: number;
}

export function provedCircuit(
  machine: Machine,
  classes: Reduction['classes'],
  network: Network,
  options: SynthOptions,
): ProvedCircuit {
  const codes = classes.map((_, state) => stateCode(network, state));
  return proved(machine, { circuit: circuitOf(machine, network, options), classes, codes }, options);
}

/** Of the reset state's codes, the one in which the circuit starts. It may have free bits. */
function resetCube({ registers, codeBits }: Circuit, codes: readonly Cube[]): Cube | undefined {
  const start = registers
    .slice(0, codeBits)
    .map(({ init }) => init)
    .join('');
  return codes.find((code) => cubeContains(code, start));
}

/** The one way from a circuit to a result: through the prover, against the designer's machine. */
export function proved(
  machine: Machine,
  { circuit, classes, codes: used }: Pick<WholeCircuit, 'circuit' | 'classes' | 'codes'>,
  options: SynthOptions,
): ProvedCircuit {
  const codes = machine.states.map((): Cube[] => []);
  classes.forEach((members, state) => {
    for (const member of members) if (!codes[member].includes(used[state])) codes[member].push(used[state]);
  });
  const verdict = prove(machine, circuit, codes);
  if (!verdict.proven)
    throw new Error(`the search made a wrong circuit: ${verdict.output} fails after ${verdict.inputs.join(' ')}`);
  if (verdict.method !== 'invariant') throw new Error('the search lost track of the state codes');
  if (
    options.safe &&
    !proveSafe(circuit, used, [...unusedCodes(used)], resetCube(circuit, codes[machine.reset])).proven
  )
    throw new Error('the search made a circuit that is not safe');
  return { circuit, codes, states: new Set(used).size, ...circuitSwitching({ machine, circuit, codes, options }) };
}
