import { expect, test } from './harness.ts';

const HOSTILE = '<img/src=x>';
const ROWS = [
  '0 a b 00',
  '1 a c 00',
  '0 b a 01',
  '1 b d 01',
  '0 c d 10',
  `1 c ${HOSTILE} 10`,
  '- d a 11',
  `- ${HOSTILE} b 00`,
];
const MACHINE = { name: 'walk.kiss2', text: `.i 1\n.o 2\n.r a\n${ROWS.join('\n')}\n` };

const cell = (page, code) => page.locator(`[data-code="${code}"]`);
const state = (page, name) => page.locator(`[data-state="${name}"]`).first();
const button = (page, name) => page.getByRole('button', { name, exact: true });
const codes = (page) => page.getByRole('combobox', { name: 'Codes' });

test('states are moved, swapped, pinned and arranged, and the draft is synthesised and kept', async ({ app, page }) => {
  const { project, machines } = await app.openWith([MACHINE]);
  await app.showView('map');
  await expect(cell(page, '100')).toHaveText(HOSTILE);
  await expect(page.getByText('3 of 8 codes unused')).toBeVisible();
  await expect(page.locator('[data-figure=satisfied]')).toHaveText('0/4');

  await state(page, 'c').dragTo(cell(page, '101'));
  await expect(cell(page, '101')).toHaveText('c');
  await expect(codes(page)).toHaveValue('draft');
  await expect(page.locator('[data-change=satisfied]')).toHaveText('+1');
  await expect(page.locator('[data-change=luts]')).toHaveText(/[+−±]\d/);

  await state(page, 'a').dragTo(cell(page, '101'));
  await expect(cell(page, '000')).toHaveText('c');
  await page.keyboard.press('Control+z');
  await expect(cell(page, '000')).toHaveText('a');
  await page.keyboard.press('Shift+ArrowLeft');
  await expect(cell(page, '010')).toHaveText('a');
  await page.keyboard.press('p');
  await button(page, 'One bit more').click();
  await button(page, 'Arrange the rest').click();
  await expect(page.locator('[data-figure=satisfied]')).toHaveText('4/4');
  await expect(cell(page, '0010')).toHaveAccessibleName('0010: a (pinned)');

  await button(page, 'Synthesise with these codes').click();
  const runs = () => app.call('run.list', { project, machine: machines[0].id });
  await expect.poll(async () => (await runs())[0]?.status, { timeout: 30_000 }).toBe('done');
  expect((await app.call('run.design', { project, run: (await runs())[0].id })).codes[0]).toEqual(['0010']);

  await app.restart();
  await app.showView('map');
  await codes(page).selectOption('draft');
  await expect(cell(page, '0010')).toHaveAccessibleName('0010: a (pinned)');
});

test('the hypergraph judges the chosen codes, and shares its selection', async ({ app, page }) => {
  await app.openWith([MACHINE]);
  await app.showView('hypergraph');
  await expect(page.getByText('0 of 4 hyperedges satisfied')).toBeVisible();
  const list = page.getByRole('listbox', { name: 'Hyperedges' });
  await list.getByRole('option', { name: 'After a' }).click();
  await expect(page.getByRole('region', { name: 'Chosen hyperedge' })).toContainText(/0--\s+Also in it\s+a, d/);
  await page.getByRole('searchbox', { name: 'Filter hyperedges' }).fill('img');
  await expect(list.getByRole('option')).toHaveCount(1);
  await codes(page).selectOption('one-hot');
  await expect(page.getByText('4 of 4 hyperedges satisfied')).toBeVisible();

  await state(page, 'b').click();
  await app.showView('map');
  await expect(cell(page, '00010')).toHaveAttribute('aria-selected', 'true');
});
