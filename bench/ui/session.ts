import type { Browser, Page } from '@playwright/test';
import { once } from 'node:events';
import { UserData } from '../../main/service/user-data.ts';
import { startService, type RunningService } from './service.ts';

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

/** A fresh `fsmforge ui` process and a fresh page, which has not loaded it yet. */
export class Session {
  readonly page: Page;
  readonly url: string;
  readonly call: RunningService['call'];
  private readonly service: RunningService['child'];

  constructor(page: Page, { url, call, child }: RunningService) {
    [this.page, this.url, this.call, this.service] = [page, url, call, child];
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
  const service = await startService(dataFolder, ['--import', DELAY_PROBE]);
  let page: Page | undefined;
  try {
    page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(LONG_TASK_PROBE);
    return await work(new Session(page, service));
  } finally {
    await page?.close();
    await service.kill();
  }
}
