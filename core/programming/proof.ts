// The proof of a program, on the circuit of its template. For each bank in turn:
//
// 1. The wiring shows that reads see only the running bank, and that writes touch only the idle one, only while
//    `we` is 1, and depend on nothing but the write port.
// 2. The load sequence runs on the circuit, over a bank that holds the opposite of every bit. So if the images come out,
//    the sequence sets every bit, and they come out whatever the bank held.
// 3. Three-valued simulation finds all that a swap can leave in the registers.
// 4. With the contents from 2, the prover shows by induction, from a reset and from the registers of 3, that the circuit
//    is the machine and keeps its bank, whatever the write port does, up to and including the cycle of the next swap.
import { FIRST_INPUT, machinePorts, signalLayout, type Circuit, type Lut, type Signal } from '../circuit/circuit.ts';
import { memoryContents } from '../circuit/memories.ts';
import { prove } from '../circuit/prove.ts';
import { CircuitRun } from '../circuit/run.ts';
import type { Cube } from '../logic/cube.ts';
import { ANY_STATE, columnCount, type Machine } from '../machine/machine.ts';
import { addressesIn, mirrored } from '../structures/words.ts';
import { portDriver, type Bank, type Hardware, type Write } from './circuit.ts';
import type { Template } from './template.ts';

export interface Claim {
  /** On the template's pins. */
  readonly machine: Machine;
  /** For each state, its codes. They are checked, not trusted. */
  readonly codes: readonly (readonly string[])[];
  readonly images: Bank;
  readonly load: readonly Write[];
}

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`the program is not proved: ${fault}`);
}

/** Three-valued simulation from some known signals. All others are unknown, and so is what the memories hold. */
function settled(circuit: Circuit, known: readonly (readonly [Signal, number])[]): string[] {
  const marked = new Set(circuit.memories?.flatMap(({ bits }) => bits));
  const values = ['0', '1', ...'-'.repeat(signalLayout(circuit).firstLut - FIRST_INPUT)];
  for (const [signal, value] of known) values[signal] = String(value);
  const valueOf = ({ fanins, table }: Lut): string => {
    const entries = addressesIn(mirrored(fanins.map((fanin) => values[fanin]).join('')));
    return entries.every((entry) => table[entry] === table[entries[0]]) ? table[entries[0]] : '-';
  };
  for (const lut of circuit.luts) values.push(marked.has(values.length) ? '-' : valueOf(lut));
  return values;
}

/** `we` is the first of a template's own inputs, and `swap` the last. */
function controlPins(circuit: Circuit): { we: Signal; swap: Signal } {
  return {
    we: FIRST_INPUT + columnCount(machinePorts(circuit, 'inputs')),
    swap: signalLayout(circuit).firstRegister - 1,
  };
}

function checkWiring({ circuit, bank }: Hardware): void {
  const { firstRegister, firstLut } = signalLayout(circuit);
  const { we, swap } = controlPins(circuit);
  const idle = settled(circuit, [[we, 0]]);
  const marked = new Set(circuit.memories?.flatMap(({ bits }) => bits));
  const isOfPort = (signal: Signal): boolean =>
    signal < firstLut
      ? signal < FIRST_INPUT || (signal >= we && signal < swap) || signal === bank
      : !marked.has(signal) && circuit.luts[signal - firstLut].fanins.every(isOfPort);
  demand(circuit.registers[bank - firstRegister]?.freeRunning === true, 'a reset changes the bank');
  for (const memory of circuit.memories ?? []) {
    const { name, write } = memory;
    demand(memoryContents(circuit, memory).address.at(-1) === bank, `${name} may be read in the idle bank`);
    if (!write) continue;
    const top = circuit.luts[write.address[write.address.length - 1] - firstLut] as Lut | undefined;
    demand(top?.table === '10' && top.fanins[0] === bank, `${name} may be written in the running bank`);
    demand([write.enable, ...write.address, ...write.data].every(isOfPort), `writing ${name} depends on the machine`);
    demand(idle[write.enable] === '0', `${name} may be written while we is 0`);
  }
  const isRegister = (signal: Signal): boolean => signal >= firstRegister && signal < firstLut;
  demand(circuit.latency === 0 || circuit.drivers.every(isRegister), 'a swap may reach a delayed output');
}

/** The circuit as it starts in a bank, with these words, top bit first, in both banks. */
function holding({ circuit, bank }: Hardware, running: 0 | 1, words: Bank): Circuit {
  const { firstRegister, firstLut } = signalLayout(circuit);
  const luts = [...circuit.luts];
  for (const { name, bits } of circuit.memories ?? [])
    bits.forEach((signal, bit) => {
      const column = words[name].map((word) => word[bits.length - 1 - bit]).join('');
      luts[signal - firstLut] = { ...luts[signal - firstLut], table: column + column };
    });
  const registers = circuit.registers.map((one, i) => (firstRegister + i === bank ? { ...one, init: running } : one));
  return { ...circuit, luts, registers };
}

/** What a bank holds after the load sequence. */
function loaded(template: Template, hardware: Hardware, bank: 0 | 1, { images, load }: Claim): Bank {
  const opposite = (word: string): string => word.replace(/./g, (bit) => (bit === '0' ? '1' : '0'));
  const before = Object.fromEntries(Object.entries(images).map(([name, words]) => [name, words.map(opposite)]));
  const run = new CircuitRun(holding(hardware, bank === 0 ? 1 : 0, before));
  const [port, inputs] = [portDriver(template), '0'.repeat(template.sizes.inputs)];
  for (const write of load) run.step(inputs + port(write, false));
  return Object.fromEntries(
    (hardware.circuit.memories ?? []).map(({ name }) => {
      const size = images[name].length;
      const words = run
        .words(name)
        .slice(bank * size, (bank + 1) * size)
        .map(mirrored);
      demand(words.join() === images[name].join(), `the load sequence does not leave the image in ${name}`);
      return [name, words];
    }),
  );
}

/** All that the registers can hold after a swap, whatever they and the memories held. */
function afterSwap({ circuit, bank }: Hardware, from: number): Cube {
  const values = settled(circuit, [
    [controlPins(circuit).swap, 1],
    [bank, from],
  ]);
  return circuit.registers.map(({ next }) => values[next]).join('');
}

/** The machine with all the template's ports: it ignores the write port, shows its bank, and ends with a swap. */
function withPort(machine: Machine, { inputs, outputs }: Circuit, bank: number): Machine {
  const port = '-'.repeat(columnCount(inputs) - columnCount(machine.inputs) - 1);
  const transitions = machine.transitions.flatMap((row) => [
    { ...row, when: `${row.when}${port}0`, outputs: `${row.outputs}${bank}` },
    { ...row, when: `${row.when}${port}1`, outputs: `${row.outputs}-`, to: ANY_STATE },
  ]);
  return { ...machine, inputs, outputs, transitions };
}

/** Throws unless the claim holds. */
export function proveProgram(template: Template, hardware: Hardware, claim: Claim): void {
  checkWiring(hardware);
  const { machine, codes } = claim;
  const bankRegister = hardware.bank - signalLayout(hardware.circuit).firstRegister;
  for (const bank of [0, 1] as const) {
    const held = holding(hardware, bank, loaded(template, hardware, bank, claim));
    // The wiring allows this view: the contents stay as they are, and a reset leaves the bank alone.
    const registers = held.registers.map(({ next, init }) => ({ next, init }));
    const plain = { ...held, registers, codeBits: registers.length, memories: undefined, ownPorts: undefined };
    const shown = new Set(held.drivers.map((driver) => driver - signalLayout(held).firstRegister));
    const rest = registers.map(({ init }, i) => (shown.has(i) && i !== bankRegister ? '-' : init)).join('');
    const invariant = codes.map((list) => list.map((code) => code + rest.slice(code.length)));
    invariant[machine.reset].push(afterSwap(hardware, 1 - bank));
    const verdict = prove(withPort(machine, plain, bank), plain, invariant);
    demand(verdict.proven && verdict.method === 'invariant', `bank ${bank} does not behave as the machine`);
  }
}
