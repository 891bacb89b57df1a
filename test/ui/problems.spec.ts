import { readFileSync } from 'node:fs';
import { expect, test } from './harness.ts';

const show = (page, name) => page.getByRole('tab', { name, exact: true }).click();
const outcome = (page) => page.getByRole('region', { name: 'Outcome' });

test('a problem is solved, goes stale, shows its errors, and is there after a reload', async ({ app, page }) => {
  await page.getByRole('button', { name: 'Five queens' }).click();
  await expect(page.getByText('25 variables')).toBeVisible();
  await page.keyboard.press('Control+Enter');
  await expect(outcome(page)).toContainText('Satisfiable');
  await expect(page.getByRole('table', { name: 'Model' }).getByText('true')).toHaveCount(5);
  await show(page, 'Hypergraph');
  await expect(page.getByRole('tabpanel').getByText('x25', { exact: true }).first()).toBeVisible();

  await show(page, 'Text');
  await page.getByLabel('Problem text').press('Control+Home');
  await page.keyboard.insertText('1 <b> 0\n');
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText(/<b>.*1:3/s);
  const listed = page.getByRole('list', { name: 'Problems of the project' });
  await expect(listed).toContainText('stale');
  await page.keyboard.press('Control+z');
  await expect(listed).toHaveText(/queens_5\s+sat/);

  await page.getByRole('navigation').getByRole('button', { name: 'Rename problem…' }).click();
  await page.getByLabel('Name', { exact: true }).fill('<i>q</i>');
  await page.keyboard.press('Enter');
  await expect(listed).toContainText('<i>q</i>');
  const [project] = (await app.call('app.info', {})).recent;
  await app.call('machine.addExample', { project, file: 'traffic_light.kiss2' });
  await page.reload();
  await expect(page.getByRole('banner')).toContainText('<i>q</i>');
  await page.getByRole('navigation').getByRole('button', { name: 'Remove problem…' }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByRole('banner')).toContainText('traffic_light');
});

test('architectures are compared, and one gives its RTL', async ({ app, page }) => {
  await page.getByRole('button', { name: 'Six pigeons' }).click();
  await show(page, 'Accelerators');
  await page.getByText(/^Architectures \(/).click();
  for (const box of await page.locator('details[open] label').all())
    if (!/^(matrix|deduction)$/.test((await box.innerText()).trim())) await box.getByRole('checkbox').uncheck();
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await expect(outcome(page)).toContainText('Software wins');
  await expect(page.getByRole('table', { name: 'Comparison' }).getByText('unsat')).toHaveCount(3);
  await expect(page.getByRole('img', { name: /^deduction: compilation 30 s, assumed/ })).toBeVisible();
  await page.getByRole('button', { name: 'matrix', exact: true }).click();
  await expect(page.getByText('Vector unit', { exact: true })).toBeVisible();
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download the Verilog', exact: true }).click();
  expect(readFileSync(await (await saved).path(), 'utf8')).toMatch('module accelerator');
  expect(app.faults).toEqual([]);
});

test('a cover is shown on its matrix, and a colouring on its graph', async ({ app, page }) => {
  const summary = page.locator('[data-figure=summary]');
  await page.getByRole('button', { name: 'Test vectors' }).click();
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await expect(outcome(page)).toContainText('Cover of weight 22');
  await show(page, 'Matrix');
  await expect(summary).toContainText('20 rows');

  await page.getByRole('navigation').getByRole('button', { name: 'New problem…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Mycielski' }).click();
  await show(page, 'Graph');
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await expect(
    page
      .getByRole('application')
      .getByText(/\bc4\b/)
      .first(),
  ).toBeVisible();
  expect(app.faults).toEqual([]);
});
