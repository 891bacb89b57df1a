import { ANY_STATE, columnNames } from '../../machine/machine.ts';
import { tableOf } from '../../machine/table.ts';
import type { WorkingPart } from '../../working.ts';
import { INPUTS, OUTPUTS, diagramPart, setsPart, tablePart, type Link } from '../parts.ts';
import { cubeAt } from '../words.ts';
import { DECODER, type Composition, type PartialMachine } from './composition.ts';
import { blockCodes, blockCount, blocksOf } from './partition.ts';
import type { Condition } from './theorem.ts';

const registerOf = ({ name }: PartialMachine): string => `${name} state`;

function diagram({ parts, network, lutsIn }: Composition): WorkingPart {
  const links = parts.flatMap((part, at): Link[] => [
    [INPUTS, part.name, `I${at + 1}`, part.columns.length],
    [part.name, registerOf(part), 'next state', part.bits],
    [registerOf(part), part.name, `S${at + 1}`, part.bits],
    [registerOf(parts[1 - at]), part.name, `Con${at + 1}`, part.imports.length],
    [part.name, DECODER, `O${at + 1}`, part.decoded],
  ]);
  links.push([DECODER, OUTPUTS, 'O', network.drivers.length]);
  return diagramPart([...parts.map(({ name }) => name), DECODER], parts.map(registerOf), links, lutsIn);
}

function partialMachineParts({ plan, parts }: Composition, part: PartialMachine): WorkingPart[] {
  const { machine } = plan.labelled;
  const codes = blockCodes(part.states);
  const blocks = blocksOf(part.states);
  const imported = part.imports.map((source) => parts[source.machine].outputs[source.output]);
  const computed = part.outputs.slice(part.outputs.length - part.computes.length);
  const rows = tableOf(machine).rows.map(({ from, to }, row) => {
    const next = to === ANY_STATE ? '*' : codes[to];
    return [codes[from], cubeAt(part.inputs, row), cubeAt(imported, row), next, cubeAt(computed, row)];
  });
  const distinct = [...new Map(rows.map((row) => [row.join(), row]))].sort(([a], [b]) => (a < b ? -1 : 1));
  const heading = (title: string, names: string[], columns: readonly number[]): string =>
    [title, ...columns.map((column) => names[column])].join(' ');
  return [
    setsPart(`States of ${part.name}`, machine, blocks, (block) => `${part.name} = ${codes[blocks[block][0]]}`),
    tablePart(
      `Table of ${part.name}`,
      [
        'State',
        heading('Inputs', columnNames(machine.inputs), part.columns),
        'Imported',
        'Next',
        heading('Outputs', columnNames(machine.outputs), part.computes),
      ],
      distinct.map(([, row]) => row),
    ),
  ];
}

export function workingOf(
  chosen: Composition,
  tried: readonly Composition[],
  conditions: readonly Condition[],
): WorkingPart[] {
  return [
    diagram(chosen),
    tablePart(
      'Decompositions tried',
      ['Kind', 'States with copies', 'States of M1', 'States of M2', 'Imported bits', 'LUTs', 'Chosen'],
      tried.map((composition) => [
        composition.plan.kind,
        composition.codes.length,
        ...composition.plan.partitions.map(blockCount),
        composition.parts.flatMap(({ imports }) => imports).length,
        composition.network.luts.length,
        composition === chosen ? 'yes' : '',
      ]),
    ),
    ...chosen.parts.flatMap((part) => partialMachineParts(chosen, part)),
    tablePart(
      'Conditions of the decomposition theorem',
      ['Condition', 'Claim', 'Verdict'],
      conditions.map(({ id, claim, fault }) => [id, claim, fault ?? 'holds']),
    ),
  ];
}
