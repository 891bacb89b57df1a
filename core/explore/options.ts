import type { Clocking } from '../circuit/circuit.ts';
import { TARGETS } from '../circuit/targets.ts';
import { ENCODINGS } from '../encoding/encoders.ts';
import { EVOLUTIONS } from '../encoding/evolutionary/variants.ts';
import { STACK_MODELS } from '../hierarchy/models/models.ts';
import { MAPPINGS } from '../logic/first-network/mappings.ts';
import { inputProbabilities, parseProbabilities } from '../machine/input-probabilities.ts';
import type { Machine, Pinout } from '../machine/machine.ts';
import { choice, count, flag, resolveOptions, type OptionSpec } from '../method.ts';
import { DECOMPOSITIONS } from '../structures/decomposed/plans.ts';
import { FRAMES } from '../structures/pla/frames.ts';
import { STRUCTURES } from '../structures/structures.ts';

export interface SynthOptions extends Clocking {
  readonly target: string;
  readonly goal: 'area' | 'balanced' | 'speed';
  readonly effort: 'low' | 'normal' | 'high';
  readonly encoding: string;
  readonly structure: string;
  readonly decomposition: string;
  readonly mapping: string;
  readonly asPublished: boolean;
  readonly evolution: string;
  readonly inputProbabilities: string;
  readonly maxBrams: number;
  readonly maxLatency: number;
  readonly splitTransitions: boolean;
  readonly plaFrame: string;
  readonly plaInputs: number;
  readonly plaOutputs: number;
  readonly plaTerms: number;
  readonly marking: 'auto' | 'moore' | 'mealy';
  readonly stack: 'auto' | 'registers' | 'lut-ram' | 'block-ram';
  readonly stackDepth: number;
  readonly unspecified: 'dont-care' | 'hold' | 'reset';
  readonly registerOutputs: boolean;
  readonly safe: boolean;
  readonly seed: number;
}

export const SYNTH_OPTIONS: readonly OptionSpec[] = [
  choice('target', 'Target', 'the logic cell to build for', 'lut6', TARGETS),
  choice('goal', 'Goal', 'what to minimise', 'balanced', [
    { id: 'area', title: 'Area', help: 'fewest logic cells at any depth' },
    { id: 'balanced', title: 'Balanced', help: 'fewest cells within one level of the shallowest circuit found' },
    { id: 'speed', title: 'Speed', help: 'fewest levels, then fewest cells' },
  ]),
  choice('effort', 'Effort', 'how much work the search may do', 'normal', [
    { id: 'low', title: 'Low', help: 'a quick look' },
    { id: 'normal', title: 'Normal', help: 'for everyday use' },
    { id: 'high', title: 'High', help: 'for the final build' },
  ]),
  choice('encoding', 'Encoding', 'how states get their codes', 'auto', ENCODINGS),
  choice('structure', 'Structure', 'the shape of the circuit', 'auto', [...STRUCTURES, ...STACK_MODELS]),
  choice(
    'decomposition',
    'Decomposition',
    'how the machines of the decomposed structure are joined',
    'auto',
    DECOMPOSITIONS,
  ),
  choice('mapping', 'First network', 'how the first LUT network is found', 'auto', [
    { id: 'auto', title: 'Automatic', help: 'the ways that suit the codes' },
    ...MAPPINGS,
  ]),
  flag('asPublished', 'As published', 'no state minimisation and no optimiser, to show what a method gives by itself'),
  choice('evolution', 'Evolution', 'how the evolutionary encoder breeds a generation', 'b', EVOLUTIONS),
  {
    id: 'inputProbabilities',
    title: 'Input probabilities',
    help: 'how often inputs are 1, as in go=0.1,op[1]=0.9 (others: 0.5), for low-power and the switching figure',
    kind: 'text',
    default: '',
    check: parseProbabilities,
  },
  count('maxBrams', 'Block RAMs', 'the most block RAMs that the circuit may use', 0, 0, 4096),
  count('maxLatency', 'Latency', 'the cycles by which block RAM may delay the outputs', 1, 0, 1),
  flag(
    'splitTransitions',
    'Split transitions',
    'let a template or a frame take several cycles over a transition that is too wide',
  ),
  choice('plaFrame', 'PLA frame', 'how the PLAs are connected', 'auto', [
    { id: 'auto', title: 'Automatic', help: 'the frame with the fewest PLAs' },
    ...FRAMES,
  ]),
  count('plaInputs', 'PLA inputs', 'the inputs of one PLA of a frame', 16, 2, 64),
  count('plaOutputs', 'PLA outputs', 'the outputs of one PLA of a frame', 8, 1, 64),
  count('plaTerms', 'PLA terms', 'the product terms of one PLA of a frame', 48, 2, 4096),
  choice('marking', 'Marking', 'where a graph-scheme gets its states', 'auto', [
    { id: 'auto', title: 'Automatic', help: 'the marking that suits the structure' },
    { id: 'moore', title: 'Moore', help: 'at its operations, so that outputs depend on the state alone' },
    { id: 'mealy', title: 'Mealy', help: 'after its operations, which takes fewer cycles' },
  ]),
  choice('stack', 'Stack', 'where a hierarchical machine keeps its stack', 'auto', [
    { id: 'auto', title: 'Automatic', help: 'where it takes the fewest cells' },
    { id: 'registers', title: 'Registers', help: 'one register a bit' },
    { id: 'lut-ram', title: 'LUT RAM', help: 'in LUTs used as memory' },
    { id: 'block-ram', title: 'Block RAM', help: 'in a block RAM' },
  ]),
  count('stackDepth', 'Stack depth', 'the most calls that may be open; 0 takes it from the graph-scheme', 0, 0, 65_536),
  choice('unspecified', 'Unspecified inputs', 'what happens where no row gives a next state', 'dont-care', [
    { id: 'dont-care', title: "Don't care", help: 'anything, which gives the smallest circuit' },
    { id: 'hold', title: 'Hold', help: 'the machine stays in its state' },
    { id: 'reset', title: 'Reset', help: 'the machine goes to its reset state' },
  ]),
  choice('reset', 'Reset', 'when the reset acts', 'sync', [
    { id: 'sync', title: 'Synchronous', help: 'at the clock edge' },
    { id: 'async', title: 'Asynchronous', help: 'at once' },
  ]),
  choice('resetLevel', 'Reset level', 'the value of rst that resets', 'high', [
    { id: 'high', title: 'Active high', help: '1 resets' },
    { id: 'low', title: 'Active low', help: '0 resets' },
  ]),
  flag('enable', 'Clock enable', 'add an en port; the machine steps only while it is 1'),
  flag('registerOutputs', 'Registered outputs', 'outputs come from registers, one cycle later'),
  flag('safe', 'Safe mode', 'every unused code leads to the reset state in one cycle'),
  count('seed', 'Seed', 'another seed gives another search', 1, 0, 2 ** 31 - 1),
];

/** The encoder that the user named, or else the binary one. */
export function encoderOf({ encoding }: SynthOptions): string {
  return encoding === 'auto' ? 'binary' : encoding;
}

export function clockingOf({ reset, resetLevel, enable }: SynthOptions): Clocking {
  return { reset, resetLevel, enable };
}

/** The options whose defaults an imported module sets. */
export const PINOUT_OPTIONS = ['reset', 'resetLevel', 'maxLatency'];

/** A circuit that stands in for a module keeps its reset and its timing, unless the user says otherwise. */
export function pinoutDefaults(pinout: Pinout | undefined): Partial<SynthOptions> {
  if (!pinout) return {};
  return { maxLatency: 0, ...(pinout.reset && { reset: pinout.reset.style, resetLevel: pinout.reset.level }) };
}

/** Checks the given options and fills in the rest. */
export function optionsFor(machine: Machine, given: Partial<SynthOptions>): SynthOptions {
  const chosen = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, { ...pinoutDefaults(machine.pinout), ...chosen });
  // A misspelt input is refused now, not after the search.
  inputProbabilities(machine, options.inputProbabilities);
  return options;
}
