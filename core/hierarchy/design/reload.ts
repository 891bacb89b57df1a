// Other bodies for a stack machine's reloadable modules.
import { signalLayout, type Circuit } from '../../circuit/circuit.ts';
import { CircuitRun } from '../../circuit/run.ts';
import { columnCount } from '../../machine/machine.ts';
import { findMethod } from '../../method.ts';
import { portDriver, type Write } from '../../programming/circuit.ts';
import { markScheme } from '../marking.ts';
import { programBody, type Body } from '../models/bodies.ts';
import { STACK_MODELS } from '../models/models.ts';
import { schemeError } from '../problems.ts';
import type { CircuitMap } from '../proof/map.ts';
import { proveScheme, type SchemeProof } from '../proof/prove-scheme.ts';
import type { MarkedScheme, Scheme } from '../scheme.ts';
import type { SchemeDesign } from './design.ts';
import { bindingColumns } from './run.ts';

/** What turns a design's circuit into that of another scheme. Plain data. */
export interface Reload {
  readonly bodies: readonly Body[];
  /** Of the circuit as the load sequences leave it, against the other scheme. */
  readonly proof: SchemeProof;
}

export type NamedReload = Reload & { readonly name: string };

/** The columns of all the load ports, cycle by cycle: each body's writes, then its swap. */
export function loadColumns(bodies: readonly Body[]): string[] {
  const drivers = bodies.map(({ program }) => portDriver(program.template));
  const cycle = (loaded: number, write: Write | undefined): string =>
    drivers.map((drive, body) => (body === loaded ? drive(write, !write) : drive(undefined, false))).join('');
  return bodies.flatMap(({ program }, body) => [...program.load, undefined].map((write) => cycle(body, write)));
}

/** The circuit whose power-up is what a simulated load, under reset, leaves in the memories and the bank registers. */
function afterLoading(circuit: Circuit, scheme: Scheme, bodies: readonly Body[]): Circuit {
  const run = new CircuitRun(circuit);
  const idle = '0'.repeat(columnCount(scheme.inputs)) + bindingColumns(scheme);
  for (const columns of loadColumns(bodies)) run.step(idle + columns, { reset: true });
  const { firstLut } = signalLayout(circuit);
  const luts = [...circuit.luts];
  for (const { name, bits } of circuit.memories ?? []) {
    const words = run.words(name);
    bits.forEach(
      (bit, i) => (luts[bit - firstLut] = { ...luts[bit - firstLut], table: words.map((word) => word[i]).join('') }),
    );
  }
  const held = run.registers;
  return {
    ...circuit,
    luts,
    registers: circuit.registers.map((register, i) => ({ ...register, init: held[i] === '1' ? 1 : 0 })),
  };
}

/** The bodies' codes are the last code bits, in their order. */
function mapWith({ map, codes, machine }: SchemeDesign, marked: MarkedScheme, bodies: readonly Body[]): CircuitMap {
  const widths = bodies.map(({ program }) => program.template.sizes.codeBits);
  const inBodies = bodies.flatMap(({ module, program }, body) => {
    const waiting = codes[machine.marked.entries[module]] ?? '';
    const first = waiting.length - widths.slice(body).reduce((sum, width) => sum + width);
    return program.codes.flatMap((own, state) =>
      own.map((code) => ({
        code: waiting.slice(0, first) + code + waiting.slice(first + code.length),
        at: { module, node: marked.states[marked.entries[module] + state].node },
      })),
    );
  });
  const outside = map.states.filter(({ at }) => !bodies.some(({ module }) => module === at.module));
  return { ...map, states: [...outside, ...inBodies] };
}

/** All of a scheme but its reloadable bodies, its places and its wording. */
function fixedPart({ inputs, outputs, restOutputs, modules, virtuals }: Scheme): string {
  const fixed = modules.map(({ name, kind, reloadable, ...graph }) => [name, kind, reloadable ?? graph]);
  const unworded = (key: string, value: unknown): unknown =>
    ['place', 'text', 'label'].includes(key) ? undefined : value;
  return JSON.stringify([inputs, outputs, restOutputs, fixed, virtuals], unworded);
}

/** Throws unless a circuit of the first scheme can become one of the other by reloading. */
export function checkReload(built: Scheme, other: Scheme): void {
  if (!built.modules.some(({ reloadable }) => reloadable))
    throw schemeError(
      built,
      undefined,
      'not-reloadable',
      'this scheme has no reloadable module',
      "write 'reloadable' before one",
    );
  if (fixedPart(built) === fixedPart(other)) return;
  const message = `this scheme differs from ${built.file} outside the bodies of its reloadable modules`;
  throw schemeError(other, undefined, 'not-reloadable', message, 'change only those, or build a new circuit');
}

/** Compiles the reloadable modules of a scheme that is otherwise the design's own, and proves the reloaded circuit. */
export function reloadScheme(design: SchemeDesign, other: Scheme): Reload {
  const { scheme: built, marking } = design.machine.marked;
  checkReload(built, other);
  const scheme = { ...other, stackDepth: built.stackDepth };
  const marked = markScheme(scheme, marking, findMethod(STACK_MODELS, design.structure, 'structure'));
  const bodies = design.bodies.map((body) => ({
    ...body,
    program: programBody(marked, body.module, body.program.template),
  }));
  const map = mapWith(design, marked, bodies);
  const proved = (circuit: Circuit): SchemeProof => {
    const verdict = proveScheme(scheme, circuit, map);
    if (!verdict.proven) throw new Error(`the reloaded circuit is wrong: ${verdict.reason}`);
    return verdict.proof;
  };
  // A second load fills the other bank.
  const once = afterLoading(design.circuit, scheme, bodies);
  proved(afterLoading(once, scheme, bodies));
  return { bodies, proof: proved(once) };
}
