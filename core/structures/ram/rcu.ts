// Skliarova and Ferrari's reconfigurable control unit (their figure 3), sized for one machine.
import { CircuitBuilder } from '../../circuit/builder.ts';
import { lutRamCells } from '../../circuit/memory-cost.ts';
import { or } from '../../circuit/parts.ts';
import type { Target } from '../../circuit/targets.ts';
import { declined } from '../../encoding/encoder.ts';
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import { columnCount, columnNames, type Machine } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, setsPart, tablePart } from '../parts.ts';
import type { WholeContext, WholeStructure } from '../whole.ts';
import type { AddressCodes } from './fuzzy-codes.ts';
import {
  addRam,
  ADDRESS_CODES,
  bitsOf,
  blocksOf,
  fuzzyCode,
  MOST_BITS,
  ramBlock,
  ramDiagram,
  shownCondition,
  tooManyBits,
  type Ram,
} from './rams.ts';
import { codingOrder, controlUnitCodes } from './rcu-codes.ts';
import {
  branchNumbers,
  RCU,
  readingAhead,
  successorsOf,
  testedInputs,
  unitMachine,
  unitRams,
  unitShapes,
  type FourRams,
  type UnitLimits,
  type UnitMachine,
} from './rcu-program.ts';

const [MIXING, REGISTER] = ['OR', 'State register'];

function encode(machine: Machine, unit: UnitMachine, limits: Omit<UnitLimits, 'codeBits'>): AddressCodes {
  const shapesAt = (codeBits: number) => Object.values(unitShapes({ ...limits, codeBits }));
  let mostBits = fewestBits(unit.states.length) - 1;
  while (bitsOf(shapesAt(mostBits + 1)) <= MOST_BITS) mostBits++;
  const coded = controlUnitCodes(successorsOf(unit), unit.reset, mostBits);
  if (coded) return coded;
  throw tooManyBits(machine, RCU, shapesAt(mostBits + 1), 'choose the fuzzy structure, which replaces inputs by logic');
}

/** Of the RAMs that a register can follow, those that save most cells within the budget. P reads the inputs, so never it. */
function chooseBlocks({ fsm, a, y }: FourRams<Ram>, { target, maxBrams }: WholeContext): Ram[] {
  const sum = (rams: readonly Ram[], of: (ram: Ram) => number): number => rams.reduce((all, ram) => all + of(ram), 0);
  const saving = (rams: readonly Ram[]): number =>
    sum(rams, ({ addressBits, width }) => lutRamCells(2 ** addressBits, width, false, target));
  return [fsm, a, y]
    .reduce<Ram[][]>((sets, ram) => [...sets, ...sets.map((set) => [...set, ram])], [[]])
    .filter((rams) => sum(rams, (ram) => blocksOf(ram, target)) <= maxBrams)
    .reduce((best, other) => (saving(other) > saving(best) ? other : best));
}

/** `ahead` lists the RAMs that share the FSM RAM's address. */
export function unitDiagram(rams: FourRams<Ram>, ahead: readonly Ram[], target: Target): WorkingPart {
  const { y, a, p, fsm } = rams;
  const mixed = a.width > 0 ? p.width : 0;
  return ramDiagram(
    [
      ramBlock(a, target),
      ramBlock(p, target),
      { name: MIXING, kind: 'logic', luts: mixed },
      ramBlock(fsm, target),
      { name: REGISTER, kind: 'register' },
      ramBlock(y, target),
    ],
    [
      [INPUTS, p.name, 'X', p.addressBits - a.width],
      [a.name, p.name, 'a', a.width],
      [p.name, MIXING, 'p', mixed],
      [REGISTER, MIXING, 'state', fsm.width],
      [MIXING, fsm.name, 'address', fsm.width],
      [fsm.name, REGISTER, 'next state', fsm.width],
      ...[a, y].map((ram) =>
        ahead.includes(ram)
          ? ([MIXING, ram.name, 'address', fsm.width] as const)
          : ([REGISTER, ram.name, 'state', fsm.width] as const),
      ),
      [y.name, OUTPUTS, 'Y', y.width],
    ],
  );
}

function ramTable(rams: FourRams<Ram>, ahead: readonly Ram[], inputs: readonly string[]): WorkingPart {
  const { y, a, p, fsm } = rams;
  const row = (ram: Ram, address: string, word: string): (string | number)[] => [
    ram.name,
    ahead.includes(ram) ? 'state OR p' : address,
    ahead.includes(ram) ? `${word}, for the next state` : word,
    2 ** ram.addressBits,
    ram.width,
    ram.inBlock ? 'block RAM' : 'LUTs',
  ];
  return tablePart(
    'RAMs',
    ['RAM', 'Address', 'Word', 'Words', 'Width', 'Lies in'],
    [
      ...(a.width > 0
        ? [row(a, 'state', 'a, the number of a state that branches'), row(p, ['a', ...inputs].join(' '), 'p')]
        : []),
      row(fsm, 'state OR p', "the next state's code"),
      ...(y.width > 0 ? [row(y, 'state', 'the outputs')] : []),
    ],
  );
}

export function unitCodeWorking(machine: Machine, unit: UnitMachine, coded: AddressCodes): WorkingPart[] {
  const { bits, codes, addresses } = coded;
  const numbers = branchNumbers(unit);
  const name = (at: number): string => machine.states[unit.states[at].state].name;
  const binary = (value: number): string => binaryCode(value, bits);
  const groups = codingOrder(successorsOf(unit)).map((group) => [...new Set(group.map((at) => unit.states[at].state))]);
  return [
    {
      kind: 'table',
      title: ADDRESS_CODES,
      columns: ['State', 'Code', 'Stored as', 'a', 'Outputs'],
      rows: unit.states.map(({ outputs }, at) => {
        const cube = fuzzyCode(codes[at], addresses[at], bits);
        return [name(at), cube, binary(codes[at]), numbers[at], outputs];
      }),
    },
    setsPart('Groups with common next states', machine, groups, (group) => `G${group + 1}`),
    tablePart(
      'Structural table',
      ['State', 'Stored as', 'Inputs', 'p', 'FSM RAM address', 'Next state', 'Its code'],
      unit.states.flatMap(({ branches }, at) =>
        branches.map(({ word, when }, branch) => {
          const [code, address] = [codes[at], addresses[at][branch]];
          const condition = shownCondition(when);
          return [
            name(at),
            binary(code),
            condition,
            binary(address ^ code),
            binary(address),
            name(word),
            binary(codes[word]),
          ];
        }),
      ),
    ),
  ];
}

export const CONTROL_UNIT: WholeStructure = {
  id: RCU,
  title: 'Reconfigurable control unit',
  help: 'four RAMs and a row of OR gates; the outputs of a Mealy machine come a cycle late',
  ownCodes: true,
  build(machine, context) {
    const unit = unitMachine(machine);
    if (unit.latency === 1 && !context.latencies.includes(1))
      throw declined(machine, RCU, 'its outputs depend on the inputs', 'allow a latency of 1, or choose fuzzy');
    const tested = testedInputs(unit);
    const limits = {
      inputs: tested.length,
      outputs: columnCount(machine.outputs),
      branchingStates: Math.max(...branchNumbers(unit)),
    };
    const coded = encode(machine, unit, limits);
    const plain = unitRams(unit, coded, { ...limits, codeBits: coded.bits }, (when) =>
      tested.map((column) => when[column]).join(''),
    );

    const blocks = chooseBlocks(plain, context);
    const registersOutputs = !context.latencies.includes(0);
    const delaysOutputs = registersOutputs && unit.latency === 0;
    const [aAhead, yAhead] = [
      blocks.includes(plain.a),
      !delaysOutputs && (registersOutputs || blocks.includes(plain.y)),
    ];
    const placed = (ram: Ram, isAhead: boolean, isRegistered: boolean): Ram => ({
      ...(isAhead ? readingAhead(ram, plain.fsm) : ram),
      ...(isRegistered && { resetWord: '0'.repeat(ram.width) }),
      inBlock: blocks.includes(ram),
    });
    const rams = {
      y: placed(plain.y, yAhead, delaysOutputs),
      a: placed(plain.a, aAhead, false),
      p: plain.p,
      fsm: placed(plain.fsm, false, true),
    };

    const builder = new CircuitBuilder(context.lutInputs);
    const inputs = builder.inputs(machine.inputs);
    const address = builder.later(coded.bits);
    const state = addRam(builder, rams.fsm, address);
    const number = addRam(builder, rams.a, aAhead ? address : state);
    const mixed = number.length > 0 ? addRam(builder, rams.p, [...number, ...tested.map((at) => inputs[at])]) : [];
    builder.connect(
      address,
      state.map((wire, bit) => or(builder, [wire, mixed[bit] ?? 0])),
    );
    const outputs = addRam(builder, rams.y, yAhead ? address : state);
    builder.outputs(machine.outputs, outputs);
    const code = [...state, ...(aAhead ? number : []), ...(yAhead ? outputs : [])];
    const latency = registersOutputs ? 1 : unit.latency;

    const ahead = [...(aAhead ? [rams.a] : []), ...(yAhead ? [rams.y] : [])];
    const names = columnNames(machine.inputs).filter((_, column) => tested.includes(column));
    return {
      circuit: builder.finish({ code, latency, clocking: context.clocking }),
      classes: unit.states.map((own) => [own.state]),
      codes: coded.codes.map(
        (own) => binaryCode(own, coded.bits) + (aAhead ? plain.a.words[own] : '') + (yAhead ? plain.y.words[own] : ''),
      ),
      working: [
        unitDiagram(rams, ahead, context.target),
        ramTable(rams, ahead, names),
        ...unitCodeWorking(machine, unit, coded),
      ],
    };
  },
};
