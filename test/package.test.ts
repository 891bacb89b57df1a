import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { WINDOWS } from '../main/platform.ts';
import { DETECTOR, SYSTEM_NODE, workplace } from './main/cli/cli.ts';
import { ROOT, run, scratchFolder } from './support/oracles.ts';

const TYPED = `import { readMachine, solve, type Design } from 'fsmforge';
import { synthesize } from 'fsmforge/node';
const { machine } = readMachine(${JSON.stringify(DETECTOR)}, 'detector.kiss2');
export const design: Design = await synthesize(machine, { effort: 'low' }, { jobs: 1 });
export const model: number[] | undefined = solve([[1]]).model;
// @ts-expect-error There is no such goal.
export const wrong = () => synthesize(machine, { goal: 'cheap' });
`;

function npm(words, cwd) {
  // npm's settings for this checkout must not reach a stranger's project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
  );
  const result = run('npm', words, { cwd, env, shell: WINDOWS });
  expect(result, result.stderr).toMatchObject({ status: 0 });
  return result.stdout;
}

async function expectWorkingInstall(source) {
  const files = {
    'package.json': '{"type":"module"}',
    'detector.kiss2': DETECTOR,
    'a.cnf': '1 0\n',
    'typed.ts': TYPED,
  };
  const { folder: cwd, read } = workplace(files);
  npm(['install', source, '--omit=optional', '--prefer-offline', '--no-audit', '--no-fund'], cwd);
  const home = join(cwd, 'node_modules/fsmforge');
  expect(readdirSync(home).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'docs', 'package.json', 'resources']);
  expect(existsSync(join(cwd, 'node_modules/@yowasp/yosys'))).toBe(false);

  const bin = join(home, JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')).bin.fsmforge);
  expect(run(SYSTEM_NODE, [bin, 'synth', 'detector.kiss2', '--effort', 'low'], { cwd }).status).toBe(0);
  expect(read('out/detector.v')).toContain('module detector');
  expect(run(SYSTEM_NODE, [bin, 'sat', 'a.cnf'], { cwd }).status).toBe(10);

  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--module', 'nodenext', '--skipDefaultLibCheck', 'typed.ts'];
  expect(run(process.execPath, [compiler, ...flags], { cwd })).toMatchObject({ status: 0, stdout: '' });
  expect(run(SYSTEM_NODE, ['typed.js'], { cwd })).toMatchObject({ status: 0, stderr: '' });

  const env = { ...process.env, FSMFORGE_DATA: join(cwd, 'data') };
  expect(run(process.execPath, [bin, 'project', 'create', 'a.fsmproj'], { cwd, env }).status).toBe(0);
  const server = spawn(process.execPath, [bin, 'ui', 'a.fsmproj', '--no-open'], { cwd, env });
  onTestFinished(() => server.kill());
  const [address] = await once(createInterface(server.stdout), 'line');
  expect(await (await fetch(address)).text()).toContain('<title>fsmforge</title>');
}

test('the packed package installs elsewhere, and works', { timeout: 300_000 }, async () => {
  // Its scripts would build again, under the other tests.
  const folder = scratchFolder();
  npm(['pack', '--ignore-scripts', '--pack-destination', folder], ROOT);
  await expectWorkingInstall(join(folder, readdirSync(folder)[0]));
});

test.skipIf(!existsSync(join(ROOT, '.git')))(
  'the last commit installs from a git URL, and works',
  { timeout: 400_000 },
  async () => {
    await expectWorkingInstall(`git+${pathToFileURL(ROOT).href}`);
  },
);
