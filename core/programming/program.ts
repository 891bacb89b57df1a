import type { Machine } from '../machine/machine.ts';
import { wordsOf } from '../structures/templates/kind.ts';
import type { WorkingPart } from '../working.ts';
import { templateHardware, type Bank, type Write } from './circuit.ts';
import { bestForm, misfit, type Fit, type ProgramOptions } from './fit.ts';
import { onPins, pinUses, type PinUse } from './pins.ts';
import { proveProgram } from './proof.ts';
import { addressMap, kindOf, type Template } from './template.ts';

/** A machine compiled for a template, and proved on its circuit. Plain data. */
export interface Program extends Pick<Fit, 'limits' | 'split'> {
  /** What was proved: the designer's machine or, if `split` names any state, the slower one. */
  readonly machine: Machine;
  readonly template: Template;
  /** The pin of each column. */
  readonly inputs: readonly PinUse[];
  readonly outputs: readonly PinUse[];
  /** For each state of `machine`, its codes, top bit first. */
  readonly codes: readonly (readonly string[])[];
  readonly images: Bank;
  /** The writes that fill the idle bank, in any order and at any pace. A swap then starts the machine. */
  readonly load: readonly Write[];
  readonly working: readonly WorkingPart[];
}

/** Throws an `InputError` that names each broken limit if the machine does not fit. */
export function programTemplate(source: Machine, template: Template, options: ProgramOptions = {}): Program {
  const { specification: machine, classes, fits, limits, split, ...form } = bestForm(source, template, options);
  if (!fits) throw misfit(source, template.name, limits);
  const { places, contents, working } = kindOf(template).compile(onPins(form.machine, template), template.sizes);
  const { memories, dataBits } = addressMap(template);
  const images = Object.fromEntries(memories.map((memory) => [memory.name, wordsOf(memory, contents[memory.name])]));
  const load = memories.flatMap(({ name, base }) =>
    images[name].map((word, at) => ({ address: base + at, data: word.padStart(dataBits, '0') })),
  );
  const codes = machine.states.map((): string[] => []);
  for (const { state, code } of places) for (const member of classes[state]) codes[member].push(code);
  proveProgram(template, templateHardware(template), { machine: onPins(machine, template), codes, images, load });
  const [inputs, outputs] = [pinUses(machine, template, 'inputs'), pinUses(machine, template, 'outputs')];
  return { machine, template, limits, split, inputs, outputs, codes, images, load, working };
}
