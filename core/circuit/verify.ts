import { readBlif, type BlifModel, type Word } from '../formats/blif-reader.ts';
import { inputError } from '../formats/diagnostic.ts';
import type { Machine } from '../machine/machine.ts';
import type { Signal } from './circuit.ts';
import { Netlist } from './prover/netlist.ts';
import { matchPins, type Pins } from './prover/pins.ts';
import { proveSubject, withinLimits, type Verdict } from './prover/product.ts';

export interface VerifyOptions {
  /** The cycles between a transition and its outputs; 0 by default. */
  readonly latency?: 0 | 1;
  /** The level at which the reset pin resets; by default as in the machine's pinout, else high unless its name ends in `n`. */
  readonly resetLevel?: 'high' | 'low';
}

/** The model's logic, with the reset and enable pins held at constants. */
export function netlistOfModel(
  model: BlifModel,
  pins: Pins,
  resetValue: 0 | 1,
  file: string,
  enableValue: 0 | 1 = 1,
): Netlist {
  const netlist = new Netlist(model.latches.length, pins.inputs.length);
  const signals = new Map<string, Signal>([
    ...pins.inputs.map((net, i): [string, Signal] => [net, netlist.input(i)]),
    ...model.latches.map(({ output }, i): [string, Signal] => [output.text, netlist.register(i)]),
  ]);
  if (pins.enable !== undefined) signals.set(pins.enable, enableValue);
  if (pins.reset !== undefined) signals.set(pins.reset, resetValue);
  // The reader has seen that every net is driven, so one without a signal comes from a clock.
  const read = ({ text, place }: Word): Signal => {
    const signal = signals.get(text);
    if (signal !== undefined) return signal;
    throw inputError(file, place, 'blif-clock', `"${text}" carries a clock into the logic`, 'use it on latches only');
  };
  for (const { output, fanins, cubes, value } of model.gates) {
    if (fanins.some(({ text }) => !signals.has(text))) continue;
    const sources = fanins.map(read);
    const terms = cubes.map((cube) => {
      const literals = sources.filter((_, i) => cube[i] !== '-');
      return netlist.product(literals, cube.replaceAll('-', ''));
    });
    const outside = netlist.product(terms, '0'.repeat(terms.length));
    signals.set(output.text, value === '0' ? outside : netlist.product([outside], '0'));
  }
  for (const { input } of model.latches) netlist.next.push(read(input));
  const outputs = new Map(model.outputs.map((net) => [net.text, net]));
  for (const net of pins.outputs.flatMap((name) => outputs.get(name) ?? [])) netlist.outputs.push(read(net));
  return netlist;
}

/**
 * Decides whether a BLIF circuit meets a machine. `notes` tell what had to be assumed to compare the two.
 * Throws an `InputError` if the file is at fault, and a `DiagramLimitError` if the proof is too hard.
 */
export function verifyBlif(
  machine: Machine,
  source: Uint8Array | string,
  file: string,
  { latency = 0, resetLevel }: VerifyOptions = {},
): Verdict & { readonly notes: string[] } {
  if (![0, 1].includes(latency)) throw new Error(`The latency must be 0 or 1, not ${latency}.`);
  const model = readBlif(source, file);
  const pins = matchPins(machine, model, file);
  const own = machine.pinout?.reset;
  const level =
    resetLevel ??
    (own?.name === pins.reset ? own?.level : undefined) ??
    (/n$/i.test(pins.reset ?? '') ? 'low' : 'high');
  const inits = model.latches.map(({ init }) => init).join('');
  const unknown = model.latches.filter(({ init }) => init === '-').length;

  const notes = [...pins.notes];
  if (pins.enable !== undefined) notes.push(`"${pins.enable}" is held at 1`);
  if (pins.reset !== undefined) notes.push(`runs start after one cycle with "${pins.reset}" ${level}`);
  else if (unknown > 0) notes.push(`latches without an initial value (${unknown}) may start at either value`);

  const netlist = netlistOfModel(model, pins, level === 'high' ? 0 : 1, file);
  const start = pins.reset === undefined ? inits : netlistOfModel(model, pins, level === 'high' ? 1 : 0, file);
  return { ...withinLimits(() => proveSubject(machine, { netlist, latency, start })), notes };
}
