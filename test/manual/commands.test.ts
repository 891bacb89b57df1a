// Runs the shell commands and the programs of the manual as they are written, each page in a copy of the examples.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, SYSTEM_NODE, workplace } from '../main/cli/cli.ts';
import { lacks, lacksShared, ROOT, run } from '../support/oracles.ts';
import { OWN_FILES } from './own-files.ts';

const TOOLS = ['bash', 'gzip', 'dot', 'iverilog', 'ghdl', 'yosys', 'nextpnr-ice40', 'icepack'];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

/** What cannot run inside the tests, and what does run it. */
const RUN_ELSEWHERE = new Map([
  ['npm ci && npm test', '.ci/run'],
  ['npm start', 'test/ui/desktop.spec.ts, where Electron is installed'],
  ['npm start -- board.fsmproj', 'the same'],
  ['npm run bench', 'the whole benchmark, by hand'],
]);

const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)\n\`\`\`$`, 'gms'))].map(([, block]) => block);
const commandsOf = (page) =>
  blocksOf(page, 'sh').flatMap((block) => block.split('\n').map((line) => line.replace(/ +# .*/, '')));

function examplesFolder(page) {
  const { folder } = workplace(OWN_FILES);
  const env = { ...process.env, FSMFORGE_DATA: join(folder, 'data') };
  for (const place of ['.', 'resources/examples'])
    cpSync(join(ROOT, 'resources/examples'), join(folder, place), { recursive: true });
  for (const name of ['scripts', 'bench']) symlinkSync(join(ROOT, name), join(folder, name));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/fsmforge'));

  // Projects need a newer Node than a user's may be. The server of `ssh` is this machine.
  const programs = {
    fsmforge: `case $1 in project | ui) node="${process.execPath}" ;; *) node="${SYSTEM_NODE}" ;; esac
               exec "$node" "${BIN}" "$@"`,
    node: `exec "${process.execPath}" "$@"`,
    npx: 'exec "$@"',
    ssh: 'while [ "$1" != lab ]; do shift; done; shift; exec "$@"',
  };
  mkdirSync(join(folder, 'bin'));
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(folder, 'bin', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  env.PATH = join(folder, 'bin') + delimiter + env.PATH;

  if (commandsOf(page).some((command) => /^fsmforge .*board\.fsmproj/.test(command))) {
    const fill = 'fsmforge project create board.fsmproj && fsmforge project import board.fsmproj ctrl.kiss2';
    expect(run('bash', ['-c', fill], { cwd: folder, env }).status).toBe(0);
  }
  return { folder, env };
}

/** The product is built already, and a second build would take it from under the other tests. */
const withoutSetUp = (command) =>
  command.replace('npm ci && npm run build && ', '').replace('npm run bench --', 'node bench/main.ts');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function expectWorkbench(command, options) {
  const port = await freePort();
  const server = spawn('bash', ['-c', `exec ${command.replaceAll('8123', port)}`], options);
  onTestFinished(() => server.kill());
  const ended = once(server, 'close');
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
  expect(address, command).toContain(`:${port}/`);
  expect(await (await fetch(address)).text()).toContain('<title>fsmforge</title>');
  server.kill('SIGINT');
  expect(await ended).toEqual([0, null]);
}

function expectedStatus(command) {
  if (!/fsmforge sat\b/.test(command)) return 0;
  return command.includes('pigeons') ? 20 : 10;
}

// The tutorial has a test of its own, which starts from an empty folder.
const withCode = PAGES.filter((page) => page !== 'docs/tutorial.md' && /^```(sh|js)$/m.test(read(page)));

test.skipIf(lacks(...TOOLS)).for(withCode)('%s works as it is written', async (page, { skip }) => {
  if (page === 'docs/benchmarks.md' && lacksShared()) skip();
  const { folder, env } = examplesFolder(page);
  let cwd = folder;
  for (const command of commandsOf(page).filter((line) => !RUN_ELSEWHERE.has(line))) {
    if (command.includes('fsmforge ui ')) {
      await expectWorkbench(command, { cwd, env });
      continue;
    }
    const { status, stdout, stderr } = run('bash', ['-o', 'pipefail', '-c', withoutSetUp(command)], { cwd, env });
    expect(status, `${command}\n${stderr}`).toBe(expectedStatus(command));
    if (command.includes('_tb.v')) expect(stdout + stderr, command).toContain('PASS');
    cwd = join(cwd, /(?:^|&& )cd (\S+)$/.exec(command)?.[1] ?? '.');
  }
  for (const program of blocksOf(page, 'js')) {
    writeFileSync(join(folder, 'example.mjs'), program);
    expect(run(SYSTEM_NODE, ['example.mjs'], { cwd: folder }), program).toMatchObject({ status: 0, stderr: '' });
  }
});

test('the commands that are left out are in the manual', () => {
  expect(PAGES.flatMap(commandsOf)).toEqual(expect.arrayContaining([...RUN_ELSEWHERE.keys()]));
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(page, '..', file) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
