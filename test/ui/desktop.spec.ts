import { _electron, expect, test } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

/** Importing the electron package would download a missing binary, so this reads its record instead. */
function installedElectron() {
  const record = join(ROOT, 'node_modules/electron/path.txt');
  const binary = existsSync(record) && join(ROOT, 'node_modules/electron/dist', readFileSync(record, 'utf8').trim());
  return binary && existsSync(binary) ? binary : undefined;
}

const executablePath = process.env.ELECTRON_BINARY || installedElectron();
const headless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

test('the desktop application proves an example from its menu, in a sandbox', async () => {
  const obstacle = executablePath ? headless && 'a display (try xvfb-run)' : 'ELECTRON_BINARY or an installed Electron';
  if (obstacle) console.warn(`Skipping the desktop test, which needs ${obstacle}.`);
  test.skip(Boolean(obstacle), `needs ${obstacle}`);

  const folder = mkdtempSync(join(tmpdir(), 'fsmforge-desktop-'));
  const env = { ...process.env, FSMFORGE_DATA: folder, FSMFORGE_RENDERER: '' };
  const application = await _electron.launch({ executablePath, args: [ROOT], env });
  try {
    console.log(`Electron ${await application.evaluate(() => process.versions.electron)}`);
    const page = await application.firstWindow();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await page.getByRole('button', { name: /Traffic light/ }).click();
    await page.locator('[data-view]').first().waitFor();
    expect(await page.evaluate(() => [location.href, typeof require, typeof process])).toEqual([
      'fsmforge://app/',
      'undefined',
      'undefined',
    ]);

    await application.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('synthesize').click());
    const status = () =>
      page.evaluate(async () => {
        const [path] = (await fsmforgeHost.send('app.info', {})).answer.recent;
        return (await fsmforgeHost.send('project.open', { path })).answer.machines[0].latest?.status;
      });
    await expect.poll(status, { timeout: 60_000 }).toBe('done');
    expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();
    expect(faults).toEqual([]);
  } finally {
    await application.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
});
