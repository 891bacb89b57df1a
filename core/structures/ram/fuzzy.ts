// Sklyarov's RAM-based machine: bits that a state's code can spare carry its inputs into the RAM's address.
import { CircuitBuilder } from '../../circuit/builder.ts';
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import { bitCount } from '../../logic/bit-count.ts';
import { outputValues } from '../../logic/first-network/row-values.ts';
import { Stages } from '../../logic/first-network/stages.ts';
import type { Network, Table } from '../../logic/network.ts';
import { columnCount, type Machine } from '../../machine/machine.ts';
import { registerCodes } from '../../machine/table.ts';
import type { WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, setsPart, tablePart, MOST_MEMORY_BITS, type Link } from '../parts.ts';
import { REGISTER, bitsOf } from '../templates/kind.ts';
import type { WholeContext, WholeStructure } from '../whole.ts';
import { fewestAddressBits, fuzzyCodes, type AddressCodes } from './fuzzy-codes.ts';
import {
  addRam,
  ADDRESS_CODES,
  blocksOf,
  fuzzyCode,
  fuzzyMask,
  linkedGroups,
  ramBlock,
  ramDiagram,
  shownCondition,
  tooManyBits,
  type Ram,
} from './rams.ts';
import { stepsOf, wantedWords, type Steps } from './steps.ts';

const ID = 'fuzzy';
const [REPLACEMENT, MIXING, RAM] = ['Input replacement', 'Mixing', 'RAM'];

type Gate = 'none' | 'OR' | 'XOR';

const GATE_TABLES = { none: '0101', OR: '0111', XOR: '0110' };

/** For each address bit, the top one first. OR serves where every state that needs the bit stores a 0 in it. */
function mixingGates({ bits, codes, addresses }: AddressCodes): Gate[] {
  const masks = codes.map((code, state) => fuzzyMask(code, addresses[state]));
  return Array.from({ length: bits }, (_, column) => {
    const bit = 1 << (bits - 1 - column);
    if (masks.some((mask, state) => mask & codes[state] & bit)) return 'XOR';
    return masks.some((mask) => mask & bit) ? 'OR' : 'none';
  });
}

/** What the input replacement must give to turn a code into an address. An OR gate hides it behind a stored 1. */
function replacement(code: number, address: number, gates: readonly Gate[]): string {
  const [stored, difference] = [code, code ^ address].map((value) => binaryCode(value, gates.length));
  const isFree = (gate: Gate, bit: number): boolean => gate === 'none' || (gate === 'OR' && stored[bit] === '1');
  return gates.map((gate, bit) => (isFree(gate, bit) ? '-' : difference[bit])).join('');
}

/** Logic from the inputs and the state's code to P, which has a bit for each bit of the address. */
function replacementLogic(machine: Machine, { branches }: Steps, coded: AddressCodes, context: WholeContext): Network {
  const gates = mixingGates(coded);
  const codes = coded.codes.map((code) => binaryCode(code, coded.bits));
  const rows = branches.flatMap((own, from) =>
    own.flatMap(({ when }, branch) => {
      const outputs = replacement(coded.codes[from], coded.addresses[from][branch], gates);
      return when.map((cube) => ({ from, when: cube, to: -1, outputs }));
    }),
  );
  const table: Table = {
    inputs: columnCount(machine.inputs),
    outputs: coded.bits,
    states: codes.length,
    reset: 0,
    rows,
  };
  const stages = new Stages(table, registerCodes(codes), context.lutInputs);
  const drivers = stages.add(REPLACEMENT, { selects: stages.stateBits, data: stages.inputs }, outputValues(table));
  const { network } = stages.finish(
    drivers,
    gates.map(() => 0),
  );
  // The RAM drives the state bits, so to the optimiser they are further inputs, with the same signal numbers.
  const flat = rows.map((row) => ({ ...row, from: 0, when: row.when + codes[row.from] }));
  return context.optimise({ ...table, inputs: table.inputs + coded.bits, states: 1, rows: flat }, [
    { ...network, registers: [] },
  ]);
}

interface Layout {
  readonly latency: 0 | 1;
  /** How many of a word's columns, from the left, lie in block RAM, and how many pass through a register. */
  readonly inBlock: number;
  readonly registered: number;
}

/** Mealy outputs may share the state's block only if they may come a cycle late. */
function layOut(bits: number, width: number, isMoore: boolean, { latencies, maxBrams, target }: WholeContext): Layout {
  let inBlock = isMoore || latencies.includes(1) ? width : bits;
  while (blocksOf({ name: RAM, addressBits: bits, width: inBlock }, target) > maxBrams) inBlock--;
  const latency = !isMoore && (inBlock > bits || !latencies.includes(0)) ? 1 : 0;
  return { latency, inBlock, registered: isMoore || latency === 1 ? width : bits };
}

function contents({ words, branches }: Steps, { bits, codes, addresses }: AddressCodes): string[] {
  const stored = new Array<string>(2 ** bits).fill('0'.repeat(bits + words[0].outputs.length));
  branches.forEach((own, state) =>
    own.forEach(({ word }, branch) => {
      stored[addresses[state][branch]] = binaryCode(codes[words[word].to], bits) + words[word].outputs;
    }),
  );
  return stored;
}

function codeWorking(machine: Machine, { isMoore, words, branches }: Steps, coded: AddressCodes): WorkingPart[] {
  const { bits, codes, addresses } = coded;
  const gates = mixingGates(coded);
  const name = (state: number): string => machine.states[state].name;
  const cubes = codes.map((code, state) => fuzzyCode(code, addresses[state], bits));
  const transitions = branches.flatMap((own, from) =>
    own.map((branch, at) => ({ ...branch, from, address: addresses[from][at] })),
  );
  const byAddress = [...new Map(transitions.map((transition) => [transition.address, transition.word]))];
  return [
    {
      kind: 'table',
      title: ADDRESS_CODES,
      columns: ['State', 'Code', 'Stored as', 'Branches', 'Fuzzy bits', 'Fewest possible'],
      rows: codes.map((code, state) => {
        const own = addresses[state];
        const counts = [own.length, bitCount(fuzzyMask(code, own)), fewestBits(own.length)];
        return [name(state), cubes[state], binaryCode(code, bits), ...counts];
      }),
    },
    setsPart('Groups that share addresses', machine, linkedGroups(addresses), (group) => `G${group + 1}`),
    tablePart(
      MIXING,
      ['Address bit', 'Gate', 'States in which it is fuzzy'],
      gates.map((gate, bit) => [bits - 1 - bit, gate, cubes.filter((cube) => cube[bit] === '-').length]),
    ),
    tablePart(
      REPLACEMENT,
      ['State', 'Inputs', 'P', 'Address', 'Next state'],
      transitions.map(({ from, when, address, word }) => [
        name(from),
        shownCondition(when),
        replacement(codes[from], address, gates),
        binaryCode(address, bits),
        name(words[word].to),
      ]),
    ),
    tablePart(
      'RAM contents',
      ['Address', 'Next state', 'Its code', isMoore ? 'Its outputs' : 'Outputs'],
      byAddress
        .sort(([a], [b]) => a - b)
        .map(([address, word]) => {
          const { to, outputs } = words[word];
          return [binaryCode(address, bits), name(to), binaryCode(codes[to], bits), outputs];
        }),
    ),
  ];
}

export const FUZZY: WholeStructure = {
  id: ID,
  title: 'RAM with fuzzy codes',
  help: 'one RAM, addressed by the state code with the inputs mixed into its spare bits',
  ownCodes: true,
  build(machine, context) {
    // A word may hold the next state's Moore outputs. Then all branches into a state can share one address.
    const steps = stepsOf(machine, ID, context.latencies.includes(0));
    const [{ isMoore }, wanted] = [steps, wantedWords(steps)];
    const [bits, outputs] = [fewestAddressBits(wanted), columnCount(machine.outputs)];
    const whole = { name: RAM, addressBits: bits, width: bits + outputs };
    if (bitsOf(whole) > MOST_MEMORY_BITS) throw tooManyBits(machine, ID, [whole], 'choose the luts structure');
    const coded = fuzzyCodes(wanted, machine.reset, context.seed);
    const codes = coded.codes.map(
      (code, state) => binaryCode(code, bits) + (isMoore ? steps.words[state].outputs : ''),
    );
    const { latency, inBlock, registered } = layOut(bits, whole.width, isMoore, context);

    const stored = contents(steps, coded);
    const resetWord = codes[machine.reset].padEnd(whole.width, '0');
    const slice = (name: string, from: number, to: number): Ram => ({
      name,
      addressBits: bits,
      width: to - from,
      words: stored.map((word) => word.slice(from, to)),
    });
    const block = { ...slice(RAM, 0, inBlock), inBlock: true, resetWord };
    const rest = slice(inBlock > 0 ? `${RAM} in LUTs` : RAM, inBlock, whole.width);

    const builder = new CircuitBuilder(context.lutInputs);
    const gates = mixingGates(coded);
    const logic = replacementLogic(machine, steps, coded, context);
    const state = builder.later(bits);
    const replaced = builder.network(logic, [...builder.inputs(machine.inputs), ...state]).outputs;
    const address = gates.map((gate, bit) => builder.lut([state[bit], replaced[bit]], GATE_TABLES[gate]));
    const word = [...addRam(builder, block, address), ...addRam(builder, rest, address)].map((wire, bit) =>
      bit >= inBlock && bit < registered ? builder.register(wire, resetWord[bit] === '1' ? 1 : 0) : wire,
    );
    builder.connect(state, word.slice(0, bits));
    builder.outputs(machine.outputs, word.slice(bits));
    const circuit = builder.finish({ code: word.slice(0, codes[0].length), latency, clocking: context.clocking });

    const mixed = gates.filter((gate) => gate !== 'none').length;
    const [stateInBlock, outputsInBlock] = [Math.min(inBlock, bits), Math.max(0, inBlock - bits)];
    const links: Link[] = [
      [INPUTS, REPLACEMENT, 'X', columnCount(machine.inputs)],
      [REGISTER, REPLACEMENT, 'T', bits],
      [REPLACEMENT, MIXING, 'P', mixed],
      [REGISTER, MIXING, 'T', bits],
      [MIXING, block.name, 'address', inBlock > 0 ? bits : 0],
      [MIXING, rest.name, 'address', rest.width > 0 ? bits : 0],
      [block.name, REGISTER, 'D', stateInBlock],
      [rest.name, REGISTER, 'D', bits - stateInBlock],
      [block.name, OUTPUTS, 'Y', outputsInBlock],
      [rest.name, OUTPUTS, 'Y', outputs - outputsInBlock],
    ];
    const diagram = ramDiagram(
      [
        { name: REPLACEMENT, kind: 'logic', luts: logic.luts.length },
        { name: MIXING, kind: 'logic', luts: mixed },
        ...[block, rest].filter(({ width }) => width > 0).map((ram) => ramBlock(ram, context.target)),
        { name: REGISTER, kind: 'register' },
      ],
      links,
    );
    return {
      circuit,
      classes: codes.map((_, own) => [own]),
      codes,
      working: [diagram, ...codeWorking(machine, steps, coded)],
    };
  },
};
