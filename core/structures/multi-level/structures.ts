import type { Machine } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import { tablePart } from '../parts.ts';
import type { WholeCircuit, WholeContext, WholeStructure } from '../whole.ts';
import { borderOf, cubeOn, lineName, readsOf, separatedTable, stageRows, type Border, type Stage } from './lines.ts';
import { placeDecoders } from './placement.ts';
import { PLANS, type PlanMethod } from './plans.ts';
import { blockDiagram, stateCodesPart } from './wiring.ts';

/** The thesis's transformed table: each row with what the first level gives on it. */
function firstLevelPart({ states }: Machine, { table }: Border, { gives }: Stage): WorkingPart {
  return tablePart(
    `First level: ${gives.length} ${gives.length === 1 ? 'function' : 'functions'}`,
    ['State', 'Inputs', 'Next state', gives.map(lineName).join(' ')],
    table.rows.map(({ from, when, to }, row) => [states[from].name, when, states[to]?.name ?? '*', cubeOn(gives, row)]),
  );
}

function decoderPart(stage: Stage): WorkingPart {
  const columns = [readsOf(stage), stage.gives].map((lines) => lines.map(lineName).join(' '));
  const rows = stageRows(stage).sort((a, b) => Number(a.reads > b.reads) - Number(a.reads < b.reads));
  return tablePart(
    `Decoder ${stage.name}`,
    columns,
    rows.map(({ reads, gives }) => [reads, gives]),
  );
}

function build(method: PlanMethod, given: Machine, context: WholeContext): WholeCircuit {
  const { machine, classes, codes, outputBits, working = [] } = context.assign(given);
  const border = borderOf(separatedTable(machine, method.id), codes, outputBits);
  const plan = method.plan(border);
  const first: Stage = { name: 'P', selects: border.state, data: border.inputs, gives: plan.firstLevel };
  const decoders = plan.decoders.filter(({ gives }) => gives.length > 0);
  const { layout, circuit } = placeDecoders(machine, border, [first, ...decoders], context);
  const tables = [
    stateCodesPart(machine, border),
    firstLevelPart(machine, border, first),
    ...decoders.map(decoderPart),
  ];
  return { circuit, classes, codes, working: [...working, blockDiagram(layout), ...tables] };
}

export const MULTI_LEVEL_STRUCTURES: readonly WholeStructure[] = PLANS.map((method) => ({
  id: method.id,
  title: method.title,
  help: method.help,
  ownCodes: false,
  build: (machine, context) => build(method, machine, context),
}));
