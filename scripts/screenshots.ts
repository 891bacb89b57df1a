// Pictures every view of the built workbench.
//   screenshots.ts                               the manual's pictures, into docs/images/
//   screenshots.ts [--dark] FOLDER MACHINE...    those machines, as FOLDER/<machine>-<view>.png
import { chromium, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { findChromium } from './on-path.ts';
import { dropFile } from './screenshots/drop-file.ts';
import { shootMemories } from './screenshots/memories.ts';
import { shootProblems } from './screenshots/problems.ts';
import { shootSchemes } from './screenshots/schemes.ts';

const ROOT = join(import.meta.dirname, '..');
const SETTLE_MS = 600;
const PATIENCE_MS = 180_000;
const SIMULATED_STEPS = 12;

const { values, positionals } = parseArgs({ options: { dark: { type: 'boolean' } }, allowPositionals: true });
const [folder = join(ROOT, 'docs/images'), ...machines] = positionals;

async function shoot(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  // A view that is still at work says so in a heading.
  await page.waitForTimeout(SETTLE_MS);
  await page.getByRole('heading', { name: /…$/ }).waitFor({ state: 'hidden' });
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path: join(folder, `${name}.png`) });
}

async function placeAndRoute(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Synthesise for this family' }).click();
  await page.getByRole('button', { name: 'Place and route' }).click();
  await page.getByText('Textbook: ').waitFor();
}

async function explore(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Start exploring' }).click();
  await page.getByRole('table', { name: 'Methods' }).waitFor();
}

async function decompose(page: Page): Promise<void> {
  await page.getByLabel(/^Structure/).selectOption('decomposed');
  await page.getByRole('button', { name: 'Synthesise', exact: true }).click();
  await page
    .getByRole('tabpanel')
    .getByText(/Structure: decomposed.*balanced/)
    .waitFor();
}

async function shootViews(page: Page, file: string, prefix: string): Promise<void> {
  await dropFile(page, file);
  await page.getByLabel('Effort').selectOption('low');
  await page.getByRole('button', { name: 'Synthesise', exact: true }).click();
  await page.getByText('✓ Proved').first().waitFor();
  await page.getByText('Imported').waitFor({ state: 'hidden' });
  for (const tab of await page.locator('[data-view]').all()) {
    const view = await tab.getAttribute('data-view');
    if (view === 'memory' || view === 'templates') continue;
    await tab.click();
    if (view === 'simulator') await page.getByLabel('Random inputs').check();
    if (view === 'simulator')
      for (let step = 0; step < SIMULATED_STEPS; step++)
        await page.getByRole('button', { name: 'Step', exact: true }).click();
    if (view === 'toolchain') await placeAndRoute(page);
    if (view === 'explore') await explore(page);
    if (view === 'working') await decompose(page);
    await shoot(page, `${prefix}${view}`);
  }
}

const data = mkdtempSync(join(tmpdir(), 'fsmforge-screenshots-'));
const server = spawn(process.execPath, [join(ROOT, 'dist/main/cli/bin.js'), 'ui', '--no-open'], {
  env: { ...process.env, FSMFORGE_DATA: data },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const ended = once(server, 'close');
try {
  const [url] = (await Promise.race([once(createInterface(server.stdout), 'line'), ended.then(() => [])])) as string[];
  if (!url) throw new Error('fsmforge ui did not start; run `npm run build` first');
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    colorScheme: values.dark ? 'dark' : 'light',
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(url);
  await page.getByText('uart_rx.fsm').waitFor();
  await shoot(page, 'welcome');
  if (machines.length === 0) {
    await shootViews(page, join(ROOT, 'resources/examples/i2c_master.fsm'), '');
    for (const more of [shootMemories, shootSchemes, shootProblems]) await more(page, (name) => shoot(page, name));
  }
  for (const file of machines) await shootViews(page, file, `${parse(file).name}-`);
  await browser.close();
} finally {
  server.kill();
  await ended;
  rmSync(data, { recursive: true, force: true });
}
