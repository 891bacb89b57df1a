// A reloadable module's body is a flat machine in a template. The control logic waits in one state until it is done.
import type { CircuitBuilder, Wire } from '../../circuit/builder.ts';
import { DECLINED } from '../../encoding/encoder.ts';
import { InputError } from '../../formats/diagnostic.ts';
import { quoted } from '../../formats/findings.ts';
import { Scope, type NameRules } from '../../hdl/scope.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnCount, unnamedPorts, type Machine, type Transition } from '../../machine/machine.ts';
import { addTemplate } from '../../programming/circuit.ts';
import { fitsTemplate } from '../../programming/fit.ts';
import { programTemplate, type Program } from '../../programming/program.ts';
import { sizeTemplate } from '../../programming/size.ts';
import { addressMap, type Template } from '../../programming/template.ts';
import { widestDecision } from '../../structures/templates/decisions.ts';
import { MUX } from '../../structures/templates/mux.ts';
import { schemeError, schemeProblem } from '../problems.ts';
import type { MarkedScheme, Scheme } from '../scheme.ts';
import { ownPort } from './converter.ts';
import { free } from './model.ts';

export interface Body {
  readonly module: number;
  /** The module's name, as its ports, memories and files begin. No two bodies share one, even in another letter case. */
  readonly stem: string;
  /** Its states are the module's marked states, in their order. */
  readonly program: Program;
}

/** The room that a template has for later bodies. One selector is for `run`. */
const [FEWEST_STATES, STATE_GROWTH, FEWEST_SELECTORS] = [16, 1.5, 3];

/**
 * Its inputs are the scheme's and `run`; its outputs are those that differ from rest, `done`, and the returned value.
 * So while its module is not called it stays in its first state, with all outputs 0.
 */
function bodyMachine({ scheme, states, entries }: MarkedScheme, module: number): Machine {
  const { name, nodes } = scheme.modules[module];
  const call = nodes.find(({ kind }) => kind === 'call');
  if (call) {
    const isHandler = call.role === 'exception';
    const message = `${quoted(name)} is reloadable, and a template cannot ${isHandler ? 'be interrupted' : 'make a call'}`;
    const mend = isHandler ? "do without the handlers, or without 'reloadable'" : 'move the call to its caller';
    throw schemeError(scheme, isHandler ? scheme.modules[module].place : call.place, DECLINED, message, mend);
  }
  const [width, { restOutputs }] = [columnCount(scheme.inputs), scheme];
  const changed = (outputs: Cube): Cube => [...outputs].map((bit, i) => Number(bit !== restOutputs[i])).join('');
  const own = states.filter((state) => state.module === module);
  const transitions = own.flatMap(({ moves }, from) =>
    moves.flatMap(({ when, outputs, action }) =>
      when.map((cube): Transition => ({
        from,
        when: cube + (from === 0 ? '1' : '-'),
        to: action.kind === 'goto' ? action.state - entries[module] : 0,
        outputs: changed(outputs) + (action.kind === 'return' ? `1${action.value}` : '00'),
      })),
    ),
  );
  transitions.push({ from: 0, when: `${free(width)}0`, to: 0, outputs: `${changed(restOutputs)}00` });
  const [inputs, outputs] = [unnamedPorts('x', width + 1), unnamedPorts('y', restOutputs.length + 2)];
  return { name, file: scheme.file, inputs, outputs, states: own.map(({ name }) => ({ name })), reset: 0, transitions };
}

export function programBody(marked: MarkedScheme, module: number, template: Template): Program {
  const { scheme } = marked;
  const { name, place } = scheme.modules[module];
  const machine = bodyMachine(marked, module);
  const broken = fitsTemplate(machine, template).limits.filter(({ need, room }) => need > room);
  if (broken.length === 0) return programTemplate(machine, template);
  throw new InputError(
    broken.map(({ title, need, room }) => {
      const message = `${quoted(name)} needs ${need} ${title}, and its template has room for ${room}`;
      return schemeProblem(
        scheme,
        place,
        'does-not-fit',
        message,
        'simplify it, or build the circuit from this scheme',
      );
    }),
  );
}

/** A dot parts the fields of a file's name, and some file system refuses each of the others. */
const UNFIT_FOR_FILES = /[./\\:*?"<>|\p{C}]/gu;

const STEM_RULES: NameRules = {
  key: (name) => name.normalize().toLowerCase(),
  fault: (name) => (name.search(UNFIT_FOR_FILES) >= 0 ? 'cannot be part of the name of a file' : undefined),
  mend: (name) => name.replace(UNFIT_FOR_FILES, '_'),
};

/** A template's size depends on its first body alone, so that a later run finds the same one. */
export function planBodies(marked: MarkedScheme, target: string): Body[] {
  const { modules } = marked.scheme;
  const reloadable = [...modules.keys()].filter((module) => modules[module].reloadable);
  const stems = new Scope(STEM_RULES, []).grant(
    reloadable.map((module) => ({ kind: 'state', name: modules[module].name })),
  );
  return reloadable.map((module, body) => {
    const machine = bodyMachine(marked, module);
    const template = sizeTemplate([machine], {
      kind: MUX.id,
      target,
      headroom: 0,
      sharePins: true,
      mealy: true,
      maxLatency: 0,
      states: Math.max(FEWEST_STATES, Math.ceil(STATE_GROWTH * machine.states.length)),
      selectors: Math.max(FEWEST_SELECTORS, widestDecision(machine)),
    });
    return { module, stem: stems[body], program: programBody(marked, module, template) };
  });
}

export interface BodyWires {
  /** 1 where an output differs from rest. */
  readonly changes: readonly Wire[];
  /** Whether the body ends in this cycle, and the value that it returns. */
  readonly ending: readonly Wire[];
  readonly code: readonly Wire[];
}

/** Adds a body's template and its load ports. */
export function addBody(
  builder: CircuitBuilder,
  scheme: Scheme,
  { stem, program }: Body,
  inputs: readonly Wire[],
): BodyWires {
  const { template, images } = program;
  const { addressBits, dataBits } = addressMap(template);
  const port = (name: string, width: number): Wire[] => ownPort(builder, scheme, `${stem}_${name}`, width);
  const write = { enable: port('we', 1)[0], address: port('waddr', addressBits), data: port('wdata', dataBits) };
  const [swap] = port('swap', 1);
  const { outputs, code } = addTemplate(
    builder,
    template,
    { inputs, write, swap },
    { preload: images, prefix: `${stem}_` },
  );
  return { changes: outputs.slice(0, -2), ending: outputs.slice(-2), code };
}
