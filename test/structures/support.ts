import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { provedCircuit } from '../../core/explore/proof.ts';
import { networkCost, seedNetwork } from '../../core/explore/seed.ts';
import { unnamedPorts } from '../../core/machine/machine.ts';
import { unmerged } from '../../core/machine/reduction.ts';
import { resolveOptions } from '../../core/method.ts';

/** A machine from rows of `inputs from to outputs`, where `*` is any state. */
export function machineOf(names, rows, reset = names[0]) {
  const transitions = rows.map((row) => {
    const [when, from, to, outputs] = row.split(' ');
    return { from: names.indexOf(from), when, to: names.indexOf(to), outputs };
  });
  return {
    name: 'example',
    file: 'example.kiss2',
    inputs: unnamedPorts('x', transitions[0].when.length),
    outputs: unnamedPorts('y', transitions[0].outputs.length),
    states: names.map((name) => ({ name })),
    reset: names.indexOf(reset),
    transitions,
  };
}

/** The first network exactly as a structure builds it, proved. */
export async function built(machine, given) {
  const options = resolveOptions(SYNTH_OPTIONS, given);
  const encoder = given.encoding ?? 'binary';
  const start = { merged: false, encoder, structure: given.structure, mapping: 'usual', shallow: false };
  const { classes, network, working } = seedNetwork(unmerged(machine), start, options);
  const proved = provedCircuit(machine, classes, network, options);
  return { ...proved, working, cost: networkCost(machine, network, options) };
}

export const partOf = ({ working }, title) => working.find((part) => part.title === title);
export const lutsByBlock = (design) =>
  Object.fromEntries(
    partOf(design, 'Block diagram')
      .blocks.filter(({ kind }) => kind === 'logic')
      .map(({ name, luts }) => [name, luts]),
  );
export const widthOf = (design, from, to) =>
  partOf(design, 'Block diagram').wires.find((wire) => wire.from === from && wire.to === to)?.width ?? 0;

/** The registers on which some signals of a circuit depend, each counted from 0. */
export function registersRead(circuit, inputs, signals) {
  const firstLut = 2 + inputs + circuit.registers.length;
  const found = new Set(signals);
  for (const signal of found) for (const fanin of circuit.luts[signal - firstLut]?.fanins ?? []) found.add(fanin);
  return [...found].filter((signal) => signal >= 2 + inputs && signal < firstLut).map((signal) => signal - 2 - inputs);
}
