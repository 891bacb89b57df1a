import type { Clocking } from '../../core/circuit/circuit.ts';
import { CircuitRun } from '../../core/circuit/run.ts';
import type { Design } from '../../core/explore/design.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import { synthesize } from '../../core/explore/synthesize.ts';
import { promisedRest } from '../../core/explore/whole.ts';
import { InputError } from '../../core/formats/diagnostic.ts';
import { Scope, type Renaming } from '../../core/hdl/scope.ts';
import { VHDL_NAMES } from '../../core/hdl/vhdl-names.ts';
import { isSchemeDesign, type SchemeDesign } from '../../core/hierarchy/design/design.ts';
import { anyDesignFiles } from '../../core/hierarchy/design/files.ts';
import { synthesizeScheme } from '../../core/hierarchy/design/synthesize.ts';
import { cubesMeet } from '../../core/logic/cube.ts';
import { ANY_STATE, columnCount, type Machine } from '../../core/machine/machine.ts';
import { templateFiles } from '../../core/programming/files.ts';
import { programTemplate } from '../../core/programming/program.ts';
import { sizeTemplate } from '../../core/programming/size.ts';
import { machineCase, schemeCase, templateCase, type CaseId } from './cases.ts';

export interface Trial extends CaseId {
  /** Whether to hand back the files, for other tools. */
  readonly wantsFiles: boolean;
}

export interface Written {
  readonly name: string;
  readonly vhdlTop: string;
  readonly target: string;
  readonly files: readonly OutputFile[];
  /** Present where the judge's port contract holds. */
  readonly forJudge?: { readonly kiss2: string; readonly flags: readonly string[] };
}

export type Outcome = { readonly structure: string } & (
  | { readonly result: 'proved'; readonly written?: Written }
  | { readonly result: 'declined' | 'failed'; readonly reason: string }
);

/** The judge knows neither an enable nor any other reset than this. */
export function isPlainlyClocked({ reset, resetLevel, enable }: Partial<Clocking>): boolean {
  return reset === 'sync' && resetLevel === 'high' && !enable;
}

function forJudge({ machine, circuit }: Design): Written['forJudge'] {
  const isBus = (ports: Machine['inputs'], name: string): boolean =>
    ports.length === 1 && ports[0].name === name && ports[0].range?.right === 0;
  if (!isPlainlyClocked(circuit.clocking) || machine.pinout) return undefined;
  if (!isBus(machine.inputs, 'x') || !isBus(machine.outputs, 'y')) return undefined;
  if (!machine.transitions.some(({ from }) => from === machine.reset)) return undefined;
  const state = (index: number): string => (index === ANY_STATE ? '*' : `s${index}`);
  const rows = machine.transitions.map((row) => `${row.when} ${state(row.from)} ${state(row.to)} ${row.outputs}\n`);
  const keepsContents = circuit.memories?.some(({ write }) => write) ?? false;
  return {
    kiss2: `.r ${state(machine.reset)}\n${rows.join('')}`,
    flags: ['--latency', `${circuit.latency}`, ...(keepsContents ? ['--power-up'] : [])],
  };
}

function write(design: Design | SchemeDesign, name: string): Written {
  const { files, report } = anyDesignFiles(design, name);
  const renamings: readonly (Renaming & { language: string })[] = report.renamings;
  const renamed = renamings.find(({ language, kind }) => language === 'vhdl' && kind === 'top');
  const { target } = design.options;
  return {
    name,
    vhdlTop: renamed?.to ?? name,
    target,
    files,
    ...(!isSchemeDesign(design) && !renamed && { forJudge: forJudge(design) }),
  };
}

/** The prover does not look at the cycle after reset, in which delayed outputs belong to no transition. */
function checkRest({ machine, circuit, options, splitTransitions }: Design): void {
  if (circuit.latency === 0 || splitTransitions !== undefined) return;
  const shown = new CircuitRun(circuit).step('0'.repeat(columnCount(circuit.inputs)));
  const promised = promisedRest(machine, options);
  if (!cubesMeet(promised, shown.slice(0, promised.length)))
    throw new Error(`after reset the outputs are ${shown}, not ${promised}`);
}

/** The structure that a case asks for, and what builds it and writes its files. */
function planOf({ kind, seed }: CaseId): { structure?: string; build: () => Promise<Written> | Written } {
  if (kind === 'template') {
    const { machines, options, preload } = templateCase(seed);
    const build = (): Written => {
      const template = sizeTemplate(machines, options);
      const { splitTransitions } = options;
      const programs = machines.map((machine) => programTemplate(machine, template, { splitTransitions }));
      const { name, target } = template;
      const [vhdlTop] = new Scope(VHDL_NAMES, ['clk', 'rst']).grant([{ kind: 'top', name }]);
      return { name, vhdlTop, target, files: templateFiles(template, programs, { preload }).files };
    };
    return { structure: options.kind, build };
  }
  const { source, options } = kind === 'machine' ? machineCase(seed) : schemeCase(seed);
  const build = async (): Promise<Written> => {
    const design = await ('transitions' in source ? synthesize(source, options) : synthesizeScheme(source, options));
    if (!isSchemeDesign(design)) checkRest(design);
    return write(design, source.name);
  };
  return { structure: options.structure, build };
}

/** Builds one case and writes its files. Only a refusal with a place and a mend counts as declined. */
export async function runTrial(trial: Trial): Promise<Outcome> {
  const { structure = 'auto', build } = planOf(trial);
  try {
    const written = await build();
    return { structure, result: 'proved', ...(trial.wantsFiles && { written }) };
  } catch (error) {
    const [first] = error instanceof InputError ? error.diagnostics : [];
    if (first?.mend && first.line >= 1 && !/undefined|NaN|Infinity/.test(first.message + first.mend))
      return { structure, result: 'declined', reason: first.message };
    return { structure, result: 'failed', reason: (error instanceof Error && error.stack) || String(error) };
  }
}
