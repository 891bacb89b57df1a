import type { Design } from '../../../core/explore/design.ts';
import type { ProjectInfo, Run } from '../../../main/service/api.ts';
import { figureTag, htmlFile, tableTag } from '../../export/html.ts';
import { tag, type Markup } from '../../export/markup.ts';
import type { Drawing } from '../../export/svg.ts';
import type { Table } from '../../export/table.ts';
import { plotDrawing } from '../../ui/plot.ts';
import { memoryTable } from '../memory/design-sheets.ts';
import { Netlist } from './netlist.ts';
import { schematicDrawing } from './schematic-drawing.ts';
import { layOutSchematic } from './schematic-layout.ts';
import { overviewScope } from './schematic-scope.ts';
import { BASELINE_NOTE, CODE_NOTE, PROJECT_NOTE, proofStatements, RUN_NOTE, STALE_NOTE } from './statements.ts';
import { codeTable, optionTable, projectTable, resourceTable, runPlot, runTable, type FinishedRun } from './tables.ts';

export function runDrawing(name: string, runs: readonly Run[]): Drawing {
  return plotDrawing(runPlot(runs), `Area against depth for ${name}`);
}

interface Subject {
  readonly name: string;
  readonly run: FinishedRun;
  readonly design: Design;
  readonly runs: readonly Run[];
  readonly project: ProjectInfo;
}

export function htmlReport({ name, run, design, runs, project }: Subject): string {
  const netlist = new Netlist(design.circuit, design.options.target);
  const schematic = schematicDrawing(netlist, layOutSchematic(netlist, overviewScope(netlist)), name);
  const note = (text: string): Markup => tag('p', {}, text);
  const section = (title: string, ...content: Markup[]): Markup =>
    tag('section', {}, [tag('h2', {}, title), ...content]);
  const tabled = (table: Table, ...more: Markup[]): Markup => section(table.title, tableTag(table), ...more);
  const statements = proofStatements(design).map((statement) => tag('li', {}, statement));
  return htmlFile(`${name}: resource report`, [
    tag('h1', {}, name),
    note(
      `fsmforge resource report for run ${run.id} of the project ${project.name}, ${new Date(run.queuedAt).toLocaleString()}`,
    ),
    ...(run.stale ? [tag('strong', {}, `Stale. ${STALE_NOTE}`)] : []),
    tabled(resourceTable(run), note(BASELINE_NOTE)),
    ...(design.circuit.memories?.length ? [tabled(memoryTable(design))] : []),
    section('What was proved', tag('ul', {}, statements)),
    tabled(optionTable(run)),
    tabled(codeTable(design), note(CODE_NOTE)),
    section('Schematic', figureTag(schematic)),
    tabled(runTable(runs, 'differing'), note(RUN_NOTE), figureTag(runDrawing(name, runs))),
    tabled(projectTable(project), note(PROJECT_NOTE)),
  ]);
}
