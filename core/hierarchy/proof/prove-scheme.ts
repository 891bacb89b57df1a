import { FIRST_INPUT, type Circuit, type Signal } from '../../circuit/circuit.ts';
import { counted } from '../../formats/findings.ts';
import { columnCount } from '../../machine/machine.ts';
import type { Scheme } from '../scheme.ts';
import { Control } from './cycle.ts';
import { bindingWidths, claim, Refutation, type CircuitMap } from './map.ts';
import { Signals, Subject } from './signals.ts';
import { Simulation, type Simulated } from './simulation.ts';
import { checkStack } from './stack-lemma.ts';

/** What the report says of a proof. */
export interface SchemeProof {
  readonly method: 'stack-induction';
  readonly stackDepth: number;
  /** How many pairs of a state and a top frame were checked. */
  readonly pairs: number;
  readonly proved: readonly string[];
  readonly notProved: readonly string[];
}

export type SchemeVerdict =
  { readonly proven: true; readonly proof: SchemeProof } | { readonly proven: false; readonly reason: string };

const lowestFirst = (first: Signal, width: number): Signal[] =>
  Array.from({ length: width }, (_, bit) => first + width - 1 - bit);

/** The bindings start at 0, and only their port writes them. It follows the scheme's inputs. Gives its width. */
function checkBindings(subject: Subject, scheme: Scheme, map: CircuitMap): number {
  const { addressBits, versionBits } = bindingWidths(scheme);
  if (versionBits === 0) return 0;
  const width = 1 + addressBits + versionBits;
  if (map.bindings === undefined) return width;
  const memory = subject.circuit.memories?.[map.bindings];
  claim(!!memory?.write && !memory.registers, 'the bindings are no LUT RAM');
  const enable = FIRST_INPUT + columnCount(scheme.inputs);
  const address = addressBits > 0 ? lowestFirst(enable + 1, addressBits) : [0];
  const port = [[enable], address, lowestFirst(enable + 1 + addressBits, versionBits)];
  const { write, bits } = memory;
  const isWired = [[write.enable], write.address, write.data].join(';') === port.join(';');
  claim(isWired && enable + width <= subject.firstRegister, 'the bindings are not written by their port');
  claim(
    bits.length === versionBits && bits.every((bit) => !subject.lut(bit).table.includes('1')),
    'a virtual module does not start in its first version',
  );
  return width;
}

/** What the two lemmas take for granted. */
function checkShape(subject: Subject, scheme: Scheme, map: CircuitMap): void {
  const { circuit } = subject;
  claim(circuit.drivers.length === scheme.restOutputs.length + 1, "the outputs are not the scheme's and 'overflow'");
  claim(FIRST_INPUT + columnCount(scheme.inputs) <= subject.firstRegister, 'an input is missing');
  claim(
    circuit.luts.every(({ fanins }, lut) => fanins.every((fanin) => fanin < subject.firstLut + lut)),
    'the logic has a loop',
  );
  const codes = [...map.states.map(({ code }) => code), ...(map.overflow ? [map.overflow.halted] : [])];
  claim(
    codes.every((code) => code.length === circuit.codeBits),
    'a code has the wrong width',
  );
  claim(map.overflow ? map.depth === scheme.stackDepth : map.depth <= scheme.stackDepth, 'the depth is wrong');
  if (circuit.latency === 0) return;
  const resting = circuit.drivers.map((driver) => subject.register(driver).init).join('');
  claim(resting === `${scheme.restOutputs}0`, 'the outputs do not rest after a reset');
}

/**
 * While the load ports rest, the memories of templates are not written, so their tables hold; and so must every
 * register that ignores the reset and the clock enable. Gives the values of those ports and registers.
 */
function freezeTemplates(subject: Subject, map: CircuitMap, loadPorts: readonly Signal[]): Map<Signal, 0 | 1> {
  const frozen = new Map<Signal, 0 | 1>(loadPorts.map((signal) => [signal, 0]));
  subject.circuit.registers.forEach(
    ({ init, freeRunning }, i) => freeRunning && frozen.set(subject.firstRegister + i, init),
  );
  const resting = new Signals(subject, frozen);
  for (const [signal, value] of frozen)
    claim(
      signal < subject.firstRegister || resting.next(signal) === value,
      'a register ignores the reset, and changes',
    );
  const known = new Set([map.bindings, ...map.columns.map((column) => column && 'memory' in column && column.memory)]);
  subject.circuit.memories?.forEach(({ bits, write }, memory) => {
    if (write && !known.has(memory) && resting.value(write.enable) === 0)
      for (const bit of bits) subject.written.delete(bit);
  });
  return frozen;
}

function statement(scheme: Scheme, circuit: Circuit, map: CircuitMap, { pairs, tailCalls }: Simulated): SchemeProof {
  const room = `the stack of ${counted(map.depth, 'word')}`;
  const reloadable = scheme.modules.some((module) => module.reloadable);
  const proved = [
    'From reset, for every sequence of inputs and every contents of the stack that it leads to, each cycle of the ' +
      "circuit's LUTs, registers and memories is some steps of the interpreter on that cycle's inputs.",
    'A cycle holds at most one operation and no condition after it. The outputs show that operation, or else rest' +
      `${circuit.latency ? ', one cycle later' : ''}.`,
    'The circuit cannot go on for ever without a step of the interpreter, unless it has overflowed.',
    map.overflow
      ? `'overflow' rises just when a call needs a word beyond ${room}. The circuit then performs nothing until a reset.`
      : `No run needs more than ${room}, and 'overflow' stays 0.`,
    ...(tailCalls
      ? [
          'A tail call takes no word. Where the interpreter would overflow only because of such calls, the circuit ' +
            'goes on as the interpreter does with a deeper stack.',
        ]
      : []),
    ...(map.bindings === undefined
      ? []
      : ['This holds however the bindings are written: a call enters the version that is bound in its cycle.']),
  ];
  const notProved = [
    'The datapath: its signals are taken as free inputs, so nothing says that it computes the right answer' +
      `${map.overflow ? ', or that this depth is enough for it' : ''}.`,
    'The HDL text and the device primitives that are written from this circuit: the benches simulate those.',
    ...(reloadable
      ? ['Any cycle in which a load port is used. Another body gets a proof of its own, from a reset after its swap.']
      : []),
  ];
  return { method: 'stack-induction', stackDepth: map.depth, pairs, proved, notProved };
}

/** Proves a circuit against a scheme's interpreter. It uses nothing of the model but the map, which it checks. */
export function proveScheme(scheme: Scheme, circuit: Circuit, map: CircuitMap): SchemeVerdict {
  try {
    const subject = new Subject(circuit);
    checkShape(subject, scheme, map);
    const firstLoadPort = FIRST_INPUT + columnCount(scheme.inputs) + checkBindings(subject, scheme, map);
    const loadPorts = Array.from({ length: subject.firstRegister - firstLoadPort }, (_, i) => firstLoadPort + i);
    checkStack(subject, map);
    const frozen = freezeTemplates(subject, map, loadPorts);
    const simulated = new Simulation(subject, new Control(subject, scheme, map, frozen), scheme, map).run();
    return { proven: true, proof: statement(scheme, circuit, map, simulated) };
  } catch (error) {
    if (error instanceof Refutation) return { proven: false, reason: error.message };
    throw error;
  }
}
