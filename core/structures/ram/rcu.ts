// Skliarova and Ferrari's reconfigurable control unit (their figure 3), sized for one machine.
import { CircuitBuilder } from '../../circuit/builder.ts';
import { lutRamCells } from '../../circuit/memory-cost.ts';
import { or } from '../../circuit/parts.ts';
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import { columnCount, columnNames, type Machine } from '../../machine/machine.ts';
import { MOST_MEMORY_BITS } from '../parts.ts';
import { totalBits } from '../templates/kind.ts';
import type { WholeContext, WholeStructure } from '../whole.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import { addRam, blocksOf, tooManyBits, type Ram, type RamShape } from './rams.ts';
import { controlUnitCodes } from './rcu-codes.ts';
import {
  branchNumbers,
  RCU,
  readingAhead,
  decidingInputs,
  unitRams,
  unitShapes,
  type UnitLimits,
} from './rcu-program.ts';
import { ramTable, unitCodeWorking, unitDiagram } from './rcu-working.ts';
import { stepsOf, wantedWords, type Steps } from './steps.ts';

function encode(machine: Machine, steps: Steps, limits: Omit<UnitLimits, 'codeBits'>): AddressCodes {
  const shapesAt = (codeBits: number): RamShape[] => Object.values(unitShapes({ ...limits, codeBits }));
  let mostBits = fewestBits(machine.states.length) - 1;
  while (totalBits(shapesAt(mostBits + 1)) <= MOST_MEMORY_BITS) mostBits++;
  const coded = controlUnitCodes(wantedWords(steps), machine.reset, mostBits);
  if (coded) return coded;
  throw tooManyBits(machine, RCU, shapesAt(mostBits + 1), 'choose the fuzzy structure, which replaces inputs by logic');
}

/** The RAMs that save most cells within the budget. */
function chooseBlocks(candidates: readonly Ram[], { target, maxBrams }: WholeContext): Ram[] {
  const sum = (rams: readonly Ram[], of: (ram: Ram) => number): number => rams.reduce((all, ram) => all + of(ram), 0);
  const saving = (rams: readonly Ram[]): number =>
    sum(rams, ({ addressBits, width }) => lutRamCells(2 ** addressBits, width, false, target));
  return candidates
    .reduce<Ram[][]>((sets, ram) => [...sets, ...sets.map((set) => [...set, ram])], [[]])
    .filter((rams) => sum(rams, (ram) => blocksOf(ram, target)) <= maxBrams)
    .reduce((best, other) => (saving(other) > saving(best) ? other : best));
}

export const CONTROL_UNIT: WholeStructure = {
  id: RCU,
  title: 'Reconfigurable control unit',
  help: 'four RAMs, of which one turns the inputs into bits that are ORed into the state code',
  ownCodes: true,
  build(machine, context) {
    const steps = stepsOf(machine, RCU, true);
    const [{ isMoore }, tested] = [steps, decidingInputs(steps)];
    const limits = {
      inputs: tested.length,
      outputs: columnCount(machine.outputs),
      branchingStates: Math.max(...branchNumbers(steps)),
    };
    const coded = encode(machine, steps, limits);
    const plain = unitRams(steps, coded, { ...limits, codeBits: coded.bits }, (when) =>
      tested.map((column) => when[column]).join(''),
    );

    // The P RAM must answer within the cycle of its inputs, and so must Mealy outputs that may not be late.
    const { latencies } = context;
    const blocks = chooseBlocks([plain.fsm, plain.a, ...(isMoore || latencies.includes(1) ? [plain.y] : [])], context);
    const latency = !latencies.includes(0) || (!isMoore && blocks.includes(plain.y)) ? 1 : 0;
    const [aAhead, yAhead] = [blocks.includes(plain.a), blocks.includes(plain.y) && latency === 0];
    const placed = (ram: Ram, isAhead: boolean, isRegistered: boolean): Ram => ({
      ...(isAhead ? readingAhead(ram, plain.fsm) : ram),
      ...(isRegistered && { resetWord: '0'.repeat(ram.width) }),
      inBlock: blocks.includes(ram),
    });
    const rams = {
      y: placed(plain.y, yAhead, latency === 1),
      a: placed(plain.a, aAhead, false),
      p: plain.p,
      fsm: placed(plain.fsm, false, true),
    };
    const sharing = { a: aAhead, y: yAhead || !isMoore };

    const builder = new CircuitBuilder(context.lutInputs);
    const inputs = builder.inputs(machine.inputs);
    const address = builder.later(coded.bits);
    const state = addRam(builder, rams.fsm, address);
    const number = addRam(builder, rams.a, sharing.a ? address : state);
    const mixed = number.length > 0 ? addRam(builder, rams.p, [...number, ...tested.map((at) => inputs[at])]) : [];
    builder.connect(
      address,
      state.map((wire, bit) => or(builder, [wire, mixed[bit] ?? 0])),
    );
    const outputs = addRam(builder, rams.y, sharing.y ? address : state);
    builder.outputs(machine.outputs, outputs);
    const code = [...state, ...(aAhead ? number : []), ...(yAhead ? outputs : [])];

    const names = columnNames(machine.inputs).filter((_, column) => tested.includes(column));
    return {
      circuit: builder.finish({ code, latency, clocking: context.clocking }),
      classes: machine.states.map((_, own) => [own]),
      codes: coded.codes.map(
        (own) => binaryCode(own, coded.bits) + (aAhead ? plain.a.words[own] : '') + (yAhead ? plain.y.words[own] : ''),
      ),
      working: [
        unitDiagram(rams, sharing, context.target),
        ramTable(rams, sharing, isMoore, names),
        ...unitCodeWorking(machine, steps, coded),
      ],
    };
  },
};
