import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { writeMachine } from '../../../core/formats/formats.ts';
import { createService } from '../../../main/service/service.ts';
import { scratchFolder } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';

export const TOGGLE = '.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b b 1\n1 b a 1\n';
/** At high effort its search lasts far longer than any test. */
export const LONG = writeMachine(randomMachine(1, { states: 40, inputs: 6, outputs: 6 }), 'kiss2');

/** Without reasoning by symmetry, this lasts far longer than any test. */
export function pigeons(holes) {
  const range = (length) => [...Array(length).keys()];
  const at = (pigeon, hole) => pigeon * holes + hole + 1;
  const clauses = range(holes + 1).flatMap((a) => [
    range(holes).map((hole) => at(a, hole)),
    ...range(a).flatMap((b) => range(holes).map((hole) => [-at(a, hole), -at(b, hole)])),
  ]);
  return clauses.map((clause) => `${clause.join(' ')} 0\n`).join('');
}

/** A task that does not reason so. */
export const PLAIN_SEARCH = { way: 'software', options: { engine: 'matrix' } };

/** A folder in which a shell script stands in for Vivado. */
export function vivadoScript(script) {
  const tools = scratchFolder();
  writeFileSync(join(tools, 'vivado'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return tools;
}

/** On Linux. */
export const isAlive = (pid) => existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** A service with a project open: a new one in a scratch folder, unless a path is given. */
export async function session(path = undefined, jobs = 1) {
  const dataFolder = scratchFolder();
  const folder = scratchFolder();
  const service = await createService({ dataFolder, jobs });
  onTestFinished(() => service.close());
  const events = [];
  service.subscribe((event) => events.push(event));
  const project = path ?? join(folder, 'work.fsmproj');
  const send = (name, request = {}) => service.call(name, { project, ...request });
  const call = async (name, request = {}) => {
    const reply = await send(name, request);
    if ('failure' in reply) throw new Error(reply.failure.message);
    return reply.answer;
  };
  if (!path) await call('project.create', { path: project });
  const runOf = async ({ id, machine }) => (await call('run.list', { machine })).find((run) => run.id === id);
  const ended = (run) =>
    eventually(async () => {
      const now = await runOf(run);
      expect(['queued', 'running']).not.toContain(now.status);
      return now;
    });
  const start = (machine, effort = 'low', more = {}) => call('run.start', { machine, options: { effort }, ...more });
  return {
    ...{ service, dataFolder, folder, project, events, send, call, runOf, ended, start },
    open: () => call('project.open', { path: project }),
    add: (name, text = TOGGLE) => call('machine.create', { name, format: 'kiss2', text }),
    synthesize: async (machine, more = {}) => ended(await start(machine, 'low', more)),
  };
}

/** A service in a process of its own, perhaps started through a `launcher` that becomes it. */
export function otherProcess(project, launcher = []) {
  const script = join(import.meta.dirname, 'service-process.ts');
  const [program, ...words] = [...launcher, process.execPath, script, scratchFolder()];
  const child = spawn(program, words, { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  return {
    child,
    async call(name, request) {
      child.send({ name, request: { project, ...request } });
      const [reply] = await once(child, 'message');
      if (reply.failure) throw new Error(reply.failure.message);
      return reply.answer;
    },
    async kill() {
      child.kill('SIGKILL');
      await once(child, 'exit');
    },
  };
}

export function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]));
}
