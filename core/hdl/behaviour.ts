import type { Circuit } from '../circuit/circuit.ts';
import { CircuitRun } from '../circuit/run.ts';
import { splitByPort } from '../formats/condition.ts';
import { mergeCover } from '../logic/cover.ts';
import { cubeContains, cubesMeet, intersectCubes, type Cube } from '../logic/cube.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine, type Port, type Transition } from '../machine/machine.ts';
import { indent, wrap } from './text.ts';
import type { Slice } from './unit.ts';

/** What happens on any of some input cubes. */
export interface Branch {
  readonly when: readonly Cube[];
  readonly to?: number;
  /** `-` where the state's own value stands. */
  readonly outputs: Cube;
}

/** One arm of the `case`: what holds throughout the state, then the branches, of which all that match apply. */
export interface Arm {
  readonly to?: number;
  /** `-` where the default stands. */
  readonly outputs: Cube;
  readonly branches: readonly Branch[];
}

/** A machine as a designer would write it: defaults, then an arm for each state with only what differs from them. */
export interface Behaviour {
  readonly defaults: string;
  readonly arms: readonly Arm[];
  readonly reset: number;
  readonly safe: boolean;
  readonly latency: 0 | 1;
  /** With latency 1, the outputs after a reset. */
  readonly resetOutputs: string;
}

/** `wanted`, with `-` in each port that `given` already satisfies. */
function changes(ports: readonly Port[], wanted: Cube, given: string): Cube {
  const old = splitByPort(given, ports);
  return splitByPort(wanted, ports)
    .map(({ bits }, i) => (cubeContains(bits, old[i].bits) ? '-'.repeat(bits.length) : bits))
    .join('');
}

/** Fills the free bits of the buses that a branch sets from `given`, unless a branch that overlaps it needs them. */
function withWholeBuses(ports: readonly Port[], branch: Branch, branches: readonly Branch[], given: string): Branch {
  const parts = splitByPort(branch.outputs, ports).map(({ bits }) => bits);
  const isPartial = (bits: Cube): boolean => bits.includes('-') && /[01]/.test(bits);
  if (!parts.some(isPartial)) return branch;
  const rivals = branches
    .filter(({ when }) => when.some((cube) => branch.when.some((own) => cubesMeet(cube, own))))
    .map(({ outputs }) => splitByPort(outputs, ports));
  const outputs = splitByPort(given, ports).map(({ bits }, i) => {
    const whole = intersectCubes(parts[i], bits);
    return isPartial(parts[i]) && rivals.every((rival) => cubesMeet(rival[i].bits, whole)) ? whole : parts[i];
  });
  return { ...branch, outputs: outputs.join('') };
}

function armOf(ports: readonly Port[], state: number, rows: readonly Transition[], defaults: string): Arm {
  // A column on which the state's rows agree is a Moore output; any other starts from its default.
  const throughout = [...defaults]
    .map((fallback, column) => {
      const [low, high] = ['0', '1'].map((value) => rows.some(({ outputs }) => outputs[column] === value));
      return low === high ? fallback : high ? '1' : '0';
    })
    .join('');
  const groups = new Map<string, { when: Cube[]; to?: number; outputs: Cube }>();
  for (const row of rows) {
    const to = row.to === ANY_STATE || row.to === state ? undefined : row.to;
    const outputs = changes(ports, row.outputs, throughout);
    if (to === undefined && !/[01]/.test(outputs)) continue;
    const key = `${to} ${outputs}`;
    const group = groups.get(key) ?? { when: [], to, outputs };
    groups.set(key, group);
    group.when.push(row.when);
  }
  const branches = [...groups.values()].map((group) => ({ ...group, when: mergeCover(group.when) }));
  const always = branches.filter(({ when }) => when.some((cube) => !/[01]/.test(cube)));
  const outputs = always.reduce((all, branch) => intersectCubes(branch.outputs, all), throughout);
  return {
    to: always.find(({ to }) => to !== undefined)?.to,
    outputs: changes(ports, outputs, defaults),
    branches: branches
      .filter((branch) => !always.includes(branch))
      .map((branch) => withWholeBuses(ports, branch, branches, outputs)),
  };
}

export function describeBehaviour(machine: Machine, circuit: Circuit, safe: boolean): Behaviour {
  const defaults = (machine.outputDefaults ?? '-'.repeat(columnCount(machine.outputs))).replaceAll('-', '0');
  return {
    defaults,
    arms: rowsByState(machine).map((rows, state) => armOf(machine.outputs, state, rows, defaults)),
    reset: machine.reset,
    safe,
    latency: circuit.latency,
    resetOutputs: new CircuitRun(circuit).step('0'.repeat(columnCount(circuit.inputs))).slice(0, defaults.length),
  };
}

/** Each run of specified bits of a cube, within one port and no wider than `widest`. */
export function specifiedSlices(
  ports: readonly Port[],
  cube: Cube,
  widest = cube.length,
): (Slice & { value: string })[] {
  const run = new RegExp(`[01]{1,${Math.max(1, widest)}}`, 'g');
  return splitByPort(cube, ports).flatMap(({ port, bits }) =>
    [...bits.matchAll(run)].map(({ 0: value, index }) => ({ port, offset: index, width: value.length, value })),
  );
}

/** `open PRODUCT or PRODUCT ... close`, with a line for each product unless they are short. */
export function conditionLines(
  open: string,
  products: readonly string[][],
  and: string,
  or: string,
  close: string,
): string[] {
  const terms = products.map((tests) =>
    tests.length > 1 && products.length > 1 ? `(${tests.join(` ${and} `)})` : tests.join(` ${and} `),
  );
  const oneLine = open + terms.join(` ${or} `) + close;
  if (oneLine.length <= 100) return wrap(oneLine);
  return terms.flatMap((term, i) => {
    const lines = wrap(`${i === 0 ? open : `${or} `}${term}${i === terms.length - 1 ? close : ''}`);
    return i === 0 ? lines : indent(lines, 2);
  });
}
