// Written from the options of nextpnr-ecp5 and ecppack; docs/vendor-tools.md says what has been run.
import { OptionError } from '../../core/method.ts';
import { OPEN_TOOL_FOLDERS } from './find-tools.ts';
import { DESIGN_FILE, WRITE_NETLIST, type Job, type Plan, type Toolchain } from './toolchain.ts';

const DEFAULT_PACKAGE = 'CABGA381';
const PACKAGES = ['CABGA256', 'CABGA381', 'CABGA554', 'CABGA756', 'CSFBGA285', 'TQFP144'];
/** Lattice's name with an optional speed grade, or nextpnr's own. */
const PART = /^(?:lfe5(?:u|(um|um5g))-|(um|um5g)-)?(12|25|45|85)[fk](?:-([678]))?$/;

const packageOf = (job: Job): string => job.package.toUpperCase() || DEFAULT_PACKAGE;

function partFlags(job: Job): string[] {
  const found = PART.exec(job.part.toLowerCase());
  const series = found?.[1] ?? found?.[2];
  if (!found || (series && found[3] === '12'))
    throw new OptionError(`'${job.part}' is not an ECP5 part; write it as LFE5U-25F, LFE5UM-45F-7 or LFE5UM5G-85F`);
  const [, , , size, speed] = found;
  if (series === 'um5g' && speed && speed !== '8') throw new OptionError('LFE5UM5G parts have only speed grade 8');
  const housing = packageOf(job);
  if (!PACKAGES.includes(housing))
    throw new OptionError(`'${job.package}' is not an ECP5 package; choose one of ${PACKAGES.join(', ')}`);
  return [`--${series ? `${series}-` : ''}${size}k`, '--package', housing, ...(speed ? ['--speed', speed] : [])];
}

/** Yosys maps only what is not a primitive yet, so one script serves the optimised and the textbook version. */
function plan(job: Job): Plan {
  const { pinsFile } = job;
  const script = [`read_verilog ${DESIGN_FILE}`, `synth_ecp5 -top ${job.top}`, ...WRITE_NETLIST];
  const route = [
    ...partFlags(job),
    ...['--json', 'netlist.json', '--report', 'report.json', '--timing-allow-fail'],
    ...['--freq', String(job.clockMhz), '--seed', String(job.placerSeed)],
    ...(pinsFile ? ['--lpf', pinsFile, '--textcfg', 'design.config'] : ['--out-of-context']),
  ];
  return {
    files: [{ name: 'synth.ys', text: `${script.join('\n')}\n` }],
    steps: [
      { program: 'yosys', args: ['-s', 'synth.ys'] },
      { program: 'nextpnr-ecp5', args: route },
      ...(pinsFile ? [{ program: 'ecppack', args: ['design.config', 'design.bit'] }] : []),
    ],
    reports: ['nextpnr-ecp5.log', 'report.json'],
    bitstream: pinsFile && 'design.bit',
    package: packageOf(job),
    notes: [
      pinsFile
        ? 'A FREQUENCY line in the constraint file overrides the clock given here.'
        : 'Measured out of context: the ports have no pins, and paths through them are not timed.',
    ],
  };
}

export const ECP5: Toolchain = {
  id: 'nextpnr-ecp5',
  title: 'Yosys and nextpnr-ecp5',
  help: 'the installed Yosys, nextpnr-ecp5 and ecppack; pins from an LPF file',
  target: 'ecp5',
  programs: ['yosys', 'nextpnr-ecp5', 'ecppack'],
  installFolders: OPEN_TOOL_FOLDERS,
  installHint: 'install the OSS CAD Suite, or the packages yosys, nextpnr-ecp5 and fpga-trellis',
  defaultPart: 'LFE5U-25F',
  defaultPackage: DEFAULT_PACKAGE,
  pinsEnding: '.lpf',
  signs: {
    doesNotFit: /^ERROR: (?:Unable to (?:place cell|find (?:a |legal )?placement)|Failed to expand region)/,
    timing: /^(?:Warning|ERROR): Max frequency .*FAIL at/,
  },
  plan,
};
