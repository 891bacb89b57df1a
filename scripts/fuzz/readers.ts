// Every reader of the product, with sound inputs for it.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readBlif } from '../../core/formats/blif-reader.ts';
import { readCoverProblem } from '../../core/formats/cover-matrix.ts';
import { readCubeList } from '../../core/formats/cube-list.ts';
import { readDimacsCnf } from '../../core/formats/dimacs-cnf.ts';
import { readDimacsGraph } from '../../core/formats/dimacs-graph.ts';
import { readMachine, readMachineOrScheme } from '../../core/formats/formats.ts';
import { readVectors } from '../../core/formats/vectors.ts';
import { checkMachine } from '../../core/machine/check.ts';
import { sizeTemplate } from '../../core/programming/size.ts';
import { readTemplate, writeTemplate } from '../../core/programming/template-file.ts';
import { readReport } from '../../core/reports/read-report.ts';
import { checkProof } from '../../core/solvers/proof/check.ts';
import { unpacked } from '../../main/solving/input.ts';

export interface Reader {
  readonly file: string;
  readonly seeds: readonly (string | Uint8Array)[];
  read(source: Uint8Array, file: string): unknown;
}

const projectFile = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const example = (path: string): string => projectFile(`resources/examples/${path}`);
export const standIn = (name: string): string =>
  projectFile(`test/main/toolchains/stand-ins/${name}.txt`)
    .replaceAll('@SLACK', '-1.000')
    .replaceAll('@PERIOD', ' 4.000');

const KISS2 = '.i 2\n.o 2\n.ilb a[1] a[0]\n.r idle\n1- idle busy 01\n0- idle idle 00\n-1 * idle --\n.code idle 0\n.e\n';
const SHEETS = [
  'state,go,op[1:0],next state,busy,mode\nidle,0,0bxx,idle,0,0b00\nidle,1,0b1x,run,1,0b10\nrun,x,0b01,idle,1,0b11\n',
  'Lift;;;\n\nInputs;State;Next;Outputs;Comment\n"0-";idle;idle;="00";"a ""b"";\nc"\n1-;idle;\'2;\'01;\n-;\'2;*;1-;\n',
  'in: a\tfrom\tto\tout: b\treset state\tstate code\n0\tp\tq\t1\t\t0b01\n1\tq\tp\t0\tyes\t0b10\n',
];
const FLAT_SCHEME =
  'input go, op[1:0]\noutput a, b\nmodule main {\n  wait go\n  if op == 2 { call part } else { a }\n}\n' +
  'module part {\n  again: b\n  if go -> again\n}\n';
const RCU = '0 1\n1 nx0 2 y7\n1 x0nx1 0 y7 # a note\n1 x0x1 1 y7\n2 0 y5y6\n';
const BLIF =
  '.model toggle\n.inputs clk go \\\n stop\n.outputs y\n.latch d q[0] re clk 0\n.latch q[0] q[1] re clk 1\n' +
  '.names go stop q[0] d\n100 1\n0-1 1\n.names q[0] q[1] y\n11 0\n.end\n';
const CNF = 'c a note\np cnf 3 5\n1 2 0\n-1 2 0\n1 -2 3 0\n-1 -2 0\n-3 0\n';
const YOSYS = '2. Printing statistics.\n\n=== top ===\n\n   Number of cells:  5\n     SB_DFF  2\n     SB_LUT4  3\n\n';
const NEXTPNR =
  'Info: Packing constants..\nInfo:  3 LCs used as LUT4 only\nInfo:  2 LCs used as LUT4 and DFF\n' +
  'Info:  1 LCs used as DFF only\nInfo:  ICESTORM_LC: 6/ 1280\nInfo: Routing complete.\n' +
  "Info: Max frequency for clock 'clk': 250.00 MHz (PASS at 12.00 MHz)\nInfo: Program finished normally.\n";
const PORTS = { inputs: [{ name: 'go' }, { name: 'op', range: { left: 3, right: 0 } }] };

function readAndCheck(source: Uint8Array, file: string): unknown {
  const { machine } = readMachine(source, file);
  return [machine, checkMachine(machine)];
}

function readScheme(source: Uint8Array, file: string): unknown {
  const library = { file: 'line.fsm', source: example('schemes/link/line.fsm') };
  return readMachineOrScheme(source, file, { load: () => library });
}

export const READERS = {
  kiss2: { file: 'm.kiss2', seeds: [example('traffic_light.kiss2'), KISS2], read: readAndCheck },
  fsm: { file: 'm.fsm', seeds: [example('uart_rx.fsm'), FLAT_SCHEME], read: readAndCheck },
  scheme: {
    file: 'm.fsm',
    seeds: ['link/link', 'tree_sort/tree_sort'].map((name) => example(`schemes/${name}.fsm`)),
    read: readScheme,
  },
  csv: { file: 'm.csv', seeds: SHEETS, read: readAndCheck },
  rcu: { file: 'm.rcu', seeds: [RCU], read: readAndCheck },
  blif: { file: 'm.blif', seeds: [BLIF], read: readAndCheck },
  unnamed: { file: 'm.txt', seeds: [KISS2, RCU, BLIF, example('uart_rx.fsm'), ...SHEETS], read: readAndCheck },
  netlist: { file: 'n.blif', seeds: [BLIF], read: readBlif },
  vectors: {
    file: 'v.txt',
    seeds: ['1 0011\ngo=0, op=0xa # a note\n.\nop[2]=1\n'],
    read: (source, file) => readVectors(source, file, PORTS),
  },
  report: {
    file: 'r.rpt',
    seeds: [
      ...['vivado-utilization', 'vivado-timing', 'quartus-fit', 'quartus-sta'].map(standIn),
      YOSYS,
      NEXTPNR,
      '{"utilization": {"ICESTORM_LC": {"used": 6}}, "fmax": {"clk": {"achieved": 250, "constraint": 12}}}\n',
      '{"invocation": "stat -json", "design": {"num_cells_by_type": {"SB_LUT4": 3, "SB_DFF": 2}}}\n',
    ],
    read: readReport,
  },
  template: {
    file: 't.json',
    seeds: [writeTemplate(sizeTemplate([readMachine(RCU, 'm.rcu').machine]))],
    read: readTemplate,
  },
  cnf: { file: 'f.cnf', seeds: [CNF, `${CNF}%\n0\n`], read: readDimacsCnf },
  gzip: {
    file: 'f.cnf.gz',
    seeds: [gzipSync(CNF)],
    read: (source, file) => readDimacsCnf(unpacked(source, file), file),
  },
  proof: {
    file: 'p.drat',
    seeds: ['c a note\n4 1 0\nd 4 1 0\n2 0\n0\n', 'a\x08\x02\0d\x08\x02\0a\x04\0a\0'],
    read: (source, file) => checkProof(readDimacsCnf(CNF).formula, source, { file }),
  },
  matrix: {
    file: 'c.txt',
    seeds: ['a b c\nr1 1 0 1\nr2 0 1 1\nweights 2 3 4\n', '2 3\n2 3 4\n2 1 3\n2 2 3\n', '# a note\n101\n011\n'],
    read: readCoverProblem,
  },
  graph: { file: 'g.col', seeds: ['c a note\np edge 4 3\ne 1 2\ne 2 3\ne 4 1\n'], read: readDimacsGraph },
  cubes: { file: 'c.pla', seeds: ['.i 3\n.o 1\n1-0 1\n01- 1\n.e\n', '1-0\n0 1 x\n'], read: readCubeList },
} satisfies Record<string, Reader>;

export type ReaderName = keyof typeof READERS;
