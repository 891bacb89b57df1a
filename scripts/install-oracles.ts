// The tests check the product against tools that others wrote. This installs the missing ones where it can.
import { spawnSync } from 'node:child_process';
import { findChromium, onPath } from './on-path.ts';

interface Oracle {
  readonly program: string;
  readonly debianPackage: string;
  readonly checks: string;
}

const ORACLES: readonly Oracle[] = [
  { program: 'yosys', debianPackage: 'yosys', checks: 'second proofs of the Verilog and VHDL' },
  { program: 'nextpnr-ice40', debianPackage: 'nextpnr-ice40', checks: 'the installed iCE40 flow' },
  { program: 'icepack', debianPackage: 'fpga-icestorm', checks: 'its bitstreams' },
  { program: 'tclsh', debianPackage: 'tcl', checks: 'the Vivado and Quartus scripts' },
  { program: 'iverilog', debianPackage: 'iverilog', checks: 'the Verilog benches' },
  { program: 'ghdl', debianPackage: 'ghdl', checks: 'the VHDL circuits and benches' },
  { program: 'verilator', debianPackage: 'verilator', checks: 'the lint of the Verilog, and the accelerators in RTL' },
  { program: 'make', debianPackage: 'make', checks: 'what Verilator compiles' },
  { program: 'g++', debianPackage: 'g++', checks: 'what Verilator compiles' },
  { program: 'berkeley-abc', debianPackage: 'berkeley-abc', checks: 'the PLA files' },
  { program: 'python3', debianPackage: 'python3', checks: 'the serial link, on a pseudo-terminal' },
  { program: 'minisat', debianPackage: 'minisat', checks: "second opinions on the SAT solver's answers" },
  { program: 'cadical', debianPackage: 'cadical', checks: "the proof checker, on another solver's proofs" },
  { program: 'dot', debianPackage: 'graphviz', checks: 'the DOT diagrams' },
  { program: 'chromium', debianPackage: 'chromium', checks: 'the workbench in a browser' },
];

const isPresent = ({ program }: Oracle): boolean =>
  program === 'chromium' ? Boolean(findChromium()) : onPath(program);
const missing = (): Oracle[] => ORACLES.filter((oracle) => !isPresent(oracle));

/** What to put before a command to run it as root without a question, if that is possible. */
function rootPrefix(): string[] | undefined {
  if (process.getuid?.() === 0) return [];
  return spawnSync('sudo', ['-n', 'true']).status === 0 ? ['sudo', '-n'] : undefined;
}

function install(packages: readonly string[]): void {
  const prefix = onPath('apt-get') ? rootPrefix() : undefined;
  if (!prefix) return;
  console.log(`Installing the test oracles: ${packages.join(' ')}`);
  for (const words of [['update'], ['install', '--yes', '--no-install-recommends', ...packages]]) {
    const [program, ...rest] = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...words];
    spawnSync(program, rest, { stdio: ['ignore', 'inherit', 'inherit'] });
  }
}

if (missing().length > 0) install(missing().map(({ debianPackage }) => debianPackage));

const absent = missing();
if (absent.length > 0) {
  const fate = process.env.CI ? 'CI may not skip' : 'the tests will skip';
  for (const { program, checks } of absent) console.error(`${program} is missing: ${fate} ${checks}.`);
  console.error(`On Debian or Ubuntu: sudo apt-get install ${absent.map((tool) => tool.debianPackage).join(' ')}`);
  if (process.env.CI) process.exitCode = 1;
}
