// Yosys, nextpnr-ice40 and icepack, installed or built in.
import { OPEN_TOOL_FOLDERS } from './find-tools.ts';
import { findIce40Part } from './ice40-parts.ts';
import { portBits, wrap } from './ice40-wrapper.ts';
import { BUILT_IN_HINT } from './runners.ts';
import { DESIGN_FILE, WRITE_NETLIST, type Job, type Plan, type Toolchain } from './toolchain.ts';

const FREE_PINS = 'With no constraint file, nextpnr chose the pins. Do not load this bitstream into a board.';

/** A mapped design is only linked and written out: no pass that could remap it runs. */
function yosysScript({ top, mapped }: Job, wrapperTop?: string): string {
  const link = (name: string): string[] => [`hierarchy -check -top ${name}`, 'proc', 'flatten', 'opt_clean'];
  const lines = [
    ...(mapped
      ? ['read_verilog -lib -nowb +/ice40/cells_sim.v', `read_verilog ${DESIGN_FILE}`, ...link(top)]
      : [`read_verilog -sv ${DESIGN_FILE}`, `synth_ice40 -top ${top}`]),
    ...(wrapperTop ? ['read_verilog wrapper.v', ...link(wrapperTop)] : []),
    ...WRITE_NETLIST,
  ];
  return `${lines.join('\n')}\n`;
}

function plan(job: Job): Plan {
  const chip = findIce40Part(job.part, job.package);
  const bits = portBits(job.ports);
  const wrapped = !job.pinsFile && bits > chip.pins ? wrap(job) : undefined;
  const route = [
    ...[`--${chip.part}`, '--package', chip.package, '--json', 'netlist.json'],
    ...(job.pinsFile ? ['--pcf', job.pinsFile] : []),
    ...['--freq', String(job.clockMhz), '--seed', String(job.placerSeed), '--timing-allow-fail'],
    ...['--asc', 'design.asc', '--report', 'report.json'],
  ];
  return {
    files: [
      { name: 'synth.ys', text: yosysScript(job, wrapped?.top) },
      ...(wrapped ? [{ name: 'wrapper.v', text: wrapped.verilog }] : []),
    ],
    steps: [
      { program: 'yosys', args: ['-s', 'synth.ys'] },
      { program: 'nextpnr-ice40', args: route },
      { program: 'icepack', args: ['design.asc', 'design.bin'] },
    ],
    reports: ['nextpnr-ice40.log', 'report.json'],
    bitstream: 'design.bin',
    package: chip.package,
    wrapper: wrapped?.wrapper,
    notes: [
      ...(job.pinsFile ? [] : [FREE_PINS]),
      ...(wrapped
        ? [`The design has ${bits} port bits, and ${chip.part} in ${chip.package} has ${chip.pins} pins.`]
        : []),
    ],
  };
}

export const ICE40: Toolchain = {
  id: 'nextpnr-ice40',
  title: 'Yosys and nextpnr-ice40',
  help: 'the installed open tools for iCE40, through to a bitstream',
  target: 'ice40',
  runForReal: true,
  programs: ['yosys', 'nextpnr-ice40', 'icepack'],
  installFolders: OPEN_TOOL_FOLDERS,
  installHint: 'install the OSS CAD Suite, or the packages yosys, nextpnr-ice40 and fpga-icestorm',
  defaultPart: 'hx8k',
  defaultPackage: 'ct256',
  pinsEnding: '.pcf',
  signs: {
    // The last alternative is a line of the utilisation table above 100%.
    doesNotFit:
      /Unable to (place cell|find (a |legal )?placement)|no BELs remaining|Failed to expand region|\d+\/ *\d+ +(?!100%)\d{3,}%/i,
    timing: /^(Warning|ERROR): Max frequency for clock.*FAIL/,
  },
  plan,
};

export const BUILT_IN_ICE40: Toolchain = {
  ...ICE40,
  id: 'built-in',
  title: 'Built-in Yosys and nextpnr',
  help: 'the same tools as WebAssembly (YoWASP): nothing to install, but slower',
  installFolders: {},
  installHint: BUILT_IN_HINT,
  builtIn: true,
};
