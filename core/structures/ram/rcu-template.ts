// The control unit as a kind of reprogrammable template. `rowBits` is the width of the A RAM.
import { or } from '../../circuit/parts.ts';
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import type { Machine } from '../../machine/machine.ts';
import { codeBitsFor, MOST_BITS, withHeadroom, type Sizes, type TemplateKind } from '../templates/kind.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import type { RamShape } from './rams.ts';
import { controlUnitCodes } from './rcu-codes.ts';
import { branchNumbers, RCU, unitRams, unitShapes, type FourRams, type UnitLimits } from './rcu-program.ts';
import { unitCodeWorking, unitLinks } from './rcu-working.ts';
import { stepsOf, wantedWords, type Steps } from './steps.ts';

/** With one more, the FSM RAM alone would be too large for a bank. */
const MOST_CODE_BITS = 16;

interface Plan {
  readonly steps: Steps;
  readonly coded?: AddressCodes;
  readonly codeBits: number;
  readonly branchingStates: number;
}

const isMealy = ({ mealyOutputs = 0 }: Pick<Sizes, 'mealyOutputs'>): boolean => mealyOutputs > 0;

/** The narrowest codes serve any wider template too: its further bits stay 0. */
function planOf(machine: Machine, sizes: Pick<Sizes, 'mealyOutputs'>): Plan {
  const steps = stepsOf(machine, RCU, !isMealy(sizes));
  const coded = controlUnitCodes(wantedWords(steps), machine.reset, MOST_CODE_BITS);
  const branchingStates = branchNumbers(steps).filter((number) => number > 0).length;
  return { steps, coded, codeBits: coded?.bits ?? MOST_CODE_BITS + 1, branchingStates };
}

function limitsOf({ codeBits, inputs, outputs, rowBits = 0 }: Sizes): UnitLimits {
  return { codeBits, inputs, outputs, branchingStates: 2 ** rowBits - 1 };
}

/** A template's memories name files, so they have no spaces. */
function shapesOf(sizes: Sizes): FourRams<RamShape> {
  const { y, a, p, fsm } = unitShapes(limitsOf(sizes));
  const named = (shape: RamShape): RamShape => ({ ...shape, name: shape.name.replace(' ', '') });
  return { y: named(y), a: named(a), p: named(p), fsm: named(fsm) };
}

export const CONTROL_UNIT_KIND: TemplateKind = {
  id: RCU,
  title: 'Reconfigurable control unit',
  help: 'no multiplexers: a RAM reads all inputs, and its word is ORed into the state code',
  ownSizes: ['mealyOutputs', 'rowBits'],

  size(machines, demand) {
    const { inputs, outputs, mealyOutputs, headroom } = demand;
    const plans = machines.map((machine) => planOf(machine, demand));
    const branchingStates = Math.max(1, ...plans.map((plan) => plan.branchingStates));
    return {
      inputs,
      outputs,
      // Every state sees every input. The cap matters only where the P RAM is too large anyway.
      selectors: Math.min(inputs, Math.log2(MOST_BITS)),
      codeBits: codeBitsFor(2 ** Math.max(...plans.map(({ codeBits }) => codeBits)), demand),
      mealyOutputs,
      rowBits: fewestBits(withHeadroom(branchingStates, headroom) + 1),
    };
  },

  limits(machine, sizes) {
    const [need, room] = [planOf(machine, sizes), limitsOf(sizes)];
    return [
      { id: 'codeBits', title: 'code bits', need: need.codeBits, room: room.codeBits },
      { id: 'branchingStates', title: 'states that branch', need: need.branchingStates, room: room.branchingStates },
    ];
  },

  memories(sizes) {
    const { y, a, p, fsm } = shapesOf(sizes);
    return [
      { ...a, feeds: 'logic' },
      { ...p, feeds: 'logic' },
      { ...fsm, feeds: 'code' },
      { ...y, feeds: 'outputs' },
    ];
  },

  wire(sizes, { builder, inputs, code, read }) {
    const { y, a, p, fsm } = shapesOf(sizes);
    const mixed = read(p.name, [...read(a.name, code), ...inputs]);
    const address = code.map((wire, bit) => or(builder, [wire, mixed[bit]]));
    return { next: read(fsm.name, address), outputs: read(y.name, isMealy(sizes) ? address : code) };
  },

  links: (sizes) => unitLinks(shapesOf(sizes), { a: false, y: isMealy(sizes) }),

  compile(machine, sizes) {
    const { steps, coded } = planOf(machine, sizes);
    if (!coded) throw new Error('the machine does not fit the template');
    const widened = { ...coded, bits: sizes.codeBits };
    const [shapes, rams] = [shapesOf(sizes), unitRams(steps, widened, limitsOf(sizes), (when) => when)];
    const contents = (['a', 'p', 'fsm', 'y'] as const).map((ram) => {
      const { name, addressBits } = shapes[ram];
      return [name, rams[ram].words.map((data, at) => ({ address: binaryCode(at, addressBits), data }))] as const;
    });
    return {
      places: coded.codes.map((code, state) => ({ state, code: binaryCode(code, sizes.codeBits) })),
      contents: Object.fromEntries(contents),
      working: unitCodeWorking(machine, steps, widened),
    };
  },
};
