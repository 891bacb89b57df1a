import { expect, test } from './harness.ts';

test('a graph-scheme is drawn, stepped through and built, and follows its library', async ({ app }) => {
  test.slow();
  const { page } = app;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const stack = page.getByRole('list', { name: 'Stack' }).getByRole('listitem');
  await page.getByRole('button', { name: 'Serial link' }).click();
  await expect(page.getByText('needs a stack machine')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Hypergraph' })).toBeHidden();
  await page.getByLabel('Effort').selectOption('low');
  await page.getByLabel('Structure').selectOption('return-stack');
  await button('Synthesise').click();

  await app.showView('simulator');
  await button('request').click();
  await page.getByLabel('Version of send').selectOption('checked');
  await button('Into').click();
  await expect(stack).toHaveText([/send\.checked/, /main/]);
  await expect(page.getByRole('button', { name: 'Operation: rewind' })).toHaveAttribute('aria-current', 'true');
  await button('Out').click();
  await expect(page.getByRole('status', { name: 'Position' })).toContainText('goes round a loop');
  for (const name of ['byte_sent', 'Out', 'ack', 'Over']) await button(name).click();
  await expect(page.getByLabel('Return value')).toHaveText('accepted() = 1');

  await app.showView('report');
  await expect(page.getByRole('table', { name: 'Figures' })).toContainText('Return stack, Mealy', { timeout: 60_000 });
  await app.showView('hdl');
  await expect(page.getByRole('tabpanel')).toContainText('bind_write');

  await app.showView('diagram');
  await button('Operation: sent').click();
  for (const name of ['Edit…', 'Insert after']) await button(name).click();
  await page.getByRole('dialog').getByLabel('Text').fill('call rest');
  for (const name of ['Apply', 'Add the module rest']) await button(name).click();
  await expect(button('Call: rest')).toBeVisible();
  await page.getByRole('button', { name: /^Logic function/ }).dblclick();
  await page.getByRole('group', { name: 'function accepted' }).getByRole('button', { name: 'Begin' }).click();
  await button('Source: line.fsm:14').click();
  await expect(page.getByText('A library, checked as part of link')).toBeVisible();
  await expect(page.locator('.cm-activeLine')).toHaveText('function accepted {');
  await page.keyboard.press('End');
  await page.keyboard.insertText(' call nothing;');
  await page.getByRole('button', { name: /^link/ }).click();
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText('line.fsm:14:');
});
