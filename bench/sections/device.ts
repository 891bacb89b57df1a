import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { resolveOptions } from '../../core/method.ts';
import type { Figures } from '../../core/reports/read-report.ts';
import { reprove } from '../../main/toolchains/reproof.ts';
import { findYosys } from '../../main/toolchains/yosys.ts';
import { execute, runNode } from '../process.ts';
import { deviceVerilog, largestFirst, ourFlow, textbooks } from '../routing.ts';
import { everyOne, sum, type Goal, type Section } from '../section.ts';
import { SHARED, type Specimen } from '../shared.ts';
import { BIN, type Workbench } from '../workbench.ts';

const FLAGS = ['--target', 'ice40', '--goal', 'area'];
const MOST_CELL_RATIO = 0.6;
const MOST_ESTIMATE_ERROR = 0.05;

const vivado = (part: string): string[] =>
  ['utilization_placed', 'timing_summary_routed'].map((report) => `vivado/${part}_${report}.rpt`);

/** The values that come with the vendors' reports. */
const REPORTS: readonly [readonly string[], Figures][] = [
  [vivado('artix7'), { luts: 1009, ffs: 920, slackNs: -3.463 }],
  [vivado('kintex_usp'), { luts: 999, ffs: 920, slackNs: 0.184 }],
  [['quartus/cyclone4.fit.rpt', 'quartus/cyclone4.sta.rpt'], { logicCells: 1632, fmaxMHz: 159.95 }],
  [['quartus/cyclone10_pro.sta.rpt'], { fmaxMHz: 131.58 }],
  [['quartus/max10.fit.summary'], { logicCells: 95, ffs: 59 }],
];

async function reportsGoal(): Promise<Goal> {
  const passes: boolean[] = [];
  for (const [files, wanted] of REPORTS) {
    const paths = files.map((file) => join(SHARED, 'vendor-reports', file));
    const read = JSON.parse((await runNode([BIN, 'read-report', ...paths, '--json'])).stdout) as Record<
      string,
      unknown
    >;
    passes.push(...Object.entries(wanted).map(([key, value]) => read[key] === value));
  }
  return everyOne("read-report: the vendors' values", passes);
}

async function builtInGoal(bench: Workbench): Promise<Goal> {
  const [{ name, file }] = [...bench.machines].sort((a, b) => statSync(a.file).size - statSync(b.file).size);
  const flags = ['--toolchain', 'built-in', '--effort', 'low', '--json', '--out', bench.subfolder('built-in')];
  const env = { ...process.env, PATH: '' };
  const { status, stdout } = await execute(process.execPath, [BIN, 'implement', file, ...flags], { env });
  const { bitstream } = status === 0 ? (JSON.parse(stdout) as { bitstream?: string }) : {};
  const bytes = bitstream && existsSync(bitstream) ? readFileSync(bitstream) : undefined;
  // Every iCE40 bitstream has this word before its commands.
  const met = bytes?.includes('7eaa997e', 0, 'hex') ?? false;
  const measured = met ? `${bytes?.length} bytes for ${name}` : `none (exit code ${status})`;
  return { what: 'the built-in flow with an empty PATH', goal: 'a bitstream', measured, met };
}

async function isReproved({ name, file }: Specimen, folder: string): Promise<boolean> {
  const { machine } = readMachine(readFileSync(file), file);
  const options = resolveOptions<SynthOptions>(SYNTH_OPTIONS, { target: 'ice40' });
  const design = { machine, options, circuit: { clocking: PLAIN_CLOCKING, latency: 0 as const } };
  return (await reprove(design, deviceVerilog(folder, name), await findYosys())).proven;
}

export const device: Section = {
  id: 'device',
  title: `Logic cells on iCE40 HX8K after routing, with ${FLAGS.join(' ')}`,
  needs: ['yosys', 'nextpnr-ice40'],
  async run(bench) {
    const { lines, folder } = await bench.synth(FLAGS);
    console.error('  placing and routing ours and the textbook versions');
    const rows = await largestFirst(bench, async (machine, i) => {
      const versions = [];
      for (const { encoding, flow } of await textbooks(bench, machine))
        versions.push({ encoding, ...(await flow.route(1)) });
      const [textbook] = versions.sort((a, b) => a.cells - b.cells);
      const ours = await (await ourFlow(bench, 'device', folder, machine.name)).route(1);
      return { name: machine.name, estimate: lines[i], ours, textbook, reproved: await isReproved(machine, folder) };
    });
    const estimated = sum(rows, ({ estimate }) => estimate.logicCells);
    const routed = sum(rows, ({ ours }) => ours.cells);
    const peer = sum(rows, ({ textbook }) => textbook.cells);
    const error = Math.abs(estimated - routed) / routed;
    const megahertz = (value?: number | null): string => value?.toFixed(0) ?? '-';
    return {
      table: [
        ['machine', 'estimate', 'cells', 'textbook', 'its codes', 'est. MHz', 'MHz', 'textbook MHz', 'proved again'],
        ...rows.map(({ name, estimate, ours, textbook, reproved }) => [
          ...[name, estimate.logicCells, ours.cells, textbook.cells, textbook.encoding],
          ...[estimate.estimatedFmaxMHz, ours.fmaxMHz, textbook.fmaxMHz].map(megahertz),
          reproved ? 'yes' : 'NO',
        ]),
        ['total', estimated, routed, peer, '', '', '', '', ''],
      ],
      goals: [
        {
          what: `${FLAGS.join(' ')}: routed cells over the textbook's`,
          goal: `at most ${MOST_CELL_RATIO}`,
          measured: `${(routed / peer).toFixed(3)} (${routed} / ${peer})`,
          met: bench.complete ? routed / peer <= MOST_CELL_RATIO : undefined,
        },
        {
          what: "our cell estimate against nextpnr's count",
          goal: `within ${100 * MOST_ESTIMATE_ERROR}%`,
          measured: `${(100 * error).toFixed(1)}% (${estimated} / ${routed})`,
          met: bench.complete ? error <= MOST_ESTIMATE_ERROR : undefined,
        },
        everyOne(
          '.ice40.v proved again, as Yosys reads it',
          rows.map(({ reproved }) => reproved),
        ),
        await builtInGoal(bench),
        await reportsGoal(),
      ],
    };
  },
};
