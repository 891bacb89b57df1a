// Which pin of a template carries which signal of a machine.
import { columnCount, columnNames, unnamedPorts, type Machine, type Port } from '../machine/machine.ts';
import type { Template } from './template.ts';

export type Side = 'inputs' | 'outputs';
export const SIDES: readonly Side[] = ['inputs', 'outputs'];
export const BUS = { inputs: 'x', outputs: 'y' } as const;

export type Pinning = Pick<Template, 'inputNames' | 'outputNames'> & { readonly sizes: Record<Side, number> };

export interface PinUse {
  readonly signal: string;
  /** The bit of `x` or `y`. */
  readonly pin: number;
  /** Set if the template has this pin for another signal. */
  readonly insteadOf?: string;
}

/** The names of the columns from the right; none for a table that gives none. */
function namesOf(ports: readonly Port[], side: Side): string[] {
  const isUnnamed = ports.length === 1 && ports[0].name === BUS[side] && ports[0].range !== undefined;
  return isUnnamed ? [] : columnNames(ports).reverse();
}

export function signalNames(machines: readonly Machine[], side: Side): string[] {
  return [...new Set(machines.flatMap((machine) => namesOf(machine[side], side)))];
}

/**
 * For each column, its pin. Unnamed columns keep their numbers. A name that the template knows takes its own pin, and
 * any other a spare one or, failing that, one that this machine does not use. There must be pins enough.
 */
export function pinUses(machine: Machine, pinning: Pinning, side: Side): PinUse[] {
  const known = side === 'inputs' ? pinning.inputNames : pinning.outputNames;
  const signals = columnNames(machine[side]);
  if (namesOf(machine[side], side).length === 0)
    return signals.map((signal, column) => ({ signal, pin: signals.length - 1 - column }));
  const [pins, own] = [[...Array(pinning.sizes[side]).keys()], new Set(signals)];
  const free = [...pins.slice(known.length), ...pins.slice(0, known.length).filter((pin) => !own.has(known[pin]))];
  let taken = 0;
  const uses = signals.reverse().map((signal): PinUse => {
    if (known.includes(signal)) return { signal, pin: known.indexOf(signal) };
    const pin = free[taken++];
    return { signal, pin, ...(pin < known.length && { insteadOf: known[pin] }) };
  });
  return uses.reverse();
}

/** The machine as the template's pins show it: it ignores the other inputs, and holds the other outputs at 0. */
export function onPins(machine: Machine, pinning: Pinning): Machine {
  const [inputs, outputs] = SIDES.map((side) => {
    const uses = pinUses(machine, pinning, side);
    return (cube: string, idle: string): string => {
      const bits = new Array<string>(pinning.sizes[side]).fill(idle);
      uses.forEach(({ pin }, column) => (bits[bits.length - 1 - pin] = cube[column]));
      return bits.join('');
    };
  });
  const { name, file, states, reset } = machine;
  return {
    name,
    file,
    states,
    reset,
    inputs: unnamedPorts('x', pinning.sizes.inputs),
    outputs: unnamedPorts('y', pinning.sizes.outputs),
    transitions: machine.transitions.map((row) => ({
      ...row,
      when: inputs(row.when, '-'),
      outputs: outputs(row.outputs, '0'),
    })),
  };
}

export function mostColumns(machines: readonly Machine[], side: Side): number {
  return Math.max(...machines.map((machine) => columnCount(machine[side])));
}
