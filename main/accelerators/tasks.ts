// What a worker does for the driver. Each task takes and gives plain data.
import { Stopped, type Link, type RunControl } from '../../core/accelerators/architecture.ts';
import { findArchitecture } from '../../core/accelerators/architectures.ts';
import type { SoftwareRow } from '../../core/accelerators/compare/comparison.ts';
import { measured } from '../../core/accelerators/compare/figure.ts';
import type { Traffic } from '../../core/accelerators/compare/times.ts';
import { benchFiles, unitFiles } from '../../core/accelerators/files.ts';
import { MeteredLink } from '../../core/accelerators/metered-link.ts';
import { setUp, type AcceleratorProblem, type SetUp, type Solution } from '../../core/accelerators/problems.ts';
import type { Exchange } from '../../core/accelerators/replay-bench.ts';
import { linkToModel, type GivenSettings } from '../../core/accelerators/run.ts';
import { fingerprintOf } from '../../core/accelerators/uart/fingerprint.ts';
import type { SerialLine } from '../../core/accelerators/uart/top.ts';
import type { OutputFile } from '../../core/explore/files.ts';
import { estimateSize, type RtlSize } from '../../core/rtl/size.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import type { Formula } from '../../core/solvers/formula.ts';
import { solve } from '../../core/solvers/sat/solve.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import { linkFailure, using, type OpenLink } from './open-link.ts';
import { serialLink, type SerialPort } from './serial.ts';
import { simulatorLink } from './verilator.ts';

export interface Subject {
  readonly problem: AcceleratorProblem;
  readonly architecture: string;
  readonly settings: GivenSettings;
}

export interface Timed extends Solution {
  readonly traffic: Traffic;
  /** The seconds spent in fitting the hardware to the problem, in the host's search, and in waiting on the link. */
  readonly spent: { readonly setUp: number; readonly host: number; readonly link: number };
}

export const NOT_BEGUN: Timed = {
  answer: 'unknown',
  cycles: 0,
  traffic: { exchanges: 0, bytesSent: 0, bytesReceived: 0 },
  spent: { setUp: 0, host: 0, link: 0 },
};

/** The circuit that a part must hold; of a formula that is split, the largest. */
export interface Circuit {
  readonly verilog: string;
  readonly top: string;
  readonly isPiece: boolean;
  readonly size: RtlSize;
  readonly seconds: number;
}

const now = (): number => performance.now() / 1000;
const setUpOf = ({ architecture, problem, settings }: Subject): SetUp =>
  setUp(findArchitecture(architecture), problem, settings);

async function timedRun(
  subject: Subject,
  cycleLimit: number,
  outer: RunControl,
  link?: (control: RunControl) => Link,
): Promise<{ run: Timed; transcript: readonly Exchange[] }> {
  let cycles = 0;
  const isPast = (count: number): boolean => cycleLimit > 0 && count > cycleLimit;
  const control: RunControl = {
    onProgress(count) {
      cycles = Math.max(cycles, count);
      outer.onProgress?.(cycles);
    },
    shouldStop: () => isPast(cycles) || (outer.shouldStop?.() ?? false),
  };
  const began = now();
  const ready = setUpOf(subject);
  const setUpSeconds = now() - began;
  const behind = link?.(control) ?? linkToModel(ready.hardware, control);
  let waited = 0;
  const metered = new MeteredLink({
    async exchange(request, replyBytes) {
      const asked = now();
      try {
        return await behind.exchange(request, replyBytes);
      } finally {
        waited += now() - asked;
      }
    },
  });
  const started = now();
  let solution = await ready.solve(metered, control).catch((error: unknown): Solution => {
    if (error instanceof Stopped) return { answer: 'unknown', cycles };
    throw error;
  });
  const spent = { setUp: setUpSeconds, host: now() - started - waited, link: waited };
  // A model looks at the limit only now and then, and the answer must not depend on when.
  if (isPast(solution.cycles) && !solution.cover && !solution.coloring)
    solution = { answer: 'unknown', cycles: solution.cycles, figures: solution.figures, tree: solution.tree };
  return { run: { ...solution, traffic: metered.traffic, spent }, transcript: metered.transcript };
}

/** A short first run is mostly the compiling of its JavaScript, so work is repeated within these bounds. */
const [MOST_REPEATS, REPEAT_SECONDS] = [5, 0.5];

async function quickest<Result>(
  control: RunControl,
  secondsOf: (result: Result) => number,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const began = now();
  let best = await work();
  for (let runs = 1; runs < MOST_REPEATS && now() - began < REPEAT_SECONDS; runs++) {
    const next = await work();
    if (control.shouldStop?.()) break;
    if (secondsOf(next) < secondsOf(best)) best = next;
  }
  return best;
}

interface Run extends Subject {
  readonly cycleLimit: number;
}

/** Past this a bench would outlast any HDL simulator's user. */
const MOST_BENCH_CYCLES = 1e8;

export const TASKS = {
  onModel: (task: Run, control: RunControl): Promise<Timed> =>
    quickest(
      control,
      ({ spent }) => spent.setUp + spent.host,
      async () => (await timedRun(task, task.cycleLimit, control)).run,
    ),

  async onSimulator(task: Run & { readonly simulator: string }, control: RunControl): Promise<Timed> {
    let link: OpenLink | undefined;
    try {
      return (await timedRun(task, task.cycleLimit, control, (own) => (link = simulatorLink(task.simulator, own)))).run;
    } finally {
      await link?.close();
    }
  },

  async onBoard(task: Run & { readonly serial: SerialPort }, control: RunControl): Promise<Timed> {
    const { hardware } = setUpOf(task);
    if (!hardware) return (await timedRun(task, task.cycleLimit, control)).run;
    const fingerprint = fingerprintOf(hardware.rtl());
    try {
      const link = await serialLink(task.serial, fingerprint, control);
      return (await using(link, () => timedRun(task, task.cycleLimit, control, () => link))).run;
    } catch (error) {
      if (error instanceof Stopped) return NOT_BEGUN;
      if (error instanceof ToolError || !(error instanceof Error)) throw error;
      throw linkFailure(error.message, "check the cable, and that the circuit meets the timing of the board's clock");
    }
  },

  inSoftware: ({ formula }: { readonly formula: Formula }, control: RunControl): Promise<SoftwareRow> =>
    quickest(
      control,
      ({ seconds }) => seconds.value,
      () => {
        const began = now();
        const { engine, answer } = solve(formula, {}, { shouldStop: control.shouldStop });
        return { engine, answer, seconds: measured(now() - began) };
      },
    ),

  /** None if the problem needs no hardware. */
  circuit(subject: Subject): Circuit | undefined {
    const began = now();
    const { hardware } = setUpOf(subject);
    if (!hardware) return undefined;
    const units = hardware.pieces?.() ?? [hardware.rtl()];
    const { unit, size } = units
      .map((unit) => ({ unit, size: estimateSize(unit) }))
      .reduce((largest, other) => (other.size.cells > largest.size.cells ? other : largest));
    return { verilog: rtlVerilog(unit), top: unit.name, isPiece: units.length > 1, seconds: now() - began, size };
  },

  unitFiles(task: Subject & { readonly stem: string; readonly line?: SerialLine }): OutputFile[] {
    const unit = setUpOf(task).hardware?.rtl();
    return unit ? unitFiles(task.stem, unit, task.line) : [];
  },

  async benchFiles(task: Subject & { readonly stem: string }, control: RunControl): Promise<OutputFile[]> {
    const { run, transcript } = await timedRun(task, MOST_BENCH_CYCLES, control);
    return benchFiles(task.stem, transcript, run.cycles);
  },
};
