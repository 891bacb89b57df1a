import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { AnswerOf, CallName, Reply, RequestOf } from '../../main/service/api.ts';
import { BIN } from '../workbench.ts';

export const WORKERS = 2;

export interface RunningService {
  readonly url: string;
  readonly child: ChildProcess;
  call<Name extends CallName>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>>;
  /** Ends it with no chance to tidy up. */
  kill(): Promise<void>;
}

/** A fresh `fsmforge ui` process. */
export async function startService(dataFolder: string, nodeFlags: readonly string[] = []): Promise<RunningService> {
  const child = spawn(process.execPath, [...nodeFlags, BIN, 'ui', '--no-open', '--jobs', `${WORKERS}`], {
    env: { ...process.env, FSMFORGE_DATA: dataFolder },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let stderr = '';
  child.stderr?.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(() => []);
  const [url] = (await Promise.race([once(createInterface(child.stdout as Readable), 'line'), ended])) as string[];
  if (!url) throw new Error(`fsmforge ui did not start: ${stderr}`);
  const { origin, hash } = new URL(url);
  return {
    url,
    child,
    async call(name, request) {
      const response = await fetch(`${origin}/api/call/${name}`, {
        method: 'POST',
        headers: { Authorization: `Bearer ${hash.replace('#token=', '')}`, 'Content-Type': 'application/json' },
        body: JSON.stringify(request),
      });
      const reply = (await response.json()) as Reply<AnswerOf<typeof name>>;
      if ('failure' in reply) throw new Error(`${name}: ${reply.failure.message}`);
      return reply.answer;
    },
    async kill() {
      child.kill('SIGKILL');
      await ended;
    },
  };
}
