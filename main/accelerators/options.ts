import type { LinkSpeed } from '../../core/accelerators/compare/times.ts';
import { choice, count, findMethod, MAX_SECONDS } from '../../core/method.ts';
import { FLOW_OPTIONS, ROUTE_LIMIT, type FlowOptionSpec } from '../toolchains/options.ts';
import type { FlowOptions } from '../toolchains/toolchain.ts';

export interface Limits {
  /** In seconds. 0 is no limit, here and for the cycles. */
  readonly timeLimit: number;
  readonly cycleLimit: number;
}

export interface Assumptions extends LinkSpeed {
  readonly clockMhz: number;
}

export interface RunOptions extends Limits, Assumptions {
  readonly backend: 'model' | 'verilator' | 'serial';
  readonly port: string;
  readonly replyTimeout: number;
  readonly toolPath: string;
}

export interface CompareOptions extends Limits, Assumptions, Omit<FlowOptions, 'constraints'> {
  readonly compileSeconds: number;
  readonly configureMs: number;
}

function fraction(id: string, title: string, help: string, initial: number, min: number, max: number): FlowOptionSpec {
  return { id, title, help, kind: 'number', default: initial, min, max };
}

const flow = (id: keyof FlowOptions): FlowOptionSpec => findMethod(FLOW_OPTIONS, id, 'option');

export const timeLimit = (seconds: number): FlowOptionSpec =>
  fraction('timeLimit', 'Time limit', 'seconds after which a run ends as unknown; 0 for none', seconds, 0, MAX_SECONDS);

const CYCLE_LIMIT = count(
  'cycleLimit',
  'Cycle limit',
  'cycles after which a run ends as unknown; 0 for none',
  0,
  0,
  2 ** 48,
);
export const CLOCK = fraction('clockMhz', 'Clock', "the board's clock, in MHz", 25, 0.01, 2000);
export const BAUD = count('baud', 'Link speed', 'bits a second on the link; a byte takes ten', 115_200, 110, 1e12);
const LATENCY = fraction('latencyMs', 'Link latency', 'milliseconds assumed for each exchange', 1, 0, 1e4);

export const RUN_OPTIONS: readonly FlowOptionSpec[] = [
  choice('backend', 'Backend', 'what stands behind the link', 'model', [
    { id: 'model', title: 'Model', help: 'the cycle-accurate model; needs no tool' },
    { id: 'verilator', title: 'Verilator', help: 'the RTL itself, compiled and simulated' },
    { id: 'serial', title: 'Board', help: 'a board on --port that holds the top level from build --uart' },
  ]),
  timeLimit(0),
  CYCLE_LIMIT,
  CLOCK,
  BAUD,
  LATENCY,
  {
    id: 'port',
    title: 'Port',
    help: "the board's serial port, such as /dev/ttyUSB0; not on Windows",
    kind: 'text',
    default: '',
  },
  fraction('replyTimeout', 'Reply timeout', 'seconds for which a board may be silent', 10, 0.01, MAX_SECONDS),
  flow('toolPath'),
];

export const COMPARE_OPTIONS: readonly FlowOptionSpec[] = [
  timeLimit(10),
  CYCLE_LIMIT,
  { ...ROUTE_LIMIT, default: 600 },
  { ...CLOCK, help: 'the clock assumed for a circuit that is not routed, in MHz' },
  fraction('compileSeconds', 'Compilation', 'seconds assumed to compile a circuit that is not routed', 30, 0, 1e6),
  fraction('configureMs', 'Configuration', 'milliseconds assumed to load a bitstream', 100, 0, 1e6),
  BAUD,
  LATENCY,
  ...(['toolchain', 'part', 'package', 'placerSeed', 'toolPath'] as const).map(flow),
];
