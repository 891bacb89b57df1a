import type { Browser, Page } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { AnswerOf, CallName, Reply, RequestOf } from '../../main/service/api.ts';
import { UserData } from '../../main/service/user-data.ts';
import { BIN } from '../workbench.ts';

/** Loaded into the service. Asked, it tells its longest event-loop delay since it was last asked. */
const DELAY_PROBE = `data:text/javascript,${encodeURIComponent(
  `import { monitorEventLoopDelay } from 'node:perf_hooks';
   import { isMainThread } from 'node:worker_threads';
   let delays;
   if (isMainThread) process.on('message', () => {
     const longest = (delays?.max ?? 0) / 1e6;
     (delays = monitorEventLoopDelay({ resolution: 5 })).enable();
     process.send(longest);
   });`,
)}`;

/** The browser reports only tasks of 50 ms or more. */
const LONG_TASK_PROBE = `
  globalThis.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration)))
    .observe({ type: 'longtask' });`;

export const WORKERS = 2;

/** A fresh `fsmforge ui` process and a fresh page, which has not loaded it yet. */
export class Session {
  readonly page: Page;
  readonly url: string;
  private readonly service: ChildProcess;

  constructor(page: Page, url: string, service: ChildProcess) {
    this.page = page;
    this.url = url;
    this.service = service;
  }

  async call<Name extends CallName>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
    const { origin, hash } = new URL(this.url);
    const response = await fetch(`${origin}/api/call/${name}`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${hash.replace('#token=', '')}`, 'Content-Type': 'application/json' },
      body: JSON.stringify(request),
    });
    const reply = (await response.json()) as Reply<AnswerOf<Name>>;
    if ('failure' in reply) throw new Error(`${name}: ${reply.failure.message}`);
    return reply.answer;
  }

  /** Waits until what the page holds has been painted. */
  async painted(): Promise<void> {
    await this.page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  }

  /** In milliseconds, since the last call. */
  async longestPageTask(): Promise<number> {
    await this.painted();
    return this.page.evaluate<number>('Math.max(0, ...longTasks.splice(0))');
  }

  /** In milliseconds, since the last call. */
  async longestServiceDelay(): Promise<number> {
    this.service.send('ask');
    const [longest] = (await once(this.service, 'message')) as [number];
    return longest;
  }
}

/** The project is only the last one used, so that the page's first calls open the file, and not the process's start. */
export async function withSession<Result>(
  browser: Browser,
  dataFolder: string,
  project: string,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  new UserData(dataFolder).remember(project);
  const service = spawn(process.execPath, ['--import', DELAY_PROBE, BIN, 'ui', '--no-open', '--jobs', `${WORKERS}`], {
    env: { ...process.env, FSMFORGE_DATA: dataFolder },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let stderr = '';
  service.stderr?.on('data', (text) => (stderr += text));
  const ended = once(service, 'close').then(() => []);
  let page: Page | undefined;
  try {
    const [url] = (await Promise.race([once(createInterface(service.stdout as Readable), 'line'), ended])) as string[];
    if (!url) throw new Error(`fsmforge ui did not start: ${stderr}`);
    page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(LONG_TASK_PROBE);
    return await work(new Session(page, url, service));
  } finally {
    await page?.close();
    service.kill('SIGKILL');
    await ended;
  }
}
