import type { Clocking } from '../circuit/circuit.ts';
import type { Machine, Port } from '../machine/machine.ts';
import { Scope, type NameRules, type Wish } from './scope.ts';
import { quoted } from './text.ts';

/** A machine's outside in one HDL, with legal names. The circuit, the RTL and the bench share it. */
export interface Unit {
  /** The base name of its files. */
  readonly fileName: string;
  readonly top: string;
  readonly clocking: Clocking;
  /** `clk`, `rst` and perhaps `en`. */
  readonly controls: readonly string[];
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly states: readonly string[];
  /** Holds all of the above. A writer forks it for its own names. */
  readonly scope: Scope;
}

export function nameUnit(rules: NameRules, machine: Machine, clocking: Clocking, fileName: string): Unit {
  const controls = ['clk', 'rst', ...(clocking.enable ? ['en'] : [])];
  const scope = new Scope(rules, controls);
  const wishes = (kind: Wish['kind'], things: readonly { name: string }[]): Wish[] =>
    things.map(({ name }) => ({ kind, name }));
  const [top, ...names] = scope.grant([
    { kind: 'top', name: fileName },
    ...wishes('input', machine.inputs),
    ...wishes('output', machine.outputs),
    ...wishes('state', machine.states),
  ]);
  const inputs = machine.inputs.map((port, i) => ({ ...port, name: names[i] }));
  const outputs = machine.outputs.map((port, i) => ({ ...port, name: names[inputs.length + i] }));
  const states = names.slice(inputs.length + outputs.length);
  return { fileName, top, clocking, controls, inputs, outputs, states, scope };
}

/** The text of a file's opening comment: what it is, how it is clocked, and which ports were renamed. */
export function headerLines(unit: Unit, latency: 0 | 1, summary: string): string[] {
  const { reset, resetLevel, enable } = unit.clocking;
  return [
    `Written by fsmforge for ${quoted(unit.fileName)}: ${summary}.`,
    `The reset is ${reset}hronous and active ${resetLevel}${enable ? ', whatever en is' : ''}.`,
    latency
      ? 'Outputs are registered: they appear one cycle after their transition.'
      : 'Outputs appear in the cycle of their transition.',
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
