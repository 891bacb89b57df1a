import { counted } from '../formats/findings.ts';
import { ANY_STATE, portWidth, type Port } from '../machine/machine.ts';
import { quoted } from './text.ts';
import type { Step, Tour } from './tour.ts';
import type { Unit } from './unit.ts';

/** The step as a remark. It never starts with a state's name, which a tool might take for a directive. */
export function stepRemark({ reset, enable, from, to }: Step, { states }: Unit): string {
  const name = (state: number): string => {
    if (state === ANY_STATE) return 'any state';
    // A stack machine's states are no identifiers, and hold whatever the designer called a module.
    return /^[\w$.]+$/.test(states[state]) ? states[state] : quoted(states[state]);
  };
  if (reset) return `reset from ${name(from)}`;
  return enable ? `from ${name(from)} to ${name(to)}` : `hold in ${name(from)}`;
}

/** The bench's own signals beside `clk`. Its `rst` stays idle if the unit has no reset. */
export function benchControls({ clocking }: Unit): string[] {
  return ['rst', ...(clocking.enable ? ['en'] : [])];
}

/** Each control port of the unit, with the bench's signal for it. */
export function controlConnections({ clock, reset, enable }: Unit): { port: string; signal: string }[] {
  return Object.entries({ clk: clock, rst: reset, en: enable }).flatMap(([signal, port]) =>
    port === undefined ? [] : [{ port, signal }],
  );
}

/** The values of `rst` and `en` in a step. */
export function controlValues({ reset, enable }: Step, { clocking }: Unit): string {
  return `${Number(reset === (clocking.resetLevel === 'high'))}${clocking.enable ? Number(enable) : ''}`;
}

/** Each port with its first and last column. */
export function portColumns(ports: readonly Port[]): { port: Port; first: number; last: number }[] {
  let next = 0;
  return ports.map((port) => ({ port, first: next, last: (next += portWidth(port)) - 1 }));
}

export function passMessage({ runs, transitions }: Tour): string {
  const cycles = runs.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  return `PASS: ${counted(transitions, 'transition')} in ${counted(cycles, 'cycle')}`;
}

export function benchSummary({ reset }: Unit): string {
  const taken =
    reset === undefined ? 'the transitions that one run from power-up reaches' : 'every reachable transition';
  return `a self-checking bench that takes ${taken}`;
}
