// Seeded small machines and graph-schemes, each with options drawn from the option table.
import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { generateSchemeText } from '../../core/hierarchy/generate.ts';
import { STACK_MODELS } from '../../core/hierarchy/models/models.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import { withColumn, type Cube } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { generateMachine } from '../../core/machine/generate/generate.ts';
import {
  ANY_STATE,
  columnCount,
  unnamedPorts,
  type Machine,
  type Pinout,
  type Port,
  type Transition,
} from '../../core/machine/machine.ts';
import type { OptionSpec } from '../../core/method.ts';
import { TEMPLATE_OPTIONS, type TemplateOptions } from '../../core/programming/size.ts';
import { WHOLE_STRUCTURES } from '../../core/structures/structures.ts';
import { schemeOf } from '../scheme-examples.ts';

export interface CaseId {
  readonly kind: 'machine' | 'scheme' | 'template';
  readonly seed: number;
}

export interface Case<Source> {
  readonly source: Source;
  readonly options: Partial<SynthOptions>;
}

/** Names that the writers, the structures, the libraries or the families' cells use themselves. */
const TAKEN_NAMES =
  `we WE waddr wdata swap bank overflow Overflow rom ROM rom_data rom_address rom_type return_stack bind
  clk rst en x y state state_next lut0 code dut i step unsigned to_integer string ram_style rom_style numeric_std
  is_x to_01 integer boolean bit true time now ns error failure character line write output input signal reg a a_1 A
  LUT4 LUT2 SB_LUT4 SB_DFFSR SB_RAM40_4K FDRE TRELLIS_FF dffeas`.split(/\s+/);

const OPTIMISED_SHARE = 0.04;

/** The values worth trying of a number whose whole range would mostly be refused or make no difference. */
const NUMBERS: Readonly<Partial<Record<string, readonly number[]>>> = {
  maxBrams: [0, 1, 2, 4, 16, 16, 64],
  maxLatency: [0, 1, 1],
  plaInputs: [2, 4, 6, 8, 16],
  plaOutputs: [1, 3, 4, 8, 8],
  plaTerms: [2, 4, 8, 48],
  headroom: [0, 0, 0, 25],
  inputs: [1, 1, 7],
  outputs: [1, 1, 9],
  states: [2, 2, 12],
  selectors: [0, 0, 0, 1, 2],
  stackDepth: [1, 2, 3, 4, 5, 8, 17, 33, 70],
};

function draw(spec: OptionSpec, random: Random): unknown {
  if (spec.kind === 'choice') return random.pick(spec.choices).id;
  if (spec.kind === 'flag') return random.chance(0.4);
  if (spec.kind === 'text') return spec.default;
  const values = NUMBERS[spec.id];
  return values ? random.pick(values) : spec.min + random.below(spec.max - spec.min + 1);
}

/** Every option is drawn. Those that most structures decline are then mostly put back, so that circuits get built. */
function drawOptions(random: Random): SynthOptions {
  const drawn = Object.fromEntries(SYNTH_OPTIONS.map((spec) => [spec.id, draw(spec, random)]));
  const options = drawn as unknown as SynthOptions;
  const isWhole = WHOLE_STRUCTURES.some(({ id }) => id === options.structure);
  return {
    ...options,
    ...(!isWhole && random.chance(0.3) && { structure: 'auto' }),
    ...(random.chance(0.6) && { encoding: 'auto' }),
    ...(random.chance(isWhole ? 0.95 : 0.4) && { safe: false }),
    effort: 'low',
    asPublished: !random.chance(OPTIMISED_SHARE),
  };
}

function randomTable(random: Random): Machine {
  const states = random.pick([1, 2, 2, 3, 4, 5, 6, 8, 9]);
  const [inputs, outputs] = [random.pick([0, 1, 2, 3, 3, 4, 6]), random.pick([0, 1, 1, 2, 3, 4, 6])];
  const gaps = random.pick([0, 0, 0.2, 0.6]);
  const [isMoore, isRing] = [random.chance(0.3), random.chance(0.7)];
  const word = (): Cube =>
    Array.from({ length: outputs }, () => (random.chance(gaps) ? '-' : random.pick('01'))).join('');
  const split = (cube: Cube, levels: number): Cube[] => {
    const column = random.below(inputs);
    if (levels === 0 || cube[column] !== '-') return [cube];
    return ['0', '1'].flatMap((value) => split(withColumn(cube, column, value), levels - 1));
  };
  const anyInput = '-'.repeat(inputs);
  const hasStar = inputs > 0 && random.chance(0.2);
  const rows: Transition[] = [];
  if (hasStar)
    rows.push({ from: ANY_STATE, when: withColumn(anyInput, 0, '1'), to: random.below(states), outputs: word() });
  for (let from = 0; from < states; from++) {
    const own = word();
    for (const [i, when] of split(hasStar ? withColumn(anyInput, 0, '0') : anyInput, random.below(4)).entries()) {
      const goesOn = isRing && i === 0;
      if (!goesOn && random.chance(gaps)) continue;
      const to = goesOn ? (from + 1) % states : random.chance(gaps / 2) ? ANY_STATE : random.below(states);
      rows.push({ from, when, to, outputs: isMoore ? own : word() });
    }
  }
  return {
    name: 'random',
    file: 'random.kiss2',
    inputs: unnamedPorts('x', inputs),
    outputs: unnamedPorts('y', outputs),
    states: Array.from({ length: states }, (_, state) => ({ name: `s${state}` })),
    reset: random.below(states),
    transitions: rows,
  };
}

/** Two rows that overlap, each of which says a part of what the row said. */
function overlapping(row: Transition, random: Random): Transition[] {
  const when = row.when.replace(/-/g, () => random.pick('--01'));
  return [
    { ...row, outputs: row.outputs.replace(/./g, (bit) => (random.chance(0.5) ? '-' : bit)) },
    { ...row, when, to: random.chance(0.5) ? ANY_STATE : row.to },
  ];
}

/** The same columns under awkward names, as single signals and as buses in either direction. */
function namedPorts(ports: readonly Port[], names: string[], random: Random): Port[] {
  const named: Port[] = [];
  for (let left = columnCount(ports); left > 0;) {
    const [width, low] = [1 + random.below(Math.min(left, 3)), random.below(3)];
    const ends = random.shuffled([low, low + width - 1]);
    const isBus = width > 1 || random.chance(0.2);
    named.push({ name: names.pop() ?? `p${left}`, ...(isBus && { range: { left: ends[0], right: ends[1] } }) });
    left -= width;
  }
  return named;
}

type Outside = Pick<Machine, 'name' | 'inputs' | 'outputs' | 'pinout'>;

function awkwardOutside({ inputs, outputs }: Outside, random: Random): Outside {
  const [name, clock, resetName, ...names] = random.shuffled(TAKEN_NAMES);
  const sides = { inputs: namedPorts(inputs, names, random), outputs: namedPorts(outputs, names, random) };
  if (random.chance(0.7)) return { name, ...sides };
  const reset = random.chance(0.6) ? ({ name: resetName, style: 'sync', level: 'high' } as const) : undefined;
  const pins = [{ name: clock }, ...(reset ? [reset] : []), ...sides.inputs, ...sides.outputs];
  const pinout: Pinout = { clock, ...(reset && { reset }), order: random.shuffled(pins.map((pin) => pin.name)) };
  return { name, ...sides, pinout };
}

export function machineCase(seed: number): Case<Machine> {
  const random = new Random(seed, 1);
  const table = random.chance(0.1)
    ? generateMachine({
        states: 6 + random.below(14),
        specified: random.pick(['complete', 'incomplete', 'weak']),
        seed,
      })
    : randomTable(random);
  const options = drawOptions(random);
  const codes = random.shuffled(Array(32).keys()).map((code) => code.toString(2).padStart(5, '0'));
  const defaults = Array.from({ length: columnCount(table.outputs) }, () => random.pick('-01')).join('');
  const withDefaults = (row: Transition): Transition => ({
    ...row,
    outputs: row.outputs.replace(/-/g, (_, column: number) => defaults[column]),
  });
  const source: Machine = {
    ...table,
    ...(options.encoding === 'user' && { states: table.states.map((state, i) => ({ ...state, code: codes[i] })) }),
    ...(random.chance(0.3) && { transitions: table.transitions.flatMap((row) => overlapping(row, random)) }),
    ...(random.chance(0.15) && { outputDefaults: defaults, transitions: table.transitions.map(withDefaults) }),
    ...(random.chance(0.35) && awkwardOutside(table, random)),
  };
  return { source, options };
}

/** Makes some of the modules that call nothing reloadable. */
function withReloadable(text: string, random: Random): string {
  return text.replace(/^(module|function) (?!main\b)[^]*?^\}/gm, (body) =>
    /\bcall\b|\w\(\)/.test(body) || random.chance(0.85) ? body : `reloadable ${body}`,
  );
}

export function schemeCase(seed: number): Case<Scheme> {
  const random = new Random(seed, 2);
  const recursive = random.chance(0.5);
  const shape = {
    modules: 1 + random.below(4),
    statements: 1 + random.below(4),
    functions: random.pick([0, 25, 60]),
    virtuals: random.pick([0, 0, 1, 2]),
    handlers: random.pick([0, 0, 1, 2]),
    recursive,
    inputs: 1 + random.below(3),
    outputs: 1 + random.below(4),
    seed,
  };
  const text = generateSchemeText(shape);
  // A template cannot be interrupted.
  const source = shape.handlers > 0 ? text : withReloadable(text, new Random(seed, 4));
  const scheme = schemeOf(source, 'random.fsm');
  const drawn = drawOptions(random);
  const options = {
    ...drawn,
    structure: random.chance(0.05) ? 'auto' : random.pick(STACK_MODELS).id,
    ...(random.chance(0.9) && { encoding: 'auto', safe: false }),
    ...(random.chance(0.5) && { stackDepth: 0 }),
  };
  const { name, inputs, outputs } = random.chance(0.35) ? awkwardOutside(scheme, random) : scheme;
  return { source: { ...scheme, name, inputs, outputs }, options };
}

export function templateCase(seed: number): {
  machines: Machine[];
  options: Partial<TemplateOptions>;
  preload: boolean;
} {
  const random = new Random(seed, 3);
  const machines = Array.from({ length: 1 + random.below(3) }, (_, i) => {
    const table = { ...randomTable(random), name: `random${i}` };
    return random.chance(0.15) ? { ...table, ...awkwardOutside(table, random) } : table;
  });
  const options = Object.fromEntries(TEMPLATE_OPTIONS.map((spec) => [spec.id, draw(spec, random)]));
  const name = random.chance(0.2) ? random.pick(TAKEN_NAMES) : 'controller';
  return { machines, options: { ...options, name }, preload: random.chance(0.5) };
}
