import { readBlif, type BlifGate, type BlifModel } from '../../formats/blif-reader.ts';
import { FILE_START, inputError } from '../../formats/diagnostic.ts';
import { findMethod } from '../../method.ts';
import { requireRoom, type Accelerator, type Link, type Outcome, type RunControl } from '../architecture.ts';
import { modelFrom } from '../parts/stand-alone.ts';
import { podemAccelerator } from './architecture.ts';
import { NetworkBuilder, type Network } from './network.ts';

/** Each becomes gates in both models, and no FPGA has room for more than this. */
const MOST_GATE_INPUTS = 400_000;

/** Variable `v` of its `model` is the file's `v`th input. */
export interface CircuitOutcome extends Outcome {
  /** With `sat`: a value for every input, under which the output is 1. */
  readonly inputs?: Readonly<Record<string, 0 | 1>>;
}

export interface CircuitAccelerator extends Accelerator {
  /** The output that it sets to 1. */
  readonly output: string;
  solve(link: Link, control: RunControl): Promise<CircuitOutcome>;
}

/** The gates that a net depends on, in their order, and the nets that take part. */
function coneOf({ gates }: BlifModel, net: string): { gates: BlifGate[]; nets: Set<string> } {
  const nets = new Set([net]);
  const cone: BlifGate[] = [];
  for (const gate of [...gates].reverse()) {
    if (!nets.has(gate.output.text)) continue;
    cone.push(gate);
    for (const { text } of gate.fanins) nets.add(text);
  }
  return { gates: cone.reverse(), nets };
}

function networkOf(inputs: readonly string[], gates: readonly BlifGate[], output: string): Network {
  // A constant reads no input, but the hardware needs one cell.
  const builder = new NetworkBuilder(Math.max(1, inputs.length));
  const signals = new Map(inputs.map((name, input) => [name, 2 * input]));
  const signalOf = (net: string): number => signals.get(net) ?? 0;
  for (const { output: net, fanins, cubes, value } of gates) {
    const terms = cubes.map((cube) =>
      builder.and(
        fanins.flatMap(({ text }, at) => (cube[at] === '-' ? [] : signalOf(text) ^ Number(cube[at] === '0'))),
      ),
    );
    signals.set(net.text, builder.or(terms) ^ Number(value === '0'));
  }
  return builder.finish(signalOf(output));
}

/** Works on the file's own covers, so that it also checks the network that was made from them. */
function isTrueUnder(gates: readonly BlifGate[], inputs: Readonly<Record<string, 0 | 1>>, net: string): boolean {
  const values = new Map(Object.entries(inputs).map(([name, value]) => [name, String(value)]));
  for (const { output, fanins, cubes, value } of gates) {
    const covered = cubes.some((cube) => fanins.every(({ text }, at) => ['-', values.get(text)].includes(cube[at])));
    values.set(output.text, covered === (value === '1') ? '1' : '0');
  }
  return values.get(net) === '1';
}

function combinational(source: Uint8Array | string, file: string): BlifModel {
  const circuit = readBlif(source, file);
  const latch = circuit.latches.at(0)?.output;
  if (latch) {
    const message = `"${latch.text}" is a latch, and PODEM takes a combinational circuit`;
    const mend = "remove each .latch, and list its output under .inputs; ABC's command comb does that";
    throw inputError(file, latch.place, 'blif-sequential', message, mend);
  }
  if (circuit.outputs.length === 0)
    throw inputError(file, FILE_START, 'blif-no-output', 'the circuit has no output', 'name one with .outputs');
  return circuit;
}

/** The accelerator that looks for inputs that set an output of a combinational BLIF file to 1: by default, the first. */
export function podemForBlif(source: Uint8Array | string, file: string, wanted?: string): CircuitAccelerator {
  const circuit = combinational(source, file);
  const outputs = circuit.outputs.map(({ text }) => ({ id: text, title: text, help: '' }));
  const output = findMethod(outputs, wanted ?? outputs[0].id, 'output').id;
  const driven = new Set(circuit.gates.map((gate) => gate.output.text));
  const names = [...new Set([...circuit.inputs, ...circuit.clocks].map(({ text }) => text))].filter(
    (name) => !driven.has(name),
  );
  const { gates, nets } = coneOf(circuit, output);
  const read = names.filter((name) => nets.has(name));
  const network = networkOf(read, gates, output);
  const size = network.gates.reduce((sum, signals) => sum + signals.length, 0);
  requireRoom('gate inputs', size, MOST_GATE_INPUTS);

  const accelerator = podemAccelerator(network);
  return {
    ...accelerator,
    output,
    async solve(link, control) {
      const { model = [], ...outcome } = await accelerator.solve(link, control);
      if (outcome.answer !== 'sat') return outcome;
      const trueOnes = new Set(read.filter((_, input) => model[input] > 0));
      const values = names.map((name): 0 | 1 => (trueOnes.has(name) ? 1 : 0));
      const inputs = Object.fromEntries(names.map((name, at) => [name, values[at]]));
      if (!isTrueUnder(gates, inputs, output))
        throw new Error(`the accelerator gave inputs that do not set "${output}" to 1`);
      return { ...outcome, model: modelFrom(values, names.length), inputs };
    },
  };
}
