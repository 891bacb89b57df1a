import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../core/index.ts';
import * as node from '../main/index.ts';
import { CONFLICTING, DETECTOR, workplace } from './main/cli/cli.ts';
import { ROOT, run } from './support/oracles.ts';

/** Programs rely on these: the list may grow, but never shrink. */
const EXPORTS = [
  'InputError',
  'OptionError',
  'checkMachine',
  'checkProof',
  'checkTautology',
  'designFiles',
  'explore',
  'exploreScheme',
  'fitsTemplate',
  'flattenScheme',
  'generateMachine',
  'isSchemeDesign',
  'minimize',
  'minimumColoring',
  'minimumCover',
  'programFiles',
  'programTemplate',
  'prove',
  'readCoverProblem',
  'readDimacsCnf',
  'readDimacsGraph',
  'readMachine',
  'readMachineOrScheme',
  'readReport',
  'readTemplate',
  'reloadScheme',
  'schemeFiles',
  'simulate',
  'simulateScheme',
  'sizeTemplate',
  'solve',
  'synthesize',
  'synthesizeScheme',
  'templateFiles',
  'verifyBlif',
  'writeMachine',
  'writeVcd',
];
const NODE_EXPORTS = [
  'TooLarge',
  'ToolError',
  'compareAccelerators',
  'fileLoader',
  'implement',
  'readAnyMachine',
  'runAccelerator',
];

const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
const machineOf = (text) => core.readMachine(text, 'a.kiss2').machine;

test('the exports are on record and in the manual', () => {
  expect(Object.keys(core).sort()).toEqual(EXPORTS);
  expect(Object.keys(node).sort()).toEqual([...EXPORTS, ...NODE_EXPORTS].sort());
  for (const name of [...EXPORTS, ...NODE_EXPORTS]) expect(manual).toContain(`\`${name}`);
});

test('threads give the same design as the calling thread', async () => {
  const machine = machineOf(DETECTOR);
  const design = await core.synthesize(machine, { effort: 'low' });
  expect(await node.synthesize(machine, { effort: 'low' }, { jobs: 2 })).toEqual(design);
  expect(core.prove(machine, design.circuit).proven).toBe(true);
  expect(() => core.prove(machineOf(CONFLICTING), design.circuit)).toThrow(core.InputError);
});

test('templates, graph-schemes and problems work through the exports alone', async () => {
  const machine = machineOf(DETECTOR);
  const template = core.sizeTemplate([machine]);
  const program = core.programTemplate(machine, template);
  const described = core.templateFiles(template, [program]).files.find(({ name }) => name.endsWith('.template.json'));
  expect(core.readTemplate(described.text, described.name)).toEqual(template);
  expect(core.programFiles(program).files.map(({ name }) => name)).toContain('a.load.hex');

  const file = join(ROOT, 'resources/examples/schemes/link/link.fsm');
  const { scheme } = core.readMachineOrScheme(readFileSync(file), file, { load: node.fileLoader(file) });
  const design = await core.synthesizeScheme(scheme, { structure: 'return-stack', asPublished: true });
  expect([core.isSchemeDesign(design), core.schemeFiles(design).report.proven]).toEqual([true, true]);

  const { formula } = core.readDimacsCnf('p cnf 2 2\n1 2 0\n-1 0\n');
  const run = await node.runAccelerator({ kind: 'sat', formula }, { architecture: 'deduction' });
  for (const { model } of [core.solve(formula), await node.solve(formula), run]) expect(model).toEqual([-1, 2]);
  expect(core.minimumCover(core.readCoverProblem('101\n011\n')).columns).toEqual([2]);
  expect(core.minimumColoring(core.readDimacsGraph('e 1 2\n').graph).size).toBe(2);
});

test('an aborted search still gives a proved design', async () => {
  const machine = machineOf(DETECTOR);
  const design = await node.synthesize(machine, {}, { jobs: 1, signal: AbortSignal.abort() });
  expect([design.stoppedEarly, core.prove(machine, design.circuit).proven]).toEqual([true, true]);
});

test('faults come as the two error classes', async () => {
  expect(() => core.minimize(machineOf(CONFLICTING))).toThrow(core.InputError);
  await expect(node.synthesize(machineOf(CONFLICTING))).rejects.toThrow(core.InputError);
  await expect(node.synthesize(machineOf(DETECTOR), { goal: 'cheap' })).rejects.toThrow(core.OptionError);
  await expect(node.synthesize(machineOf(DETECTOR), {}, { jobs: 0 })).rejects.toThrow(core.OptionError);
});

test('another package gets the types', () => {
  const { folder } = workplace({
    'typed.mts': `import { synthesize, type Machine } from 'fsmforge';
      import { synthesize as parallel } from 'fsmforge/node';
      declare const machine: Machine;
      export const luts: number = (await parallel(machine, {}, { jobs: 2 })).cost.luts;
      // @ts-expect-error There is no such goal.
      await synthesize(machine, { goal: 'cheap' });`,
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/fsmforge'), 'junction');

  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--skipDefaultLibCheck', 'typed.mts'];
  expect(run(process.execPath, [compiler, ...flags], { cwd: folder })).toMatchObject({ status: 0, stdout: '' });
});
