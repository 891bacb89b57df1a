import { or } from '../circuit/parts.ts';
import { binaryCode, fewestBits } from '../encoding/plain.ts';
import type { Machine } from '../machine/machine.ts';
import type { AddressCodes } from '../structures/ram/fuzzy-codes.ts';
import type { RamShape } from '../structures/ram/rams.ts';
import { controlUnitCodes } from '../structures/ram/rcu-codes.ts';
import {
  branchNumbers,
  RCU,
  unitRams,
  unitShapes,
  type FourRams,
  type UnitLimits,
} from '../structures/ram/rcu-program.ts';
import { unitCodeWorking, unitLinks } from '../structures/ram/rcu-working.ts';
import { stepsOf, wantedWords, type Steps } from '../structures/ram/steps.ts';
import { codeBitsFor, withHeadroom, type Sizes, type TemplateKind } from '../structures/templates/kind.ts';

/** Wider codes make a bank that is too large, so the search for them stops here. */
const MOST_CODE_BITS = 15;

const NAMES: FourRams<string> = { y: 'YRAM', a: 'ARAM', p: 'PRAM', fsm: 'FSMRAM' };
const RAMS = ['a', 'p', 'fsm', 'y'] as const;
const FEEDS = { a: 'logic', p: 'logic', fsm: 'code', y: 'outputs' } as const;

const limitsOf = (sizes: Sizes): UnitLimits => ({ ...sizes, branchingStates: sizes.branchingStates ?? 0 });

function shapesOf(sizes: Sizes): FourRams<RamShape> {
  const shapes = unitShapes(limitsOf(sizes));
  const [a, p, fsm, y] = RAMS.map((ram) => ({ ...shapes[ram], name: NAMES[ram] }));
  return { a, p, fsm, y };
}

function encode(machine: Machine, mealyOutputs = 0): { steps: Steps; coded: AddressCodes; branching: number } {
  const steps = stepsOf(machine, RCU, mealyOutputs === 0);
  const tooWide = { bits: MOST_CODE_BITS + 1, codes: [], addresses: [] };
  const coded = controlUnitCodes(wantedWords(steps), machine.reset, MOST_CODE_BITS) ?? tooWide;
  return { steps, coded, branching: Math.max(...branchNumbers(steps)) };
}

/** The reconfigurable control unit as a template. It has no multiplexers: every state may read every input. */
export const CONTROL_UNIT_KIND: TemplateKind = {
  id: RCU,
  title: 'Reconfigurable control unit',
  help: 'four RAMs and no multiplexers, for machines with few inputs and few states that branch',
  ownSizes: ['mealyOutputs', 'branchingStates'],

  size(machines, demand) {
    const { inputs, outputs, mealyOutputs, headroom } = demand;
    const needs = machines.map((machine) => encode(machine, mealyOutputs));
    const branching = withHeadroom(Math.max(...needs.map((need) => need.branching)), headroom);
    const codeBits = codeBitsFor(2 ** Math.max(...needs.map(({ coded }) => coded.bits)), demand);
    const branchingStates = 2 ** fewestBits(branching + 1) - 1;
    return { inputs, outputs, selectors: inputs, mealyOutputs, codeBits, branchingStates };
  },

  limits(machine, sizes) {
    const { coded, branching } = encode(machine, sizes.mealyOutputs);
    return [
      { id: 'codeBits', title: 'code bits', need: coded.bits, room: sizes.codeBits },
      { id: 'branchingStates', title: 'states that branch', need: branching, room: limitsOf(sizes).branchingStates },
    ];
  },

  memories: (sizes) => RAMS.map((ram) => ({ ...shapesOf(sizes)[ram], feeds: FEEDS[ram] })),

  wire(sizes, { builder, inputs, code, read }) {
    const mixed = read(NAMES.p, [...read(NAMES.a, code), ...inputs]);
    const address = code.map((wire, bit) => or(builder, [wire, mixed[bit]]));
    return { next: read(NAMES.fsm, address), outputs: read(NAMES.y, sizes.mealyOutputs ? address : code) };
  },

  links: (sizes) => unitLinks(shapesOf(sizes), { a: false, y: Boolean(sizes.mealyOutputs) }),

  compile(machine, sizes) {
    const { steps, coded } = encode(machine, sizes.mealyOutputs);
    const rams = unitRams(steps, coded, limitsOf(sizes), (when) => when);
    const contents = RAMS.map((ram) => {
      const { words, addressBits } = rams[ram];
      return [NAMES[ram], words.map((data, at) => ({ address: binaryCode(at, addressBits), data }))] as const;
    });
    return {
      places: coded.codes.map((code, state) => ({ state, code: binaryCode(code, sizes.codeBits) })),
      contents: Object.fromEntries(contents),
      working: unitCodeWorking(machine, steps, { ...coded, bits: sizes.codeBits }),
    };
  },
};
