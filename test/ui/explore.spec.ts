import { expect, test } from './harness.ts';

test('a design of the front becomes the shown run, and methods show their working', async ({ app }) => {
  test.slow();
  const { page } = app;
  await app.openWith('resources/examples/jtag_tap.fsm');
  await page.getByLabel('Effort').selectOption('low');
  await page.getByLabel('Target').selectOption('lut4');
  await app.showView('explore');
  await page.getByRole('button', { name: 'Start exploring' }).click();
  await expect(page.getByRole('table', { name: 'Methods' })).toContainText('twofold', { timeout: 90_000 });

  await app.showView('working');
  await app.synthesize({ structure: 'decomposed', asPublished: true });
  await expect(
    page
      .locator('[data-block]')
      .filter({ hasText: /\d+ LUT/ })
      .first(),
  ).toBeVisible();
  await app.showView('hypergraph');
  await expect(page.getByRole('checkbox', { name: /Blocks/ })).toBeChecked();

  await app.synthesize({ encoding: 'secode', asPublished: true });
  await expect(page.locator('label', { hasText: 'Dichotomies' })).toContainText(/ ([1-9]\d*)\/\1$/);
  await app.showView('working');
  await expect(page.getByRole('img', { name: /^By round: / })).toBeVisible();
  await page.getByRole('button', { name: 'Dichotomies', exact: true }).click();
  await expect(page.getByRole('columnheader', { name: 'Against' })).toBeVisible();

  await app.showView('explore');
  const mark = page.getByRole('button', { name: /on the Pareto front/ }).first();
  await expect(mark).toHaveAttribute('aria-pressed', 'false');
  await mark.click();
  const [run] = /^Run \d+/.exec(await mark.getAttribute('aria-label'));
  await app.showView('report');
  await expect(page.getByText(`${run} · lut4`)).toBeVisible();
});
