import { inputError, type InputError, type Place } from '../formats/diagnostic.ts';
import type { Cube } from '../logic/cube.ts';
import type { Port } from '../machine/machine.ts';

/** A wire of one bit. 0 and 1 are the constants; a net that nothing drives is undefined, like an `x`. */
export type Net = number;

/** A signal as the designer knows it. */
export interface Named {
  readonly name: string;
  readonly place: Place;
}

export interface ModulePort extends Port {
  readonly place: Place;
  readonly direction: 'input' | 'output';
  /** From left to right. */
  readonly nets: readonly Net[];
}

export interface Register extends Named {
  /** The designer's names for its values, by their bits. */
  readonly valueNames?: ReadonlyMap<bigint, string>;
}

export interface Gate {
  readonly kind: 'gate';
  readonly fanins: readonly Net[];
  readonly cubes: readonly Cube[];
  /** The output within the cubes; outside them it is the opposite. */
  readonly value: '0' | '1';
}

export interface Flop {
  readonly kind: 'flop';
  readonly output: Net;
  readonly next: Net;
  /** Absent for an implicit clock. */
  readonly clock?: { readonly net: Net; readonly rising: boolean };
  readonly asyncReset?: { readonly net: Net; readonly high: boolean; readonly value: '0' | '1' };
  /** `-` if undefined. */
  readonly init: '0' | '1' | '-';
  readonly register: Register;
  /** Its place in the register, from the least significant bit. */
  readonly bit: number;
}

/** Something that a state machine cannot hold. It is a fault only if an output depends on it. */
export interface Obstacle {
  readonly kind: 'obstacle';
  readonly error: () => InputError;
}

/** A flat design at the level of bits, whatever language it came from. */
export interface Module extends Named {
  readonly file: string;
  readonly ports: readonly ModulePort[];
  readonly drivers: ReadonlyMap<Net, Gate | Flop | Obstacle>;
  /** An input that is known to be the clock, even if no register uses it. */
  readonly clock?: Net;
  /** The signal that a net belongs to, if it has a name. */
  signalOf(net: Net): Named | undefined;
}

/** What some nets depend on. */
export interface Cone {
  /** Each after those that it reads. */
  readonly gates: readonly (readonly [Net, Gate])[];
  /** Those of one register side by side, its top bit first. */
  readonly flops: readonly Flop[];
  readonly inputs: ReadonlySet<Net>;
  readonly undefinedNets: readonly Net[];
}

export function netsOf(ports: readonly ModulePort[], direction: ModulePort['direction']): Net[] {
  return ports.flatMap((port) => (port.direction === direction ? port.nets : []));
}

function loopError(module: Module, loop: readonly Net[]): InputError {
  const { name, place } = loop.map((net) => module.signalOf(net)).find(Boolean) ?? module;
  const message = `'${name}' depends on itself through logic alone`;
  return inputError(module.file, place, 'import-loop', message, 'break the loop with a register');
}

/** Follows the roots back through any number of cycles. It has its own stack, as logic may be very deep. */
export function coneOf(module: Module, roots: readonly Net[]): Cone {
  const ports = new Set(netsOf(module.ports, 'input'));
  const gates: [Net, Gate][] = [];
  const registers = new Map<Register, Flop[]>();
  const inputs = new Set<Net>();
  const undefinedNets: Net[] = [];
  const done = new Set<Net>([0, 1]);
  const open = new Set<Net>();
  const queue = [...roots];
  for (const root of queue) {
    const pending: (Net | [Net, Gate])[] = [root];
    for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
      if (typeof item !== 'number') {
        open.delete(item[0]);
        done.add(item[0]);
        gates.push(item);
        continue;
      }
      if (done.has(item)) continue;
      const driver = module.drivers.get(item);
      if (driver?.kind === 'obstacle') throw driver.error();
      if (driver?.kind === 'gate') {
        if (open.has(item)) throw loopError(module, [...open].slice([...open].indexOf(item)));
        open.add(item);
        pending.push([item, driver]);
        for (const fanin of driver.fanins) pending.push(fanin);
        continue;
      }
      done.add(item);
      if (driver) {
        const bits = registers.get(driver.register) ?? [];
        registers.set(driver.register, bits);
        bits.push(driver);
        queue.push(driver.next);
      } else if (ports.has(item)) inputs.add(item);
      else undefinedNets.push(item);
    }
  }
  const flops = [...registers.values()].flatMap((bits) => bits.sort((a, b) => b.bit - a.bit));
  return { gates, flops, inputs, undefinedNets };
}
