import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../core/explore/report.ts';
import { MULTI_LEVEL_STRUCTURES } from '../../core/structures/multi-level/structures.ts';
import { WHOLE_STRUCTURES } from '../../core/structures/structures.ts';
import type { Row } from '../../main/cli/table.ts';
import { blocksCountedIn, countBlocksInto } from '../../scripts/inferred-blocks.ts';
import { execute } from '../process.ts';
import { everyOne, sum, type Goal, type Section } from '../section.ts';
import { judge, type Judgement, type Specimen } from '../shared.ts';
import { attemptEach, isDeclined, untimed, type Workbench } from '../workbench.ts';

const MAX_BRAMS = 8;

type Built = Report & Specimen & { readonly folder: string };

/** The designs of one structure, and the machines that it declined with a reason. Any other failure is in neither. */
async function build(
  bench: Workbench,
  structure: string,
  target: string,
  machines: readonly Specimen[],
): Promise<{ built: Built[]; declined: string[] }> {
  const folder = bench.subfolder('memories', target, structure);
  const flags = ['--structure', structure, '--target', target, '--max-brams', `${MAX_BRAMS}`, '--effort', 'low'];
  const lines = await attemptEach<Report>(machines, [...flags, '--goal', 'area'], folder);
  return {
    built: machines.flatMap(({ name, file }, i) => (lines[i].ok ? [{ ...lines[i], name, file, folder }] : [])),
    declined: machines.filter((_, i) => isDeclined(lines[i])).map(({ name }) => name),
  };
}

/** Structures often give one circuit for a machine, and then one verdict serves them all. */
function judgeOnce(verdicts: Map<string, Promise<Judgement>>, design: Built, ending: string): Promise<Judgement> {
  const { name, file, folder, latency, memories } = design;
  const circuit = join(folder, name + ending);
  const flags = ['--latency', `${latency}`, ...(memories.some(({ writable }) => writable) ? ['--power-up'] : [])];
  const key = `${name} ${flags.join(' ')} ${createHash('sha256').update(readFileSync(circuit)).digest('hex')}`;
  const verdict = verdicts.get(key) ?? judge(file, circuit, flags);
  verdicts.set(key, verdict);
  return verdict;
}

export const memories: Section = {
  id: 'memories',
  title: `Each structure with memories, in LUT4 and at most ${MAX_BRAMS} blocks, before the judge`,
  needs: ['yosys', 'ghdl'],
  async run(bench) {
    const table: Row[] = [
      ['structure', 'built', 'declined', 'LUTs', 'blocks', 'latency 1', '.v', '.vhd', 'not proven'],
    ];
    const goals: Goal[] = [];
    const verdicts = new Map<string, Promise<Judgement>>();
    for (const structure of WHOLE_STRUCTURES) {
      const { id } = structure;
      console.error(`  building and judging ${id}`);
      const { built, declined } = await build(bench, id, 'lut4', bench.machines);
      const files = built
        .toSorted((a, b) => b.memoryBits - a.memoryBits)
        .flatMap((design) => ['.vhd', '.v'].map((ending) => ({ design, ending })));
      const judged = await untimed(files, ({ design, ending }) => judgeOnce(verdicts, design, ending));
      const failed = files.filter((_, i) => judged[i].verdict !== 'proven');
      const totals = (['luts', 'brams', 'latency'] as const).map((key) => sum(built, (design) => design[key]));
      const proven = ['.v', '.vhd'].map(
        (wanted) => built.length - failed.filter(({ ending }) => ending === wanted).length,
      );
      const failures = failed.map(({ design, ending }) => design.name + ending).join(' ');
      table.push([id, built.length, declined.length, ...totals, ...proven, failures]);

      const mayDecline = !MULTI_LEVEL_STRUCTURES.includes(structure);
      const isProven = (name: string): boolean =>
        built.some((design) => design.name === name) && !failed.some(({ design }) => design.name === name);
      goals.push(
        everyOne(
          `${id}: .v and .vhd proven by the judge${mayDecline ? ', or declined with a reason' : ''}`,
          bench.machines.map(({ name }) => isProven(name) || (mayDecline && declined.includes(name))),
        ),
      );
    }
    return { table, goals };
  },
};

const FLOWS = [
  { target: 'ice40', flow: 'synth_ice40' },
  { target: 'xc7', flow: 'synth_xilinx' },
];

/** From tiny to deeper than a block; with constant outputs, and with very wide ones. */
const SPREAD = ['dk14', 'sand', 'cse', 'kirkman', 'bbara', 'tbk', 'ex1', 'scf', 'keyb', 'modulo12', 'planet', 's1a'];
const MACHINES_A_STRUCTURE = 2;

async function inferredBlocks({ name, folder }: Built, flow: string): Promise<number> {
  const script = `read_verilog ${name}.v; ${flow} -top ${name}; ${countBlocksInto(`${name}.cells`)}`;
  const { status, stderr } = await execute('yosys', ['-q', '-p', script], { cwd: folder });
  if (status !== 0) throw new Error(`${flow} failed on ${join(folder, name)}.v: ${stderr}`);
  return blocksCountedIn(readFileSync(join(folder, `${name}.cells`), 'utf8'));
}

export const inference: Section = {
  id: 'inference',
  title: 'The blocks that are reported, against those that Yosys infers from NAME.v',
  needs: ['yosys'],
  async run(bench) {
    const spread = bench.complete
      ? SPREAD.flatMap((wanted) => bench.machines.filter(({ name }) => name === wanted))
      : bench.machines;
    const table: Row[] = [['flow', 'structure', 'machine', 'memory bits', 'reported', 'inferred']];
    const goals: Goal[] = [];
    for (const flow of FLOWS) {
      const designs: Built[] = [];
      for (const [turn, { id }] of WHOLE_STRUCTURES.entries()) {
        const chosen = Array.from(
          { length: MACHINES_A_STRUCTURE },
          (_, i) => spread[(MACHINES_A_STRUCTURE * turn + i) % spread.length],
        );
        const { built } = await build(bench, id, flow.target, [...new Set(chosen)]);
        designs.push(...built.filter(({ memoryBits }) => memoryBits > 0));
      }
      const inferred = await untimed(designs, (design) => inferredBlocks(design, flow.flow));
      table.push(
        ...designs.map((one, i): Row => [flow.flow, one.structure, one.name, one.memoryBits, one.brams, inferred[i]]),
      );
      goals.push(
        everyOne(
          `${flow.flow} infers the blocks that are reported`,
          designs.map(({ brams }, i) => brams === inferred[i]),
        ),
      );
    }
    return { table, goals };
  },
};
