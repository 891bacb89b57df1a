import { readFileSync } from 'node:fs';
import { expect, test } from './harness.ts';

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  return readFileSync(await download.path(), 'utf8');
}

test('a machine in block RAM shows its memory in each view, and is programmed on a template', async ({ app }) => {
  test.slow();
  const { page } = app;
  await app.openWith('resources/examples/uart_rx.fsm');
  await app.synthesize({ structure: 'fuzzy', maxBrams: 1, asPublished: true });

  await app.showView('memory');
  await page.getByLabel('Radix').selectOption('hex');
  await page.getByLabel('Go to an address').fill('19');
  await page.keyboard.press('Enter');
  const image = (await downloaded(page, 'Download .hex')).split('\n');
  const word = page.getByRole('listbox', { name: 'Words of RAM' }).getByRole('option', { selected: true });
  await expect(word).toHaveText(new RegExp(`^19\\s+${image[0x19]}\\b`));

  await app.showView('map');
  await expect(page.locator('[data-state="START"]')).toHaveCount(4);
  await app.showView('hdl');
  await page.getByRole('button', { name: /RAM\.mif/ }).click();
  await expect(page.getByText('CONTENT BEGIN')).toBeVisible();

  await app.showView('templates');
  await page.getByRole('button', { name: 'New template…' }).click();
  await page.getByRole('dialog').getByLabel('Kind').selectOption('template-mux');
  await page.getByRole('button', { name: 'Size the template' }).click();
  await expect(page.getByText('✓ Proved on controller')).toBeVisible({ timeout: 60_000 });
  expect(await downloaded(page, 'Download the load sequence as .csv')).toMatch(/^waddr,wdata\n0x0+,0x/);
});
