import { blocksFor } from '../../circuit/memory-cost.ts';
import { declined } from '../../encoding/encoder.ts';
import { counted } from '../../formats/findings.ts';
import type { Table } from '../../logic/network.ts';
import { columnNames, type Machine } from '../../machine/machine.ts';
import { tableOf } from '../../machine/table.ts';
import { tablePart, MOST_MEMORY_BITS } from '../parts.ts';
import type { WholeCircuit, WholeContext, WholeStructure } from '../whole.ts';
import { inputsOfStates, replacedRows, replaceInputs, type Replacement } from './addresses.ts';
import { memoryCircuit } from './circuit.ts';
import { divide, layOut } from './layout.ts';
import type { Plan } from './plans.ts';
import { restingOutputs, testedInputs, type Survey } from './survey.ts';

/** One memory, addressed by the state's code and the inputs that `replace` passes on. */
function build(
  id: string,
  source: Machine,
  context: WholeContext,
  replace: (table: Table) => Replacement,
): { built: WholeCircuit; machine: Machine; replacement: Replacement } {
  const assignment = context.assign(source);
  const { machine, codes, outputBits } = assignment;
  if (outputBits) throw declined(source, id, 'its outputs are no code bits', 'choose another encoding');
  const table = tableOf(machine);
  const latency = context.latencies.includes(1) ? 1 : 0;
  const codeBits = [...Array.from(codes[0]).keys()].reverse();
  // A memory needs an address, even for a machine of one state that tests nothing.
  const replacement = replace(table).map((slots) => (slots.length + codeBits.length > 0 ? slots : [undefined]));
  const addressBits = codeBits.length + replacement[0].length;
  const plan: Plan = {
    latency,
    addressBits,
    stateBits: codeBits.length,
    outputs: latency * table.outputs,
    replacesInputs: true,
  };

  const width = plan.stateBits + plan.outputs;
  const shape = `2^${addressBits} words of ${counted(width, 'bit')}`;
  const smaller =
    id === 'rom' && context.maxBrams > 0 ? 'choose rom-mux, or the auto structure' : 'choose the auto structure';
  if (width === 0) throw declined(source, id, 'it has nothing to store', 'choose the luts structure');
  if (2 ** addressBits * width > MOST_MEMORY_BITS)
    throw declined(source, id, `its memory of ${shape} is over ${MOST_MEMORY_BITS} bits`, smaller);
  const { brams } = blocksFor(2 ** addressBits, width, context.target);
  if (brams > context.maxBrams) {
    const reason = `its memory of ${shape} needs ${counted(brams, 'block RAM')}, and the budget is ${context.maxBrams}`;
    throw declined(source, id, reason, `raise --max-brams to ${brams}, or ${smaller}`);
  }

  const survey: Survey = {
    assignment,
    keepCodes: true,
    resting: restingOutputs(machine, !context.latencies.includes(0)),
    outputGroups: Array.from({ length: table.outputs }, (_, output) => [output]),
    mooreGroups: 0,
    testedInputs: testedInputs(table.rows),
  };
  const address = { codeBits, rest: replacedRows(table, replacement) };
  const settings = { lutInputs: context.lutInputs, shallow: false };
  const { layout, network: first } = layOut(survey, plan, divide(survey, plan, table), address, settings);
  const network = context.optimise(layout.table, [first], { keepCodes: true });
  return { built: memoryCircuit(survey, layout, network, context), machine, replacement };
}

export const ROM: WholeStructure = {
  id: 'rom',
  title: 'ROM',
  help: 'one block RAM memory, addressed by the state and the inputs, holds the next state and the outputs',
  ownCodes: false,
  build: (machine, context) =>
    build('rom', machine, context, (table) => new Array<number[]>(table.states).fill(testedInputs(table.rows))).built,
};

export const ROM_MUX: WholeStructure = {
  id: 'rom-mux',
  title: 'ROM with input replacement',
  help: 'as rom, but multiplexers pass on only the inputs that the state tests',
  ownCodes: false,
  build(source, context) {
    const { built, machine, replacement } = build('rom-mux', source, context, (table) => {
      const tested = inputsOfStates(table);
      return replaceInputs(
        tested,
        tested.reduce((most, { length }) => Math.max(most, length), 0),
      );
    });
    const names = columnNames(machine.inputs);
    const part = tablePart(
      'Input replacement',
      ['State', ...replacement[0].map((_, slot) => `p${slot + 1}`)],
      replacement.map((slots, state) => [
        machine.states[state].name,
        ...slots.map((input) => (input === undefined ? '-' : names[input])),
      ]),
    );
    return { ...built, working: [...built.working, part] };
  },
};
