// Finds the contents in which a module without an asynchronous reset starts, and its synchronous reset.
import { Cycle } from '../circuit/prover/cycle.ts';
import { inputError } from '../formats/diagnostic.ts';
import { DiagramLimitError, type Bdd, type Diagrams } from '../logic/bdd.ts';
import { cubeContains, type Cube } from '../logic/cube.ts';
import type { Control } from './controls.ts';
import { netlistOfCone } from './logic.ts';
import type { Cone, Module, ModulePort, Register } from './module.ts';

export interface Start {
  /** A bit for each register. */
  readonly contents: string;
  readonly reset?: Control;
  /** Why the reset cannot be the registers' reset pin, if it cannot. */
  readonly hindrance?: string;
  /** Registers whose power-up value we chose, and after how many cycles (of reset, if any) that no longer matters. */
  readonly chosen?: { readonly register: Register; readonly cycles?: number };
}

const RESET_NAME = /rst|reset|clr|clear|^n?(res|init)(_?[nb])?$/i;
const ACTIVE_LOW_NAME = /^n|[nb](_?i)?$/i;
const NODE_LIMIT = 1 << 17;
const LONGEST_FLUSH = 32;

/** What some cycles under a reset do to registers that could hold anything. */
interface Flush {
  /** The constants after the first cycle. */
  readonly first: Cube;
  /** The constants after the last. */
  readonly last: Cube;
  /** For each register, whether its value at power-up, and every other's, no longer matters to it. */
  readonly settled: readonly boolean[];
  readonly cycles: number;
}

function dependsOnlyOn(diagrams: Diagrams, f: Bdd, isAllowed: (variable: number) => boolean): boolean {
  const nodes = new Set([f]);
  for (const node of nodes) {
    if (node < 2) continue;
    const variable = diagrams.top(node);
    if (!isAllowed(variable)) return false;
    for (const side of [0, 1]) nodes.add(diagrams.child(node, variable, side));
  }
  return true;
}

/** A register settles once its next value depends only on the inputs and on registers that have settled. */
function flush(cone: Cone, ports: readonly ModulePort[], reset: Control | undefined): Flush {
  const inputs = ports.flatMap(({ nets }) => nets);
  const tied = reset ? [[reset.port.nets[0], reset.active] as const] : [];
  const registers = cone.flops.map((_, i) => i);
  const cycle = new Cycle(netlistOfCone(cone, { inputs, outputs: [], tied }), registers, NODE_LIMIT);
  const unknown = '-'.repeat(registers.length);
  let result: Flush = { first: unknown, last: unknown, settled: registers.map(() => false), cycles: 0 };
  try {
    while (result.cycles < LONGEST_FLUSH && result.settled.includes(false)) {
      cycle.enter(result.last);
      cycle.apply('');
      const before = result.settled;
      const isDefined = (variable: number): boolean => before[variable] ?? variable < registers.length + inputs.length;
      const settled = registers.map((i) => dependsOnlyOn(cycle.diagrams, cycle.next(i), isDefined));
      const last = cycle.nextHull();
      if (last === result.last && settled.join() === before.join()) break;
      result = { first: result.cycles === 0 ? last : result.first, last, settled, cycles: result.cycles + 1 };
    }
  } catch (error) {
    if (!(error instanceof DiagramLimitError)) throw error;
  }
  return result;
}

/** Inputs that are named like a reset; then, if the initial values do not suffice, any other. */
function candidates(cone: Cone, ports: readonly ModulePort[], initialised: boolean): Control[] {
  const single = ports.filter(({ nets }) => nets.length === 1 && cone.inputs.has(nets[0]));
  const named = single.filter(({ name }) => RESET_NAME.test(name));
  named.sort((a, b) => Number(/rst|reset/i.test(b.name)) - Number(/rst|reset/i.test(a.name)));
  return [...named, ...(initialised ? [] : single.filter((port) => !named.includes(port)))].flatMap((port) =>
    (ACTIVE_LOW_NAME.test(port.name) ? ([0, 1] as const) : ([1, 0] as const)).map((active) => ({ port, active })),
  );
}

/**
 * An input is a reset pin if one cycle of it gives every register a constant, its initial value if it has one. Any
 * other reset stays an ordinary input, which is just as exact. A register that has no initial value must then forget
 * its power-up value during reset, so that the value which we choose for it does not matter.
 */
export function findStart(module: Module, cone: Cone, ports: readonly ModulePort[]): Start {
  const { flops } = cone;
  const inits = flops.map(({ init }) => init).join('');
  const initialised = !inits.includes('-');
  const tried: (Flush & { reset?: Control })[] = [];
  for (const reset of candidates(cone, ports, initialised)) {
    const result = flush(cone, ports, reset);
    if (!result.first.includes('-') && cubeContains(inits, result.first)) return { contents: result.first, reset };
    if (/[01]/.test(result.first) && RESET_NAME.test(reset.port.name)) tried.push({ ...result, reset });
  }
  if (!initialised) tried.push(flush(cone, ports, undefined));
  const loose = ({ settled }: Flush): number[] =>
    flops.flatMap(({ init }, i) => (init === '-' && !settled[i] ? [i] : []));
  const best = tried.sort((a, b) => loose(a).length - loose(b).length).at(0);
  if (!best) return { contents: inits };
  if (loose(best).length > 0) {
    const { name, place } = flops[loose(best)[0]].register;
    const message = `the register '${name}' has neither a reset nor an initial value, so the first state is undefined`;
    throw inputError(module.file, place, 'import-undefined', message, 'reset it, or give it an initial value');
  }
  const { reset, first, last, cycles, settled } = best;
  const odd = flops.findIndex(({ init }, i) => first[i] === '-' || (init !== '-' && init !== first[i]));
  // A register that has an initial value but no reset may remember another's power-up value for ever.
  const forgets = !settled.includes(false);
  const chosen = flops.find(({ init }, i) => init === '-' && (first[i] === '-' || !forgets));
  return {
    contents: inits.replace(/-/g, (_, i: number) => (last[i] === '1' ? '1' : '0')),
    reset,
    hindrance:
      reset &&
      (first[odd] === '-'
        ? `it does not give '${flops[odd].register.name}' a constant`
        : `'${flops[odd].register.name}' starts at another value than it is reset to`),
    chosen: chosen && { register: chosen.register, cycles: forgets ? cycles : undefined },
  };
}
