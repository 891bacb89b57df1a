import { readFileSync } from 'node:fs';
import { generateController } from '../../bench/generate.ts';
import { expect, test } from './harness.ts';

const DOOR = {
  name: 'door.fsm',
  text: 'input push, code[1:0]\noutput open\n\nstate SHUT {\n  if push && code == 2 -> OPEN # the secret\n}\n\nstate OPEN {\n  open = 1\n  if !push -> SHUT\n}\n',
};
const upload = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('the diagram edits the text, and refuses with a reason', async ({ app, page }) => {
  const { project, machines } = await app.openWith([DOOR]);
  const saved = async () => (await app.call('machine.read', { project, machine: machines[0].id })).text;
  const dialog = page.getByRole('dialog');
  await app.showView('diagram');

  await page.getByRole('button', { name: 'Add state' }).click();
  await dialog.getByLabel('Name').fill('<img src=x>');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: '<img src=x>, unreachable' })).toBeVisible();

  await page.getByRole('button', { name: 'Add transition' }).click();
  await dialog.getByLabel('From').selectOption('OPEN');
  await dialog.getByLabel('To', { exact: true }).selectOption('<img src=x>');
  await dialog.getByLabel('Condition').fill('cod == 3');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText("'cod'");
  await dialog.getByLabel('Condition').fill('code == 3');
  await page.keyboard.press('Enter');
  await expect.poll(saved).toContain('  if !push -> SHUT\n  else if code == 3 -> "<img src=x>"\n');

  await expect(page.getByRole('list', { name: 'Incoming' })).toContainText('else if code == 3');
  await page
    .getByRole('complementary', { name: 'Inspector' })
    .getByRole('button', { name: 'Remove', exact: true })
    .click();
  await expect.poll(saved).toBe(DOOR.text);
});

test('50 states are all in sight and legible, and so is their detail', async ({ app, page }) => {
  await app.openWith([{ name: 'mid.kiss2', text: generateController(1, { states: 50, inputs: 6, outputs: 6 }) }]);
  await app.showView('diagram');
  const states = page.locator('[data-state]');
  const letterSize = () =>
    states
      .first()
      .locator('.name')
      .evaluate((name) => name.getScreenCTM().a * parseFloat(getComputedStyle(name).fontSize));
  await expect(states).toHaveCount(50);
  for (const state of await states.all()) await expect(state).toBeInViewport();
  expect(await letterSize()).toBeGreaterThan(10);
  await page.getByRole('button', { name: 'Detail' }).click();
  await expect(page.locator('.label').first()).toBeAttached();
  await expect(page.getByRole('button', { name: 'reset state' })).toBeInViewport();
  expect(await letterSize()).toBeGreaterThan(10);
});

test('a state is found among 500', async ({ app, page }) => {
  await app.openWith([{ name: 'big.kiss2', text: generateController(1, { states: 500, inputs: 12, outputs: 10 }) }]);
  await app.showView('diagram');
  const state = page.locator('[data-state]').nth(321);
  await page.getByLabel('Find a state').fill(await state.getAttribute('data-state'));
  await page.keyboard.press('Enter');
  await expect(state).toHaveAttribute('aria-pressed', 'true');
  await expect(state).toBeInViewport();
  await expect.poll(async () => (await state.boundingBox()).height).toBeGreaterThan(20);
});

test('the simulator steps, saves and opens a counterexample', async ({ app, page }) => {
  await app.openWith([DOOR]);
  await app.showView('simulator');
  const active = page.locator('[data-active-state]');
  await expect(active).toHaveText('SHUT');
  for (const key of ['1', '2', 'ArrowRight']) await page.keyboard.press(key);
  await expect(active).toHaveText('OPEN');
  await page.getByRole('button', { name: '→ SHUT' }).click();
  await expect(active).toHaveText('SHUT');
  await page.getByRole('button', { name: 'Back', exact: true }).click();
  await expect(page.locator('[data-lane="open"] output')).toHaveText('1');

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save VCD' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/sSHUT[^]*sOPEN[^]*sSHUT/);

  await page.getByRole('button', { name: 'Verify a BLIF circuit' }).click();
  const stuck = '.model door\n.inputs push code[1] code[0]\n.outputs open\n.names open\n.end\n';
  await page.getByRole('dialog').getByLabel('Circuit').setInputFiles(upload('stuck.blif', stuck));
  await page.getByRole('button', { name: 'Verify', exact: true }).click();
  await expect(page.getByText('In cycle 2, open should be 1')).toBeVisible();
  await expect(page.locator('.faulty')).toHaveAttribute('data-lane', 'open');

  await app.showView('diagram');
  await expect(page.locator('[data-state="OPEN"]')).toHaveAttribute('aria-pressed', 'true');
});

test('the simulator says where a vector file leaves the specification', async ({ app, page }) => {
  await app.openWith([{ name: 'gap.kiss2', text: '1 a b 0\n0 b a 1\n' }]);
  await app.showView('simulator');
  await page.getByLabel('Vector file').setInputFiles(upload('run.txt', '1\n1\n0\n'));
  await expect(page.getByText('Unspecified after cycle 2.')).toBeVisible();
  await page.keyboard.press('End');
  await expect(page.locator('[data-active-state]')).toHaveText('unspecified');
});
