// All architectures on one formula, beside the software solver. One thing runs at a time, as each is timed.
import { TooLarge, type Architecture } from '../../core/accelerators/architecture.ts';
import {
  ARCHITECTURE_OPTIONS,
  ARCHITECTURES,
  findArchitecture,
  ownSettings,
} from '../../core/accelerators/architectures.ts';
import {
  judge,
  type ArchitectureRow,
  type SoftwareRow,
  type Verdict,
} from '../../core/accelerators/compare/comparison.ts';
import { assumed, measured, type Figure } from '../../core/accelerators/compare/figure.ts';
import { communicationTime, hardwareTime, totalTime } from '../../core/accelerators/compare/times.ts';
import type { GivenSettings } from '../../core/accelerators/run.ts';
import { resolveOptions } from '../../core/method.ts';
import { clauseCount, type Formula } from '../../core/solvers/formula.ts';
import { asFormula } from '../../core/solvers/sat/solve.ts';
import { resolveTable } from '../toolchains/options.ts';
import { withDriver, type AcceleratorControl, type Perform } from './driver.ts';
import { COMPARE_OPTIONS, type CompareOptions } from './options.ts';
import { missingTools, overflowOf, partOf, route, type Routing } from './route.ts';
import { softwareTime } from './run.ts';
import type { Circuit, Subject, Timed } from './tasks.ts';

export interface CompareRequest extends Partial<CompareOptions> {
  /** By default all. */
  readonly architectures?: readonly string[];
  /** Each architecture takes those that it has. */
  readonly settings?: GivenSettings;
  /** False skips the FPGA tools, and assumes what they would have measured. */
  readonly route?: boolean;
}

export interface CompareControl extends AcceleratorControl {
  /** Gets each row when its model has run, and again when it is routed. */
  readonly onRow?: (row: ArchitectureRow) => void;
}

/** Plain data, safe to store as JSON. */
export interface Comparison extends Verdict {
  readonly software: SoftwareRow;
  readonly rows: readonly ArchitectureRow[];
  readonly part: string;
  /** What the assumed figures rest on, in sentences. */
  readonly assumptions: readonly string[];
  readonly cancelled: boolean;
}

interface Trial {
  readonly architecture: Architecture;
  readonly run: Timed;
  readonly circuit?: Circuit;
}

function rowOf({ architecture, run, circuit }: Trial, routing: Routing, options: CompareOptions): ArchitectureRow {
  const { id, instanceSpecific } = architecture;
  const { answer, traffic, figures, working } = run;
  const cycles: Figure = { value: run.cycles, basis: 'simulated' };
  const { logicCells, brams, fmaxMHz } = routing.figures ?? {};
  const cells = logicCells === undefined ? circuit && assumed(circuit.size.cells) : measured(logicCells);
  const row = { architecture: id, note: routing.note, answer, cycles, cells, traffic, figures, working };
  if (routing.overflows) return { ...row, status: 'does-not-fit', cells: undefined };
  if (!circuit) return { ...row, status: 'done', note: 'the formula needs no search, and so no hardware' };

  const clock = fmaxMHz === undefined ? assumed(options.clockMhz) : measured(fmaxMHz);
  const compilation =
    routing.seconds === undefined ? assumed(options.compileSeconds) : measured(circuit.seconds + routing.seconds);
  const loads = !instanceSpecific ? 0 : circuit.isPiece ? (figures?.circuitsRun ?? 1) : 1;
  if (circuit.isPiece)
    row.note ??= `split into ${figures?.circuits} circuits, ${loads} of them needed; the cells are the largest's`;
  const seconds = totalTime(
    loads === 1 ? compilation : assumed(loads * compilation.value),
    assumed((loads * options.configureMs) / 1000),
    {
      software: softwareTime(id, run.spent),
      communication: communicationTime(traffic, options),
      hardware: hardwareTime(cycles, clock),
    },
  );
  return { ...row, status: 'done', brams: brams === undefined ? undefined : measured(brams), fmaxMHz: clock, seconds };
}

function assumptionsOf(rows: readonly ArchitectureRow[], options: CompareOptions, missing?: string): string[] {
  const { baud, latencyMs, configureMs, clockMhz, compileSeconds } = options;
  const timed = rows.filter(({ seconds }) => seconds);
  const specific = timed.filter((row) => findArchitecture(row.architecture).instanceSpecific);
  return [
    timed.length > 0 && `The link moves ${baud} bits a second, and each exchange takes ${latencyMs} ms more.`,
    specific.length > 0 && `A circuit made for the formula is loaded in ${configureMs} ms.`,
    specific.length < timed.length && 'A circuit that serves all formulas is compiled and loaded already.',
    missing !== undefined && `Nothing was routed: ${missing}.`,
    timed.some(({ fmaxMHz }) => fmaxMHz?.basis === 'assumed') &&
      `A circuit that was not routed fits, runs at ${clockMhz} MHz and compiles in ${compileSeconds} s; its cells are an estimate.`,
  ].filter((sentence) => sentence !== false);
}

/** A circuit's cells may be almost twice their estimate. */
const PIECE_SHARE = 0.5;

/** The circuit for a subject. Unless the user has set their size, an architecture that can split gets pieces that fit. */
async function fitted(
  subject: Subject,
  options: CompareOptions,
  build: (subject: Subject) => Promise<Circuit | undefined>,
): Promise<{ subject: Subject; circuit?: Circuit }> {
  const { splitOption } = findArchitecture(subject.architecture);
  let circuit = await build(subject);
  const { problem, settings } = subject;
  if (!splitOption || settings[splitOption] !== undefined || problem.kind !== 'sat') return { subject, circuit };
  if (!circuit || !overflowOf(circuit.size, options, false)) return { subject, circuit };
  const room = PIECE_SHARE * partOf(options).cells;
  let split = subject;
  for (let clauses = clauseCount(problem.formula); circuit && circuit.size.cells > room && clauses > 1;) {
    clauses = Math.max(1, Math.floor((0.9 * clauses * room) / circuit.size.cells));
    split = { ...subject, settings: { ...settings, [splitOption]: clauses } };
    circuit = await build(split);
  }
  return { subject: split, circuit };
}

async function tryOut(
  perform: Perform,
  given: Subject,
  options: CompareOptions,
  control: AcceleratorControl,
): Promise<Trial | ArchitectureRow> {
  const { timeLimit, cycleLimit } = options;
  const { architecture } = given;
  if (control.signal?.aborted) return { architecture, status: 'cancelled', answer: 'unknown' };
  try {
    const compiling = { ...control, progress: { architecture, stage: 'compiling' } } as const;
    const { subject, circuit } = await fitted(given, options, (each) => perform('circuit', each, compiling));
    const watch = { ...control, timeLimit, progress: { architecture, stage: 'running' } } as const;
    const run = await perform('onModel', { ...subject, cycleLimit }, watch);
    return { architecture: findArchitecture(architecture), run, circuit };
  } catch (error) {
    if (error instanceof TooLarge) return { architecture, status: 'too-large', note: error.message, answer: 'unknown' };
    throw error;
  }
}

/** Runs each architecture's model, then routes each circuit. Cancelled, it gives what it has. */
export async function compareAccelerators(
  given: Formula | readonly (readonly number[])[],
  {
    architectures = ARCHITECTURES.map(({ id }) => id),
    settings = {},
    route: routed = true,
    ...rest
  }: CompareRequest = {},
  { onRow, ...control }: CompareControl = {},
): Promise<Comparison> {
  const formula = asFormula(given);
  const options = resolveTable(COMPARE_OPTIONS, rest);
  resolveOptions(ARCHITECTURE_OPTIONS, settings);
  const chosen = [...new Set(architectures)].map(findArchitecture);
  const { part } = partOf(options);
  const missing = routed ? missingTools(options) : undefined;
  const willRoute = routed && missing === undefined;

  const rows = new Map<string, ArchitectureRow>();
  const show = (row: ArchitectureRow): void => {
    rows.set(row.architecture, row);
    onRow?.(row);
  };
  const fitting: Trial[] = [];
  const software = await withDriver(async (perform) => {
    const progress = { architecture: 'software', stage: 'running' } as const;
    const own = await perform('inSoftware', { formula }, { ...control, timeLimit: options.timeLimit, progress });
    for (const architecture of chosen) {
      const problem = { kind: 'sat', formula } as const;
      const subject = { problem, architecture: architecture.id, settings: ownSettings(architecture, settings) };
      const trial = await tryOut(perform, subject, options, control);
      if ('status' in trial) {
        show(trial);
        continue;
      }
      const overflow = trial.circuit && overflowOf(trial.circuit.size, options, willRoute);
      show(rowOf(trial, overflow ? { overflows: true, note: overflow } : {}, options));
      if (!overflow) fitting.push(trial);
    }
    return own;
  });
  judge(software, [...rows.values()]); // A wrong answer should not wait for the tools.

  for (const trial of willRoute ? fitting : []) {
    if (!trial.circuit || control.signal?.aborted) continue;
    control.onProgress?.({ architecture: trial.architecture.id, stage: 'routing' });
    show(rowOf(trial, await route(trial.circuit, options, control.signal), options));
  }
  const all = [...rows.values()];
  const assumptions = assumptionsOf(all, options, missing);
  return {
    ...judge(software, all),
    software,
    rows: all,
    part,
    assumptions,
    cancelled: control.signal?.aborted ?? false,
  };
}
