// The hardware of a reprogrammable template. Every list of wires has its top bit first, as a bus's columns do.
import { CircuitBuilder, type Wire } from '../circuit/builder.ts';
import type { Circuit, Signal } from '../circuit/circuit.ts';
import { and, equals, not, xor } from '../circuit/parts.ts';
import { findTarget } from '../circuit/targets.ts';
import { binaryCode } from '../encoding/plain.ts';
import { unnamedPorts, type Port } from '../machine/machine.ts';
import { addMemory, frameTemplate } from '../structures/templates/frame.ts';
import { addressMap, kindOf, type Template } from './template.ts';

/** The words of each memory in one bank, top bit first. */
export type Bank = Readonly<Record<string, readonly string[]>>;

export interface Write {
  readonly address: number;
  /** As wide as the port, top bit first. */
  readonly data: string;
}

export interface TemplateInputs {
  readonly inputs: readonly Wire[];
  /** As wide as `addressMap` says. It writes the idle bank. */
  readonly write: { readonly enable: Wire; readonly address: readonly Wire[]; readonly data: readonly Wire[] };
  /** Exchanges the banks and restarts the machine. Under a clock enable, it must be 0 while the enable is. */
  readonly swap: Wire;
}

export interface TemplateOutputs {
  readonly outputs: readonly Wire[];
  /** The register that names the running bank. */
  readonly bank: Wire;
  /** The state registers. */
  readonly code: readonly Wire[];
}

/**
 * Adds a template to a larger circuit; its memories' names begin with `prefix`. At power-up bank 0 runs, and holds
 * `preload` or else zeros. The bank is the top address bit of every memory: as it is for reading, inverted for writing.
 */
export function addTemplate(
  builder: CircuitBuilder,
  template: Template,
  { inputs, write, swap }: TemplateInputs,
  { preload, prefix = '' }: { readonly preload?: Bank; readonly prefix?: string } = {},
): TemplateOutputs {
  const { sizes, latency } = template;
  const { memories, wordBits, addressBits, dataBits } = addressMap(template);
  if (inputs.length !== sizes.inputs || write.address.length !== addressBits || write.data.length !== dataBits)
    throw new Error(
      `The template takes ${sizes.inputs} inputs, ${addressBits} address bits and ${dataBits} data bits.`,
    );
  const [nextBank] = builder.later(1);
  const bank = builder.register(nextBank, 0, true);
  builder.connect([nextBank], [xor(builder, [bank, swap])]);
  const memoryNumber = write.address.slice(0, -wordBits).reverse();
  const unless = (clear: Wire, wire: Wire): Wire => builder.lut([wire, clear], '0100');

  const code = builder.later(sizes.codeBits);
  const { registers, outputs, inBlocks } = frameTemplate(kindOf(template), sizes, {
    builder,
    inputs,
    code,
    latency,
    gate: (next) => unless(swap, next),
    store({ name, addressBits: bits, width }, address) {
      const number = memories.findIndex((memory) => memory.name === name);
      const registered = template.blockRam.includes(name);
      const data = addMemory(builder, {
        name: prefix + name,
        address: [bank, ...address],
        words: preload?.[name] ?? [binaryCode(0, width)],
        ...(registered && { block: {} }),
        write: {
          enable: and(builder, [write.enable, equals(builder, memoryNumber, number)]),
          address: [not(builder, bank), ...write.address.slice(-bits)],
          data: write.data.slice(-width),
        },
      });
      return { data, registered };
    },
  });
  // No logic fits before a block's own register, so its code bits are cleared behind it, a cycle later.
  const justSwapped = builder.register(swap);
  builder.connect(
    code,
    registers.map((register) => (inBlocks.has(register) ? unless(justSwapped, register) : register)),
  );
  return { outputs, bank, code: registers };
}

/** A template by itself, and the signal of its bank register. */
export interface Hardware {
  readonly circuit: Circuit;
  readonly bank: Signal;
}

export function templateHardware(template: Template, preload?: Bank): Hardware {
  const { sizes, latency, reset, resetLevel } = template;
  const { addressBits, dataBits } = addressMap(template);
  const builder = new CircuitBuilder(findTarget(template.target).lutInputs);
  const own = (port: Port): Wire[] => builder.inputs([port], true);
  const bus = (name: string, width: number): Wire[] => own({ name, range: { left: width - 1, right: 0 } });
  const inputs = builder.inputs(unnamedPorts('x', sizes.inputs));
  const write = { enable: own({ name: 'we' })[0], address: bus('waddr', addressBits), data: bus('wdata', dataBits) };
  const [swap] = own({ name: 'swap' });
  const { outputs, bank, code } = addTemplate(builder, template, { inputs, write, swap }, { preload });
  builder.outputs(unnamedPorts('y', sizes.outputs), outputs);
  builder.outputs([{ name: 'bank' }], [bank], true);
  const circuit = builder.finish({ code, latency, clocking: { reset, resetLevel, enable: false } });
  return { circuit, bank: circuit.drivers[sizes.outputs] };
}

/** Gives the columns of `we`, `waddr`, `wdata` and `swap` for a cycle. */
export function portDriver(template: Template): (write: Write | undefined, swap: boolean) => string {
  const { addressBits, dataBits } = addressMap(template);
  const idle = binaryCode(0, 1 + addressBits + dataBits);
  return (write, swap) => (write ? `1${binaryCode(write.address, addressBits)}${write.data}` : idle) + Number(swap);
}
