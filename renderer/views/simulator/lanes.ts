import { ANY_STATE, columnNames, type Machine, type Port, portWidth } from '../../../core/machine/machine.ts';
import type { Step } from '../../../core/machine/simulate.ts';

export interface Lane {
  readonly key: string;
  readonly name: string;
  readonly side: 'state' | 'inputs' | 'outputs';
  readonly shape: 'bit' | 'word';
  /** The columns that it shows, by name. */
  readonly columns: readonly string[];
  readonly isBus?: boolean;
  readonly isPart?: boolean;
  /** Nothing where it is wholly unspecified. */
  readonly value: (step: Step) => string | undefined;
}

const MOST_BINARY_DIGITS = 8;

/** Bits, or hexadecimal digits for a wide bus; `x` is unspecified. */
export function spellValue(bits: string): string {
  if (bits.length <= MOST_BINARY_DIGITS) return bits.replaceAll('-', 'x');
  const digit = (nibble: string): string =>
    nibble.includes('-') ? 'X' : parseInt(nibble, 2).toString(16).toUpperCase();
  return `0x${bits.padStart(Math.ceil(bits.length / 4) * 4, '0').replace(/.{4}/g, digit)}`;
}

/** `opened` holds the keys of the buses that show their bits too. */
export function lanesOf(machine: Machine, opened: ReadonlySet<string>): Lane[] {
  const portLanes = (side: 'inputs' | 'outputs', ports: readonly Port[]): Lane[] => {
    let next = 0;
    return ports.flatMap((port) => {
      const [first, columns] = [next, columnNames([port])];
      next += portWidth(port);
      const lane = (name: string, offset: number, count: number): Lane => ({
        key: `${side}:${first + offset}:${count}`,
        name,
        side,
        shape: count === 1 ? 'bit' : 'word',
        columns: columns.slice(offset, offset + count),
        value(step) {
          const bits = step[side].slice(first + offset, first + offset + count);
          return /[01]/.test(bits) ? spellValue(bits) : undefined;
        },
      });
      if (columns.length === 1) return lane(columns[0], 0, 1);
      const bus = { ...lane(`${port.name}[${port.range?.left}:${port.range?.right}]`, 0, columns.length), isBus: true };
      return [bus, ...(opened.has(bus.key) ? columns.map((name, i) => ({ ...lane(name, i, 1), isPart: true })) : [])];
    });
  };
  const value = ({ state }: Step): string | undefined => (state === ANY_STATE ? undefined : machine.states[state].name);
  return [
    { key: 'state', name: 'state', side: 'state', shape: 'word', columns: [], value },
    ...portLanes('inputs', machine.inputs),
    ...portLanes('outputs', machine.outputs),
  ];
}

export interface Stretch {
  readonly start: number;
  end: number;
  readonly value: string | undefined;
}

/** The stretches of one value among the cycles from `first` up to `end`. */
export function stretchesOf(lane: Lane, steps: readonly Step[], first: number, end: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let cycle = first; cycle < end; cycle++) {
    const [value, last] = [lane.value(steps[cycle]), stretches.at(-1)];
    if (last && last.value === value) last.end++;
    else stretches.push({ start: cycle, end: cycle + 1, value });
  }
  return stretches;
}
