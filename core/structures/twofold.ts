import type { Assignment } from '../encoding/encoder.ts';
import { binaryCode } from '../encoding/plain.ts';
import { codeValues } from '../logic/first-network/row-values.ts';
import { Stages } from '../logic/first-network/stages.ts';
import { CONSTANTS, ZERO } from '../logic/network.ts';
import { columnNames } from '../machine/machine.ts';
import { registerCodes } from '../machine/table.ts';
import type { WorkingPart } from '../working.ts';
import { DECODER, addDecoder, findCollections } from './output-collections.ts';
import { INPUTS, OUTPUTS, diagramPart, requireAtMost, setsPart, tablePart, type Link } from './parts.ts';
import { classBits, stateClasses, type StateClass } from './state-classes.ts';
import type { Structure } from './structure.ts';

const [CONVERTER, JOINER, REGISTER] = ['LUTerT', 'LUTerTZ', 'RG'];
const MOST_STATES = 512;

const className = (at: number): string => `A${at + 1}`;

/** A state's code within a class. The members count from 1 in the table's order, and other states have 0. */
function classCode({ states }: StateClass, state: number): string {
  const number = states.includes(state) ? states.filter((member) => member <= state).length : 0;
  return binaryCode(number, classBits(states.length));
}

function classParts({ machine, codes }: Assignment, classes: readonly StateClass[], lutInputs: number): WorkingPart[] {
  const inputNames = columnNames(machine.inputs);
  return [
    setsPart(
      'Classes of states',
      machine,
      classes.map(({ states }) => states),
      className,
    ),
    tablePart(
      'What each class reads',
      ['Class', 'States', 'Code bits', 'Inputs', 'Fits one LUT'],
      classes.map(({ states, inputs }, at) => [
        className(at),
        states.length,
        classBits(states.length),
        inputs.map((input) => inputNames[input]).join(' '),
        classBits(states.length) + inputs.length <= lutInputs ? 'yes' : 'no',
      ]),
    ),
    tablePart(
      'The two codes of each state',
      ['State', 'Code K', 'Class', 'Code C'],
      machine.states.map(({ name }, state) => {
        const at = classes.findIndex(({ states }) => states.includes(state));
        return [name, codes[state], className(at), classCode(classes[at], state)];
      }),
    ),
  ];
}

export const TWOFOLD: Structure = {
  id: 'twofold',
  title: 'Twofold state assignment',
  help: 'each class of states has a second code, so short that each of its functions is one LUT',
  ownCodes: false,
  build(assignment, { lutInputs }) {
    requireAtMost(assignment.machine, 'twofold', assignment.codes.length, MOST_STATES, 'states');
    const collections = findCollections(assignment, 'twofold');
    const { machine, table } = collections;
    const classes = stateClasses(table, collections.bits, lutInputs);
    const codes = registerCodes(assignment.codes);
    const stages = new Stages(table, codes, lutInputs);

    const classCodes = classes.map((members) =>
      registerCodes(machine.states.map((_, state) => classCode(members, state))),
    );
    const converted = stages.add(
      CONVERTER,
      { selects: stages.stateBits, data: [] },
      codeValues(table, classCodes.flat(), 'from'),
    );
    const functions = [...codeValues(table, codes, 'to'), ...collections.bits];
    const blocks = classes.map(({ states, inputs }, at) => {
      const name = `LUTer${at + 1}`;
      const reads = {
        selects: converted.splice(0, classCodes[at].length),
        data: inputs.map((input) => stages.inputs[input]),
      };
      const active = table.rows.map(({ from }) => states.includes(from));
      const shares = functions.map((values) => values.map((value, row) => (active[row] ? value : ZERO)));
      return { name, reads, shares: stages.add(name, reads, shares) };
    });
    const joined = functions.flatMap((values, at) =>
      stages.add(JOINER, { selects: [], data: blocks.map(({ shares }) => shares[at]) }, [values]),
    );
    const code = joined.slice(codes.length);
    const { network, lutsIn } = stages.finish(addDecoder(stages, code, collections), joined.slice(0, codes.length));

    const registered = assignment.outputBits?.size ?? 0;
    const links: Link[] = [
      [REGISTER, CONVERTER, 'T', codes.length],
      ...blocks.flatMap(({ name, reads, shares }, at): Link[] => [
        [INPUTS, name, `X${at + 1}`, reads.data.length],
        [CONVERTER, name, `τ${at + 1}`, reads.selects.length],
        [name, JOINER, `Φ${at + 1}, Z${at + 1}`, shares.filter((signal) => signal >= CONSTANTS).length],
      ]),
      [JOINER, REGISTER, 'Φ', codes.length],
      [JOINER, DECODER, 'Z', code.length],
      [DECODER, OUTPUTS, 'Y', table.outputs - registered],
      [REGISTER, OUTPUTS, 'Y', registered],
    ];
    const diagram = diagramPart(
      [CONVERTER, ...blocks.map(({ name }) => name), JOINER, DECODER],
      [REGISTER],
      links,
      lutsIn,
    );
    const parts = [diagram, ...classParts(assignment, classes, lutInputs), collections.working];
    return { ...assignment, machine, network, working: [...(assignment.working ?? []), ...parts] };
  },
};
