import type { Clocking } from '../circuit/circuit.ts';
import { findTarget } from '../circuit/targets.ts';
import { SYNTH_OPTIONS } from '../explore/options.ts';
import { FILE_START, inputError } from '../formats/diagnostic.ts';
import { MAX_COLUMNS } from '../formats/findings.ts';
import type { Machine } from '../machine/machine.ts';
import { choice, count, flag, OptionError, resolveOptions, type OptionSpec } from '../method.ts';
import { MOST_MEMORY_BITS } from '../structures/parts.ts';
import { mealyColumns, widestDecision } from '../structures/templates/decisions.ts';
import { placeBlocks } from '../structures/templates/frame.ts';
import {
  cheapest,
  memoriesOf,
  memoryBits,
  withHeadroom,
  type Sizes,
  type TemplateKind,
} from '../structures/templates/kind.ts';
import { TEMPLATE_KINDS } from '../structures/templates/kinds.ts';
import { formsOf, misfit, selectorLimit, splitForms } from './fit.ts';
import { mostColumns, onPins, SIDES, signalNames, type Pinning } from './pins.ts';
import { NAME_RULE, TEMPLATE_NAME } from './template-file.ts';
import { kindOf, PROGRAMMABLE_KINDS, TEMPLATE_FORMAT, TEMPLATE_VERSION, type Template } from './template.ts';

export interface TemplateOptions extends Pick<Clocking, 'reset' | 'resetLevel'> {
  readonly name: string;
  readonly kind: string;
  readonly headroom: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly states: number;
  readonly selectors: number;
  readonly mealy: boolean;
  readonly sharePins: boolean;
  readonly target: string;
  readonly maxBrams: number;
  readonly maxLatency: number;
  readonly splitTransitions: boolean;
  readonly registerOutputs: boolean;
}

const AS_IN_SYNTH = ['target', 'maxBrams', 'maxLatency', 'splitTransitions', 'reset', 'resetLevel', 'registerOutputs'];

export const TEMPLATE_OPTIONS: readonly OptionSpec[] = [
  {
    id: 'name',
    title: 'Name',
    help: "the name of the template's top unit and files",
    kind: 'text',
    default: 'controller',
    check(name) {
      if (!TEMPLATE_NAME.test(name)) throw new OptionError(`a template's name must be ${NAME_RULE}`);
    },
  },
  choice('kind', 'Kind', 'the shape of the template', 'auto', [
    { id: 'auto', title: 'Automatic', help: 'of the three template kinds, the one with the least memory' },
    ...PROGRAMMABLE_KINDS,
  ]),
  count('headroom', 'Headroom', 'room for later machines, in percent of each size', 0, 0, 1000),
  count('inputs', 'Inputs', 'the fewest input pins', 1, 1, MAX_COLUMNS),
  count('outputs', 'Outputs', 'the fewest output pins', 1, 1, MAX_COLUMNS),
  count('states', 'States', 'the fewest state codes', 2, 2, 65_536),
  count('selectors', 'Selectors', 'the inputs that one state may read; 0 takes it from the machines', 0, 0, 16),
  flag('mealy', 'Mealy outputs', 'let outputs depend on inputs, even if those of these machines do not'),
  flag('sharePins', 'Share pins', 'put signals on pins by position, and not each name on a pin of its own'),
  ...SYNTH_OPTIONS.filter(({ id }) => AS_IN_SYNTH.includes(id)),
];

function pinningFor(machines: readonly Machine[], options: TemplateOptions): Pinning {
  const names = SIDES.map((side) => (options.sharePins ? [] : signalNames(machines, side)));
  const [inputs, outputs] = SIDES.map((side, i) => {
    const need = Math.max(names[i].length, mostColumns(machines, side));
    if (need > MAX_COLUMNS) throw new OptionError(`the machines name over ${MAX_COLUMNS} ${side}; share their pins`);
    return Math.min(MAX_COLUMNS, Math.max(options[side], withHeadroom(need, options.headroom)));
  });
  return { inputNames: names[0], outputNames: names[1], sizes: { inputs, outputs } };
}

/** The forms of a machine that keep within the selectors that were asked for. */
function candidates(machine: Machine, pinning: Pinning, options: TemplateOptions): Machine[] {
  const room = options.selectors || Infinity;
  const within = (forms: readonly { machine: Machine }[]): Machine[] =>
    forms.map((form) => onPins(form.machine, pinning)).filter((pinned) => widestDecision(pinned) <= room);
  let found = within(formsOf(machine));
  if (found.length === 0 && options.splitTransitions) found = within(splitForms(machine, room));
  if (found.length > 0) return found;
  const limits = formsOf(machine).map((form) => selectorLimit(form.machine, room));
  throw misfit(machine, options.name, [cheapest(limits, ({ need }) => need)]);
}

function sizesFor(kind: TemplateKind, machines: readonly Machine[], pinning: Pinning, options: TemplateOptions): Sizes {
  const { headroom, mealy, states } = options;
  const { inputs, outputs } = pinning.sizes;
  const selectors = options.selectors || withHeadroom(Math.max(...machines.map(widestDecision)), headroom);
  return kind.size(machines, {
    inputs,
    outputs,
    selectors: Math.min(inputs, selectors),
    mealyOutputs: mealy || machines.some((machine) => mealyColumns(machine).length > 0) ? outputs : 0,
    headroom,
    leastCodes: states,
  });
}

/** The smallest template that every one of the machines fits, with the room that the options ask for. */
export function sizeTemplate(machines: readonly Machine[], given: Partial<TemplateOptions> = {}): Template {
  const options = resolveOptions<TemplateOptions>(TEMPLATE_OPTIONS, given);
  if (machines.length === 0) throw new OptionError('a template is sized for at least one machine');
  const pinning = pinningFor(machines, options);
  const forms = machines.map((machine) => candidates(machine, pinning, options));
  const plans = (options.kind === 'auto' ? TEMPLATE_KINDS : [kindOf(options)]).map((kind) => {
    const bitsFor = (form: Machine): number => memoryBits(kind, sizesFor(kind, [form], pinning, options));
    const chosen = forms.map((choices) => cheapest(choices, bitsFor));
    const sizes = sizesFor(kind, chosen, pinning, options);
    return { kind, sizes, bits: memoryBits(kind, sizes), largest: cheapest(chosen, (form) => -bitsFor(form)) };
  });
  const { kind, sizes, bits, largest } = cheapest(plans, (plan) => plan.bits);
  if (bits > MOST_MEMORY_BITS) {
    const message = `with ${sizes.selectors} selectors and ${sizes.codeBits} code bits, a bank would hold ${bits} bits; the most is ${MOST_MEMORY_BITS}`;
    const mend = 'ask for less room, or for fewer --selectors with --split-transitions';
    throw inputError(largest.file, FILE_START, 'too-large', message, mend);
  }
  const { name, target, reset, resetLevel } = options;
  const bothBanks = memoriesOf(kind, sizes).map((memory) => ({ ...memory, addressBits: memory.addressBits + 1 }));
  const { latency, blocks } = placeBlocks(
    bothBanks,
    findTarget(target),
    options.maxBrams,
    options.registerOutputs ? [1] : options.maxLatency === 0 ? [0] : [0, 1],
  );
  return {
    format: TEMPLATE_FORMAT,
    formatVersion: TEMPLATE_VERSION,
    name,
    kind: kind.id,
    sizes,
    inputNames: pinning.inputNames,
    outputNames: pinning.outputNames,
    target,
    blockRam: [...blocks.keys()],
    latency,
    reset,
    resetLevel,
  };
}
