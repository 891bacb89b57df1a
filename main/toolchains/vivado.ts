// Vivado's non-project flow, written from UG835, UG892 and UG905; docs/vendor-tools.md says what has been run.
import { OptionError } from '../../core/method.ts';
import { createClock, script, tclWord } from './tcl.ts';
import { DESIGN_FILE, type Job, type Plan, type Toolchain } from './toolchain.ts';

const DEFAULT_PART = 'xc7a35tcpg236-1';

function clockConstraints(job: Job): string[] {
  if (!job.clock) return [];
  // Out of context there is no clock buffer; Vivado needs the place of one to estimate the skew.
  const source = `set_property HD.CLK_SRC BUFGCTRL_X0Y0 [get_ports ${tclWord(job.clock)}]`;
  return [createClock(job.clock, job), ...(job.pinsFile ? [] : [source])];
}

function flow({ top, part, mapped, pinsFile }: Job): string[] {
  const mode = pinsFile ? '' : ' -mode out_of_context';
  return [
    `read_verilog ${DESIGN_FILE}`,
    `read_xdc${mode} clock.xdc`,
    ...(pinsFile ? [`read_xdc ${tclWord(pinsFile)}`] : []),
    `synth_design -top ${tclWord(top)} -part ${tclWord(part.toLowerCase())}${mode}`,
    mapped ? '# No opt_design: the netlist is mapped already.' : 'opt_design',
    'place_design',
    'route_design',
    'report_utilization -file utilization.rpt',
    'report_timing_summary -warn_on_violation -file timing.rpt',
    ...(pinsFile ? ['write_bitstream -force design.bit'] : []),
  ];
}

function plan(job: Job): Plan {
  if (!/^x[acq]7[aksvz].*-\w+$/i.test(job.part) || job.package)
    throw new OptionError(`Vivado needs a 7 series part with its package and speed in one name, as ${DEFAULT_PART}`);
  return {
    files: [
      { name: 'run.tcl', text: script(flow(job)) },
      { name: 'clock.xdc', text: script(clockConstraints(job)) },
    ],
    // On Windows these words pass through vivado.bat, so they are the same for every design.
    steps: [{ program: 'vivado', args: ['-mode', 'batch', '-nojournal', '-nolog', '-notrace', '-source', 'run.tcl'] }],
    reports: ['utilization.rpt', 'timing.rpt'],
    bitstream: job.pinsFile && 'design.bit',
    notes: [
      job.pinsFile
        ? 'A create_clock in the constraint file overrides the clock given here.'
        : 'Measured out of context: the ports have no pins, and paths through them are not timed.',
      'Fmax is worked out from the slack; Vivado stops improving a design once it meets its clock.',
    ],
  };
}

/** From 2025.1 on, the version comes before the product's name. */
const within = (...roots: string[]): string[] =>
  ['*/Vivado/bin', 'Vivado/*/bin'].flatMap((folder) => roots.map((root) => `${root}/${folder}`));

export const VIVADO: Toolchain = {
  id: 'vivado',
  title: 'AMD Vivado',
  help: 'the installed Vivado in batch mode; pins from an XDC file',
  target: 'xc7',
  programs: ['vivado'],
  installFolders: {
    linux: within('/tools/Xilinx', '/opt/Xilinx', '/tools/AMD*', '/opt/AMD*', '~/Xilinx'),
    win32: within('C:/AMDDesignTools', 'C:/Xilinx', 'D:/AMDDesignTools', 'D:/Xilinx'),
  },
  installHint: 'install Vivado with the 7 series devices',
  defaultPart: DEFAULT_PART,
  defaultPackage: '',
  pinsEnding: '.xdc',
  signs: {
    licence: /\[Common 17-345\]|^ERROR:.*\blicense\b/i,
    doesNotFit: /^ERROR: \[(?:DRC UTLZ-1|Place 30-(?:58|415|484|487|640))\]/,
    timing: /\[(?:Timing 38-282|Route 35-39)\]/,
  },
  plan,
};
