import { machinePorts, type Circuit, type Clocking } from '../circuit/circuit.ts';
import { inPinOrder, type Machine, type Pinout, type Port } from '../machine/machine.ts';
import { type Renaming, Scope, type NameRules, type Wish } from './scope.ts';
import { quoted } from './text.ts';

/** A machine's outside in one HDL, with legal names. The circuit, the RTL and the bench share it. */
export interface Unit {
  /** The base name of its files. */
  readonly fileName: string;
  readonly top: string;
  readonly clocking: Clocking;
  readonly clock: string;
  /** Absent if the machine's pinout has none: then registers start at their initial values, and are never reset. */
  readonly reset?: string;
  readonly enable?: string;
  /** Those of the three that it has. */
  readonly controls: readonly string[];
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** The structure's own ports, such as a write port. The unit is the machine while these inputs are 0. */
  readonly own: Sides;
  /** The controls, inputs and outputs in the order of their declaration. */
  readonly ports: readonly UnitPort[];
  readonly states: readonly string[];
  /** A further line for the opening comment of each file. */
  readonly note?: string;
  /** Holds all of the above. A writer forks it for its own names. */
  readonly scope: Scope;
}

export type Sides = Pick<Circuit, 'inputs' | 'outputs'>;
type Named = Pick<Machine, 'name' | 'inputs' | 'outputs' | 'states' | 'pinout'>;

export interface UnitPort extends Port {
  readonly direction: 'input' | 'output';
}

const wishes = (kind: Wish['kind'], things: readonly { name: string }[], firm = false): Wish[] =>
  things.map(({ name }) => ({ kind, name, firm }));

const ownWishes = (own: Sides): Wish[] => [...wishes('input', own.inputs), ...wishes('output', own.outputs)];

type Names = Pick<Unit, 'top' | 'clock' | 'reset' | 'enable' | 'scope'> & { readonly ports: string[] };

/** Our own control pins, to which the machine's names give way. */
function plainNames(rules: NameRules, machine: Named, { enable }: Clocking, fileName: string, own: Sides): Names {
  const scope = new Scope(rules, ['clk', 'rst', ...(enable ? ['en'] : [])]);
  const [top, ...ports] = scope.grant([
    { kind: 'top', name: fileName },
    ...wishes('input', machine.inputs),
    ...wishes('output', machine.outputs),
    ...ownWishes(own),
    ...wishes('state', machine.states),
  ]);
  return { top, clock: 'clk', reset: 'rst', enable: enable ? 'en' : undefined, scope, ports };
}

/** The names of the module that is being replaced. There a port may share the name of its module. */
function keptNames(rules: NameRules, machine: Named, pinout: Pinout, { enable }: Clocking, own: Sides): Names {
  const [tops, scope] = [new Scope(rules, []), new Scope(rules, [])];
  const [top] = tops.grant(wishes('top', [machine], true));
  scope.renamings.push(...tops.renamings);
  const [clock, ...ports] = scope.grant([
    ...wishes('input', [{ name: pinout.clock }, ...(pinout.reset ? [pinout.reset] : []), ...machine.inputs], true),
    ...wishes('output', machine.outputs, true),
  ]);
  const reset = pinout.reset && ports.shift();
  const enablePort = enable ? scope.fresh('en') : undefined;
  scope.fresh(top);
  ports.push(...scope.grant([...ownWishes(own), ...wishes('state', machine.states)]));
  return { top, clock, reset, enable: enablePort, scope, ports };
}

function directed({ inputs, outputs }: Sides): UnitPort[] {
  return [
    ...inputs.map((port): UnitPort => ({ ...port, direction: 'input' })),
    ...outputs.map((port): UnitPort => ({ ...port, direction: 'output' })),
  ];
}

export function nameUnit(
  rules: NameRules,
  machine: Named,
  clocking: Clocking,
  fileName: string,
  further: Sides = { inputs: [], outputs: [] },
): Unit {
  const { pinout } = machine;
  const { ports: names, ...pins } = pinout
    ? keptNames(rules, machine, pinout, clocking, further)
    : plainNames(rules, machine, clocking, fileName, further);
  let taken = 0;
  const [inputs, outputs, ownInputs, ownOutputs] = [
    machine.inputs,
    machine.outputs,
    further.inputs,
    further.outputs,
  ].map((side) => side.map((port) => ({ ...port, name: names[taken++] })));
  const states = names.slice(taken);
  const controls = [pins.clock, pins.reset, pins.enable].filter((name) => name !== undefined);
  const own = { inputs: ownInputs, outputs: ownOutputs };
  const ports = directed({ inputs: [...controls.map((name) => ({ name })), ...inputs], outputs });
  const original = [
    pinout?.clock,
    ...(pins.reset === undefined ? [] : [pinout?.reset?.name]),
    ...(clocking.enable ? [undefined] : []),
    ...[...machine.inputs, ...machine.outputs].map(({ name }) => name),
  ];
  const ordered = inPinOrder(pinout, ports, (_, i) => original[i]);
  return { fileName, ...pins, clocking, controls, inputs, outputs, own, ports: [...ordered, ...directed(own)], states };
}

/** The unit of a circuit, with its own ports. Without a machine it has no states, and its ports are the circuit's. */
export function circuitUnit(
  rules: NameRules,
  circuit: Sides & Pick<Circuit, 'clocking' | 'ownPorts' | 'replaces'>,
  fileName: string,
  machine?: Named,
): Unit {
  const [inputs, outputs] = [machinePorts(circuit, 'inputs'), machinePorts(circuit, 'outputs')];
  const { replaces } = circuit;
  const named = machine ?? { name: replaces?.name ?? fileName, inputs, outputs, states: [], pinout: replaces };
  const own = { inputs: circuit.inputs.slice(inputs.length), outputs: circuit.outputs.slice(outputs.length) };
  return nameUnit(rules, named, circuit.clocking, fileName, own);
}

/** The ports of one side in the order of the circuit's columns. */
export function circuitPorts(unit: Unit, side: keyof Sides): Port[] {
  return [...unit[side], ...unit.own[side]];
}

/** The text of a file's opening comment: what it is, how it is clocked, and which ports were renamed. */
export function headerLines(unit: Unit, latency: 0 | 1, summary: string): string[] {
  const { reset, resetLevel, enable } = unit.clocking;
  return [
    `Written by fsmforge for ${quoted(unit.fileName)}: ${summary}.`,
    unit.reset === undefined
      ? 'The registers have no reset pin: they rely on their initial values.'
      : `The reset is ${reset}hronous and active ${resetLevel}${enable ? `, whatever ${unit.enable} is` : ''}.`,
    latency
      ? 'Outputs are registered: they appear one cycle after their transition.'
      : 'Outputs appear in the cycle of their transition.',
    ...(unit.note === undefined ? [] : [unit.note]),
    ...(unit.own.inputs.length > 0
      ? [`Tie these inputs to 0 unless you use them: ${unit.own.inputs.map(({ name }) => name).join(', ')}.`]
      : []),
    ...unit.scope.renamings
      .filter(({ kind }) => kind !== 'state')
      .map(({ from, to }) => `The name ${quoted(from)} became ${to}.`),
  ];
}

/** Some neighbouring columns of a port, counted from its left. */
export interface Slice {
  readonly port: Port;
  readonly offset: number;
  readonly width: number;
}

/** The indices of a slice's first and last bits; none if it is the whole port. */
export function sliceRange({ port: { range }, offset, width }: Slice): Port['range'] {
  if (!range || width > Math.abs(range.left - range.right)) return undefined;
  const step = range.left > range.right ? -1 : 1;
  return { left: range.left + step * offset, right: range.left + step * (offset + width - 1) };
}

/** The names that each language had to change, as a report lists them. */
export function renamingsOf(
  verilog: Unit,
  vhdl: Unit,
  blif: readonly Renaming[],
): (Renaming & { readonly language: 'verilog' | 'vhdl' | 'blif' })[] {
  return [
    ...verilog.scope.renamings.map((renaming) => ({ language: 'verilog' as const, ...renaming })),
    ...vhdl.scope.renamings.map((renaming) => ({ language: 'vhdl' as const, ...renaming })),
    ...blif.map((renaming) => ({ language: 'blif' as const, ...renaming })),
  ];
}
