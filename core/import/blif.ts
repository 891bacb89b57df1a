import { readBlif, type Word } from '../formats/blif-reader.ts';
import { FILE_START, inputError } from '../formats/diagnostic.ts';
import { baseName, type Reading } from '../formats/findings.ts';
import { gatherPorts } from '../formats/kiss2-ports.ts';
import { portWidth } from '../machine/machine.ts';
import { extractMachine } from './extract.ts';
import type { Flop, Gate, ModulePort, Net, Register } from './module.ts';

/** Yosys writes an `x` as this net, and defines it as 0. */
const UNDEFINED = '$undef';

/** Reads a sequential BLIF circuit as the machine that it is. */
export function readBlifMachine(text: string, file: string): Reading {
  const model = readBlif(text, file);
  const words: Word[] = [];
  const nets = new Map<string, Net>();
  let count = 2;
  const netOf = (word: Word): Net => {
    const net = (word.text === UNDEFINED ? undefined : nets.get(word.text)) ?? count++;
    nets.set(word.text, net);
    words[net] ??= word;
    return net;
  };

  const inputNames = new Set(model.inputs.map(({ text }) => text));
  const inputs = [...model.clocks.filter(({ text }) => !inputNames.has(text)), ...model.inputs];
  const taken = new Set<string>();
  for (const { text, place } of [...inputs, ...model.outputs]) {
    if (taken.has(text))
      throw inputError(
        file,
        place,
        'duplicate-name',
        `two ports are named '${text}'`,
        'rename one, and join the two with .names',
      );
    taken.add(text);
  }
  const portsOf = (direction: ModulePort['direction'], list: readonly Word[]): ModulePort[] => {
    let at = 0;
    return gatherPorts(list, taken).map((port) => {
      taken.add(port.name);
      return { ...port, place: list[at].place, direction, nets: list.slice(at, (at += portWidth(port))).map(netOf) };
    });
  };
  const ports = [...portsOf('input', inputs), ...portsOf('output', model.outputs)];

  const drivers = new Map<Net, Gate | Flop>();
  for (const { output, fanins, cubes, value } of model.gates)
    if (output.text !== UNDEFINED)
      drivers.set(netOf(output), { kind: 'gate', fanins: fanins.map(netOf), cubes, value });
  const registers = new Map<string, Register>();
  for (const { input, output, clock, init } of model.latches) {
    const [, name = output.text, bit = 0] = /^(.+)\[(\d{1,3})\]$/.exec(output.text) ?? [];
    const register = registers.get(name) ?? { name, place: output.place };
    registers.set(name, register);
    const edge = clock && { net: netOf(clock), rising: true };
    const net = netOf(output);
    drivers.set(net, { kind: 'flop', output: net, next: netOf(input), clock: edge, init, register, bit: Number(bit) });
  }
  return extractMachine({
    name: model.name ?? baseName(file),
    file,
    place: FILE_START,
    ports,
    drivers,
    clock: model.clocks.map(netOf).at(0),
    signalOf: (net) => words[net] && { name: words[net].text, place: words[net].place },
  });
}
