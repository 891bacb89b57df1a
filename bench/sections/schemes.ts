import type { SynthOptions } from '../../core/explore/options.ts';
import { writeMachine } from '../../core/formats/formats.ts';
import { isSchemeDesign, type SchemeDesign } from '../../core/hierarchy/design/design.ts';
import { schemeFiles } from '../../core/hierarchy/design/files.ts';
import { synthesizeScheme } from '../../core/hierarchy/design/synthesize.ts';
import { flattenScheme } from '../../core/hierarchy/flatten.ts';
import { generateScheme, generateSchemeText } from '../../core/hierarchy/generate.ts';
import { STACK_MODELS } from '../../core/hierarchy/models/models.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import { Random } from '../../core/logic/random.ts';
import type { Row } from '../../main/cli/table.ts';
import { compareWithInterpreter, variedCase } from '../scheme-comparison.ts';
import { readExample, runExample, SCHEME_EXAMPLES, schemeOf } from '../scheme-examples.ts';
import { everyOne, type Goal, type Section } from '../section.ts';
import { yosys } from '../shared.ts';
import type { Workbench } from '../workbench.ts';

const [RANDOM_SCHEMES, OPERATIONS] = [500, 200];
const [SHARED_STATES, CALL_PLACES, MOST_OF_YOSYS] = [20, 12, 0.6];
const MOST_GROWTH = 15;
const QUICK = { goal: 'area', effort: 'low' } as const;

interface Part {
  readonly rows: Row[];
  readonly goals: Goal[];
}

async function stackMachine(scheme: Scheme, options: Partial<SynthOptions>): Promise<SchemeDesign> {
  const design = await synthesizeScheme(scheme, options);
  if (!isSchemeDesign(design)) throw new Error('a stack model gave a flat design');
  return design;
}

function everyModel(scheme: Scheme, options: Partial<SynthOptions>): Promise<SchemeDesign[]> {
  return Promise.all(STACK_MODELS.map(({ id }) => stackMachine(scheme, { ...options, structure: id })));
}

function rowOf({ machine: { marked }, options, structure, cost, stack, cyclesPerOperation }: SchemeDesign): Row {
  const figures = [cost.logicCells, cost.ffs, stack.bits, cyclesPerOperation.toFixed(2)];
  return [marked.scheme.name, options.target, structure, marked.marking, ...figures];
}

async function randomSchemes(count: number): Promise<Part> {
  const agrees: boolean[] = [];
  for (let seed = 1; seed <= count; seed++) {
    const { shape, options } = variedCase(seed);
    const designs = await everyModel(generateScheme(shape), options);
    agrees.push(designs.every((design) => !compareWithInterpreter(design, OPERATIONS, seed).difference));
  }
  return {
    rows: [],
    goals: [everyOne("random schemes: every model's circuit gives the interpreter's operations", agrees)],
  };
}

async function examples(): Promise<Part> {
  const fields: SchemeDesign[][] = [];
  const cycles: number[][] = [];
  for (const name of SCHEME_EXAMPLES)
    for (const marking of ['moore', 'mealy'] as const) {
      const designs = await everyModel(readExample(name), { ...QUICK, marking });
      fields.push(designs);
      cycles.push(await Promise.all(designs.map(async (design) => (await runExample(name, design, 'verilog')).cycles)));
    }
  const faster = cycles.map(([twoStack, , direct]) => direct < twoStack);
  const narrower = fields.map(([a, b, encoded]) => encoded.stack.bits < Math.min(a.stack.bits, b.stack.bits));
  return {
    rows: fields.flat().map((design, at) => [...rowOf(design), cycles.flat()[at]]),
    goals: [
      everyOne('examples, each marking: direct calls take fewer cycles than two stacks', faster),
      everyOne('examples, each marking: encoded returns take the fewest stack bits', narrower),
    ],
  };
}

/** Under Mealy marking each operation of the module ends in a state. Every other one is followed by a branch. */
function sharedModuleText(): string {
  const random = new Random(1);
  const operation = (): string => `y = ${1 + random.below(255)}`;
  const condition = (): string => `${random.pick(['', '!'])}x[${random.below(6)}]`;
  const places = Array.from({ length: CALL_PLACES }, () => `${operation()}\ncall work`);
  const steps = Array.from({ length: SHARED_STATES }, (_, step) => {
    const branch = step % 2 === 0 ? `\nif ${condition()} -> s${random.below(SHARED_STATES)}` : '';
    return `s${step}: ${operation()}${branch}`;
  });
  const modules = [`module main {\n${places.join('\n')}\n}`, `module work {\n${steps.join('\n')}\n}`];
  return ['machine shared', 'input x[5:0]', 'output y[7:0]', ...modules].join('\n');
}

async function sharedModule(bench: Workbench): Promise<Part> {
  const scheme = schemeOf(sharedModuleText(), 'shared.fsm');
  const { file } = bench.save('schemes', 'shared', writeMachine(flattenScheme(scheme), 'kiss2'));
  const part: Part = { rows: [], goals: [] };
  for (const target of ['lut6', 'ice40'] as const) {
    const designs = await everyModel(scheme, { ...QUICK, target });
    const ours = Math.min(...designs.map(({ cost }) => cost.logicCells));
    const { luts } = await yosys(file, target);
    part.rows.push(...designs.map(rowOf), [scheme.name, target, 'flattened, Yosys', 'mealy', luts, '', '', '1.00']);
    part.goals.push({
      what: `${SHARED_STATES} states called from ${CALL_PLACES} places, ${target}: our cells over Yosys's LUTs`,
      goal: `at most ${MOST_OF_YOSYS}`,
      measured: `${(ours / luts).toFixed(2)} (${ours} / ${luts})`,
      met: ours / luts <= MOST_OF_YOSYS,
    });
  }
  return part;
}

/** Logic functions are left out: a random one may be constant, and hide most of the scheme behind an endless loop. */
async function growth(modules: number): Promise<Part> {
  const runs: { design: SchemeDesign; seconds: number }[] = [];
  for (const size of [modules, 10 * modules]) {
    const text = generateSchemeText({ modules: size, functions: 0 });
    const start = performance.now();
    const design = await stackMachine(schemeOf(text, 'generated.fsm'), { effort: 'low', structure: 'return-stack' });
    schemeFiles(design);
    runs.push({ design, seconds: (performance.now() - start) / 1000 });
  }
  const [small, large] = runs.map(({ seconds }) => seconds);
  const goal = {
    what: `${10 * modules} modules, from text to proved files: time over that of ${modules}`,
    goal: `at most ${MOST_GROWTH}`,
    measured: `${(large / small).toFixed(1)} (${large.toFixed(1)} s / ${small.toFixed(1)} s)`,
    met: large / small <= MOST_GROWTH,
  };
  return { rows: runs.map(({ design }) => rowOf(design)), goals: [goal] };
}

export const schemes: Section = {
  id: 'schemes',
  title: 'Stack machines for graph-schemes, --effort low',
  needs: ['yosys', 'iverilog'],
  async run(bench) {
    const parts = [
      await randomSchemes(bench.complete ? RANDOM_SCHEMES : RANDOM_SCHEMES / 10),
      await examples(),
      await sharedModule(bench),
      await growth(20),
    ];
    const header = [
      'scheme',
      'target',
      'model',
      'marking',
      'cells',
      'registers',
      'stack bits',
      'cycles/operation',
      'cycles with its datapath',
    ];
    return { table: [header, ...parts.flatMap(({ rows }) => rows)], goals: parts.flatMap(({ goals }) => goals) };
  },
};
