import type { Cube } from '../logic/cube.ts';
import { columnCount, type Machine } from '../machine/machine.ts';
import { machinePorts, type Circuit } from './circuit.ts';
import { atRest } from './prover/at-rest.ts';
import { proveSubject, withinLimits, type Verdict } from './prover/product.ts';
import { plainlyResets, unsafePoint } from './prover/safe.ts';
import { proveWithStalls } from './prover/stalls.ts';

export type { Verdict };

export type SafetyVerdict =
  { readonly proven: true } | { readonly proven: false; readonly code: string; readonly input: string };

function isCube(text: string, width: number): boolean {
  return text.length === width && /^[01-]*$/.test(text);
}

/**
 * Decides whether the circuit gives every specified output on every specified input sequence. Throws if the circuit is
 * malformed, and a `DiagramLimitError` if it is too hard. Its own inputs are held at 0, and its own outputs ignored.
 * A clock enable may be low in any cycles.
 *
 * `invariant` claims, for each state, cubes over the code bits that hold all contents reachable in it. It is checked,
 * not trusted: a wrong one only costs time.
 */
export function prove(machine: Machine, circuit: Circuit, invariant?: readonly (readonly Cube[])[]): Verdict {
  const { netlist, start, freeRunning } = atRest(circuit);
  for (const side of ['inputs', 'outputs'] as const) {
    const [has, needs] = [columnCount(machinePorts(circuit, side)), columnCount(machine[side])];
    if (has !== needs) throw new Error(`The circuit has ${has} ${side}, but the machine has ${needs}.`);
  }
  const fits =
    invariant?.length === machine.states.length &&
    invariant.every((cubes) => cubes.every((cube) => isCube(cube, circuit.codeBits)));
  const padded = fits ? invariant.map((cubes) => cubes.map((cube) => cube.padEnd(netlist.registers, '-'))) : undefined;
  const subject = { netlist, latency: circuit.latency, start };
  return withinLimits(() =>
    freeRunning ? proveWithStalls(machine, subject, freeRunning) : proveSubject(machine, subject, padded),
  );
}

/**
 * Decides whether every code outside `usedCodes` (which may be cubes) leads to the reset code under every input.
 * `hints` are cubes that are likely to; those that plainly do are set aside, and diagrams decide the rest. `resetCube`
 * is the reset state's code if that has free bits; by default it is the registers' initial values.
 */
export function proveSafe(
  circuit: Circuit,
  usedCodes: readonly Cube[],
  hints: readonly Cube[] = [],
  resetCube?: Cube,
): SafetyVerdict {
  const { netlist } = atRest(circuit);
  const { codeBits } = circuit;
  const misfit = [...usedCodes, ...hints, ...(resetCube === undefined ? [] : [resetCube])].find(
    (code) => !isCube(code, codeBits),
  );
  if (misfit !== undefined) throw new Error(`"${misfit}" is not a code of ${codeBits} bits.`);
  const resetCode =
    resetCube ??
    circuit.registers
      .slice(0, codeBits)
      .map(({ init }) => init)
      .join('');
  const settled = hints.filter((cube) => plainlyResets(netlist, resetCode, cube));
  const point = withinLimits(() => unsafePoint(netlist, resetCode, [...usedCodes, ...settled]));
  return point ? { proven: false, code: point.registers.slice(0, codeBits), input: point.inputs } : { proven: true };
}
