import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { SOURCE_FLAGS } from '../../scripts/source-flags.ts';

const BIN = join(import.meta.dirname, '../../main/cli/bin.ts');

/** A real `fsmforge ui` process, run from the sources, that works in `folder` and keeps its data there. */
export async function startServer(folder, words = [], env = {}) {
  const child = spawn(process.execPath, [...SOURCE_FLAGS, BIN, 'ui', '--no-open', ...words], {
    cwd: folder,
    env: { ...process.env, FSMFORGE_DATA: join(folder, 'data'), ...env },
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), ended.then(() => [])]);
  if (!url) throw Object.assign(new Error(`fsmforge ui did not start: ${stderr}`), await ended);
  const { origin, hash, port } = new URL(url);
  const headers = { Authorization: `Bearer ${hash.replace('#token=', '')}`, 'Content-Type': 'application/json' };
  return {
    url,
    port,
    async call(name, request = {}) {
      const body = JSON.stringify(request);
      const reply = await (await fetch(`${origin}/api/call/${name}`, { method: 'POST', headers, body })).json();
      if (reply.failure) throw new Error(`${name}: ${reply.failure.message}`);
      return reply.answer;
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}
