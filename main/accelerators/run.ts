import { ARCHITECTURE_OPTIONS, findArchitecture } from '../../core/accelerators/architectures.ts';
import { assumed, derived, measured, type Figure } from '../../core/accelerators/compare/figure.ts';
import { communicationTime, hardwareTime } from '../../core/accelerators/compare/times.ts';
import type { TimeSplit, Traffic } from '../../core/accelerators/compare/times.ts';
import type { AcceleratorProblem, Solution } from '../../core/accelerators/problems.ts';
import { settingsFor, type GivenSettings } from '../../core/accelerators/run.ts';
import { OptionError, resolveOptions } from '../../core/method.ts';
import { resolveTable } from '../toolchains/options.ts';
import { inScratchFolder } from '../toolchains/scratch.ts';
import { withDriver, type AcceleratorControl, type Perform } from './driver.ts';
import { RUN_OPTIONS, type RunOptions } from './options.ts';
import { NOT_BEGUN, type Subject, type Timed } from './tasks.ts';
import { compileSimulator, findVerilator } from './verilator.ts';

export interface RunRequest extends Partial<RunOptions> {
  readonly architecture: string;
  /** The architecture's own options, and `seed`. */
  readonly settings?: GivenSettings;
}

export interface AcceleratorResult extends Solution {
  readonly architecture: string;
  readonly backend: RunOptions['backend'];
  readonly traffic: Traffic;
  /** What the run takes with a board. */
  readonly seconds: TimeSplit;
}

async function runOn(
  perform: Perform,
  subject: Subject,
  { backend, timeLimit, cycleLimit, port, baud, replyTimeout, toolPath }: RunOptions,
  control: AcceleratorControl,
): Promise<Timed> {
  const { architecture } = subject;
  const run = { ...subject, cycleLimit };
  const watch = { ...control, timeLimit, progress: { architecture, stage: 'running' } } as const;
  if (backend === 'serial') return perform('onBoard', { ...run, serial: { port, baud, replyTimeout } }, watch);
  if (backend === 'model') return perform('onModel', run, watch);
  findVerilator(toolPath);
  const circuit = await perform('circuit', subject, { ...control, progress: { architecture, stage: 'compiling' } });
  if (!circuit) return perform('onModel', run, watch);
  return inScratchFolder(async (folder) => {
    try {
      const simulator = await compileSimulator(circuit.verilog, folder, { toolPath, signal: control.signal });
      return await perform('onSimulator', { ...run, simulator }, watch);
    } catch (error) {
      if (control.signal?.aborted && error === control.signal.reason) return NOT_BEGUN;
      throw error;
    }
  });
}

/** The host's share. Fitting a circuit to its formula is part of that circuit's compilation. */
export function softwareTime(architecture: string, { setUp, host }: Timed['spent']): Figure {
  return measured(host + (findArchitecture(architecture).instanceSpecific ? 0 : setUp));
}

/** Solves a problem on one architecture. Throws `TooLarge`, or `ToolError` if the simulator or the board fails. */
export async function runAccelerator(
  problem: AcceleratorProblem,
  { architecture, settings = {}, ...given }: RunRequest,
  control: AcceleratorControl = {},
): Promise<AcceleratorResult> {
  const options = resolveTable(RUN_OPTIONS, given);
  resolveOptions(ARCHITECTURE_OPTIONS, settings);
  settingsFor(findArchitecture(architecture), settings);
  const { backend, port } = options;
  const onBoard = backend === 'serial';
  if (onBoard !== (port !== ''))
    throw new OptionError(onBoard ? 'the backend serial needs a port' : 'a port needs the backend serial');

  const { spent, ...run } = await withDriver((perform) =>
    runOn(perform, { problem, architecture, settings }, options, control),
  );
  const cycles: Figure = { value: run.cycles, basis: onBoard ? 'measured' : 'simulated' };
  // A board's clock is a fact that its user gives.
  const hardware = hardwareTime(cycles, (onBoard ? measured : assumed)(options.clockMhz));
  const communication = onBoard
    ? derived(Math.max(0, spent.link - hardware.value), [hardware])
    : communicationTime(run.traffic, options);
  const seconds = { software: softwareTime(architecture, spent), communication, hardware };
  return { architecture, backend, ...run, seconds };
}
