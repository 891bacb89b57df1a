// Quartus Prime Lite and Standard, written from their scripting and settings manuals; docs/vendor-tools.md says what
// has been run.
import { OptionError } from '../../core/method.ts';
import { importPins, READ_FILE, REQUIRE_ALL_PINS } from './quartus-pins.ts';
import { createClock, script, tclWord } from './tcl.ts';
import { DESIGN_FILE, type Job, type Plan, type Toolchain } from './toolchain.ts';

const DEFAULT_PART = 'EP4CE22F17C6';
const NETLIST_LUT = 'cycloneive_lcell_comb';

/** The families have the same logic element, under a name of their own. */
const FAMILIES = [
  { parts: /^EP4CE\d+[A-Z]\w+$/, name: 'Cyclone IV E', lut: NETLIST_LUT },
  { parts: /^EP4CGX\d+[A-Z]\w+$/, name: 'Cyclone IV GX', lut: 'cycloneiv_lcell_comb' },
  { parts: /^10CL\d+[A-Z]\w+$/, name: 'Cyclone 10 LP', lut: 'cyclone10lp_lcell_comb' },
  { parts: /^10M\d+[A-Z]\w+$/, name: 'MAX 10', lut: 'fiftyfivenm_lcell_comb' },
];

/** What could map the primitives anew. */
const REMAPPING = [
  'ADV_NETLIST_OPT_SYNTH_WYSIWYG_REMAP',
  'PHYSICAL_SYNTHESIS_COMBO_LOGIC',
  'PHYSICAL_SYNTHESIS_REGISTER_DUPLICATION',
  'PHYSICAL_SYNTHESIS_REGISTER_RETIMING',
];

const setting = (name: string, value: string): string => `set_global_assignment -name ${name} ${value}`;

function namingAssignments({ top, ports, clock, pinsFile }: Job): string[] {
  const virtual = pinsFile ? [] : ports.filter(({ name }) => name !== clock);
  return [
    setting('TOP_LEVEL_ENTITY', tclWord(top)),
    ...virtual.map(({ name }) => `set_instance_assignment -name VIRTUAL_PIN ON -to ${tclWord(name)}`),
  ];
}

function flow({ pinsFile }: Job, part: string, assignments: readonly string[]): string[] {
  return [
    'package require ::quartus::project',
    'package require ::quartus::flow',
    'project_open design',
    ...(pinsFile ? [READ_FILE, importPins(pinsFile, part)] : []),
    ...assignments,
    'export_assignments',
    ...['map', 'fit', 'sta'].map((tool) => `execute_module -tool ${tool}`),
    ...(pinsFile ? [REQUIRE_ALL_PINS, 'execute_module -tool asm'] : []),
    'project_close',
  ];
}

function plan(job: Job): Plan {
  const part = job.part.toUpperCase();
  const family = FAMILIES.find(({ parts }) => parts.test(part));
  if (!family || job.package)
    throw new OptionError(
      `Quartus needs a Cyclone IV, Cyclone 10 LP or MAX 10 part with its package and speed in one name, as ${DEFAULT_PART}`,
    );
  const renamed = job.mapped && family.lut !== NETLIST_LUT;
  const netlist = {
    name: 'design.family.v',
    text: job.verilog.replace(new RegExp(String.raw`\b${NETLIST_LUT}(?=\s*#)`, 'g'), family.lut),
  };
  const keepMapping = job.mapped ? REMAPPING.map((name) => setting(name, 'OFF')) : [];
  // A QSF is not quite Tcl, so a name that needs quoting is left to the script, and Quartus writes it down itself.
  const needsQuoting = (line: string): boolean => /[{\\]/.test(line);
  const naming = namingAssignments(job);
  const settings = [
    setting('FAMILY', `"${family.name}"`),
    setting('DEVICE', part),
    setting('VERILOG_FILE', renamed ? netlist.name : DESIGN_FILE),
    setting('SDC_FILE', 'design.sdc'),
    setting('SEED', String(job.placerSeed)),
    ...keepMapping,
    ...naming.filter((line) => !needsQuoting(line)),
  ];
  // The pin file may have turned the remapping on again.
  const late = [...naming.filter(needsQuoting), ...(job.pinsFile ? keepMapping : [])];
  return {
    files: [
      { name: 'design.qpf', text: 'PROJECT_REVISION = "design"\n' },
      { name: 'design.qsf', text: script(settings) },
      { name: 'design.sdc', text: script(job.clock ? [createClock(job.clock, job), 'derive_clock_uncertainty'] : []) },
      { name: 'run.tcl', text: script(flow(job, part, late)) },
      ...(renamed ? [netlist] : []),
    ],
    steps: [{ program: 'quartus_sh', args: ['-t', 'run.tcl'] }],
    reports: ['design.fit.rpt', 'design.sta.rpt'],
    bitstream: job.pinsFile && 'design.sof',
    notes: job.pinsFile
      ? []
      : ['Every port but the clock is a virtual pin, which is not timed and may be counted as a logic element.'],
  };
}

/** The Pro edition has none of these families. */
const within = (roots: readonly string[], bin: string): string[] =>
  roots.flatMap((root) =>
    ['altera_lite', 'altera_standard', 'intelFPGA_lite', 'intelFPGA', 'altera'].map(
      (edition) => `${root}/${edition}/*/quartus/${bin}`,
    ),
  );

export const QUARTUS: Toolchain = {
  id: 'quartus',
  title: 'Altera Quartus Prime',
  help: 'the installed Quartus Prime Lite or Standard; pins from a QSF file',
  target: 'cyclone',
  programs: ['quartus_sh'],
  installFolders: { linux: within(['~', '/opt', '/tools'], 'bin'), win32: within(['C:', 'D:'], 'bin64') },
  installHint: "install Quartus Prime Lite or Standard with the part's device family",
  defaultPart: DEFAULT_PART,
  defaultPackage: '',
  pinsEnding: '.qsf',
  signs: {
    // Every run prints a licence agreement, and the Lite edition warns of what it has no licence for.
    licence: /^\s*Error\b.*\blicense\b/i,
    doesNotFit:
      /^\s*Error\b.*(?:Design contains \d+ blocks|Can't place (?:all|\d+)|Fitter requires \d+|requires \d+ .*(?:only|too many))/,
    timing: /Timing requirements not met/,
  },
  plan,
};
