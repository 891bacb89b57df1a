import { test as base, expect } from '@playwright/test';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { findChromium } from '../../scripts/on-path.ts';
import { startServer } from './server.ts';

export { expect };

/** Collects error toasts, console and uncaught errors, policy violations and requests to other hosts, from every page. */
async function watch(context, isServerDown) {
  const faults = [];
  context.on('console', (message) => {
    const expected = isServerDown() && /net::ERR_|status of 401/.test(message.text());
    if (message.type() === 'error' && !expected) faults.push(`${message.text()} (${message.location().url})`);
  });
  context.on('weberror', (fault) => faults.push(fault.error().stack ?? fault.error().message));
  context.on('request', (request) => {
    if (!/^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url())) faults.push(`request: ${request.url()}`);
  });
  await context.exposeFunction('reportToast', (text) => faults.push(`toast: ${text}`));
  await context.addInitScript(() => {
    const seen = new WeakSet();
    new MutationObserver(() => {
      for (const toast of document.querySelectorAll('.notices [role=alert]')) {
        if (!seen.has(toast)) window.reportToast(toast.textContent.trim());
        seen.add(toast);
      }
    }).observe(document, { childList: true, subtree: true });
  });
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`policy violation: ${event.violatedDirective} ${event.blockedURI}`),
    ),
  );
  return faults;
}

export const test = base.extend({
  needsChromium: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      base.skip(!findChromium(), 'Chromium is not on PATH');
      await use();
    },
    { auto: true, scope: 'worker' },
  ],

  app: async ({ page, context }, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fsmforge-ui-')));
    let server = await startServer(folder);
    let down = false;
    const faults = await watch(context, () => down);

    async function load() {
      // An address that differs only in its fragment would not load the page anew.
      await page.goto('about:blank');
      await page.goto(server.url);
    }

    const app = {
      page,
      folder,
      /** A test that provokes an error takes it out of this list. */
      faults,
      /** Waits for an error toast that the test has provoked, and excuses it. */
      async expectToast(pattern) {
        const position = () => faults.findIndex((fault) => fault.startsWith('toast: ') && pattern.test(fault));
        await expect.poll(position, `a toast like ${pattern}`).toBeGreaterThanOrEqual(0);
        faults.splice(position(), 1);
      },
      /** The path of the project that `openWith` made. */
      project: undefined,
      get url() {
        return server.url;
      },
      call: (name, request) => server.call(name, request),

      /** Opens a new project of these machines, each `{ name, text }` or a path, and gives its ProjectInfo. */
      async openWith(sources) {
        const { project } = await app.call('project.create', {});
        for (const source of [sources].flat()) {
          const { refused } = await (typeof source === 'string'
            ? app.call('project.importPaths', { project, paths: [resolve(source)] })
            : app.call('project.importFiles', {
                project,
                files: [{ name: source.name, base64: Buffer.from(source.text).toString('base64') }],
              }));
          expect(refused).toEqual([]);
        }
        app.project = project;
        await load();
        await page.locator('[data-view]').first().waitFor();
        return app.call('project.open', { path: project });
      },

      /** Runs the named machine, else the first, at low effort unless told otherwise, and gives the finished Run. */
      async synthesize(options = {}, name = undefined) {
        const project = app.project ?? (await app.call('app.info', {})).recent[0];
        const { machines } = await app.call('project.open', { path: project });
        const machine = machines.find((entry) => name === undefined || entry.name === name).id;
        let run = await app.call('run.start', { project, machine, options: { effort: 'low', ...options } });
        while (run.status === 'queued' || run.status === 'running') {
          await page.waitForTimeout(100);
          run = (await app.call('run.list', { project, machine })).find(({ id }) => id === run.id);
        }
        expect(run.failure).toBeUndefined();
        return run;
      },

      async showView(id) {
        const tab = page.locator(`[role=tab][data-view="${id}"]`);
        await tab.click();
        await expect(tab).toHaveAttribute('aria-selected', 'true');
      },

      /** With `keepPage`, the page stays and is only given the new token; `whileDown` runs in between. */
      async restart({ kill = false, keepPage = false, whileDown = undefined } = {}) {
        down = true;
        await server.stop(kill ? 'SIGKILL' : 'SIGTERM');
        await whileDown?.();
        server = await startServer(folder, keepPage ? ['--port', server.port] : []);
        if (keepPage) {
          const back = page.waitForResponse((response) => response.url().endsWith('/api/events') && response.ok());
          await page.goto(server.url);
          await back;
        } else await load();
        down = false;
      },
    };

    try {
      await page.goto(server.url);
      await use(app);
      expect(faults, 'errors in the browser').toEqual([]);
    } finally {
      await server.stop('SIGKILL');
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  },
});
