import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './harness.ts';

const WALK = '.i 1\n.o 1\n.r a\n0 a a 0\n1 a b 0\n0 b a 1\n1 b c 0\n- c a 1\n';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const editor = (page) => page.getByRole('textbox', { name: 'Source text' });
const result = (page) => page.getByRole('region', { name: 'Result', exact: true });
const runs = (page) => page.getByRole('list', { name: 'Runs of this machine' }).getByRole('listitem');
const saveStatus = (page) => page.getByRole('status', { name: 'Save status' });
const proved = (page) => expect(result(page)).toContainText('Proved', { timeout: 40_000 });

async function append(page, text) {
  await editor(page).press('Control+End');
  await page.keyboard.insertText(text);
}

async function menu(page, name) {
  await button(page, 'Project').click();
  await page.locator('#project-menu').getByRole('button', { name }).click();
}

async function startLongRun(page) {
  await page.getByLabel('Effort').selectOption('high');
  await button(page, 'Synthesise').click();
  await expect(page.getByRole('list', { name: 'Queue' })).toContainText('Best:', { timeout: 30_000 });
}

test('two clicks lead from an empty application to a proved result', async ({ app }) => {
  await app.page.getByRole('button', { name: 'traffic_light.kiss2' }).click();
  await button(app.page, 'Synthesise').click();
  await proved(app.page);
});

test('create, import, edit, synthesise, cancel, move a state, compare, export and restart', async ({ app, page }) => {
  test.slow();
  const sources = join(app.folder, 'sources');
  mkdirSync(sources);
  writeFileSync(join(sources, 'i2c.fsm'), readFileSync('resources/examples/i2c_master.fsm'));
  await button(page, 'New project…').click();
  await page.getByLabel('Folder', { exact: true }).fill(app.folder);
  await page.getByLabel('Name', { exact: true }).fill('story');
  await button(page, 'Create').click();
  await expect(page.getByRole('heading', { name: 'story' })).toBeVisible();
  await menu(page, 'Import folder');
  await page.getByRole('list', { name: 'Contents' }).getByText('sources').click();
  await expect(page.getByLabel('Folder', { exact: true })).toHaveValue(sources);
  await button(page, 'Import this folder').click();

  await append(page, '# edited\n');
  await page.getByLabel('Effort').selectOption('low');
  await page.keyboard.press('Control+Enter');
  await proved(page);
  await startLongRun(page);
  await button(page, 'Cancel the run of i2c').click();
  await expect(runs(page).first()).toContainText(/LUTs.*cancelled/s, { timeout: 30_000 });

  await app.showView('map');
  await page.getByRole('combobox', { name: 'Codes' }).selectOption('binary');
  const [from, to] = [0, 1].map((i) => page.locator('[data-state]').nth(i));
  await from.dragTo(to);
  await expect(page.getByRole('combobox', { name: 'Codes' })).toHaveValue('draft');
  await app.showView('report');
  await button(page, 'Compare runs').click();
  await expect(page.getByRole('table', { name: 'Runs' })).toContainText('cancelled');

  await menu(page, 'Export project');
  await page.getByLabel('New subfolder').fill('out');
  await button(page, 'Export here').click();
  await expect(page.getByText(/^\s*Exported \d+ files/)).toBeVisible();
  const exported = readdirSync(join(sources, 'out'), { recursive: true }).find((file) => file.endsWith('i2c.fsm'));
  expect(readFileSync(join(sources, 'out', exported), 'utf8')).toContain('# edited');

  await app.restart();
  await expect(runs(page)).toHaveCount(2);
  await expect(page.getByLabel('Effort')).toHaveValue('high');
  await append(page, '# again');
  await expect(editor(page)).toContainText('# edited');
  await expect(result(page)).toContainText('stale');
  await app.showView('map');
  await page.getByRole('combobox', { name: 'Codes' }).selectOption('draft');
});

test('a killed process loses no edit, and its run shows as interrupted', async ({ app, page }) => {
  const { project, machines } = await app.openWith('resources/examples/i2c_master.fsm');
  await append(page, '# before\n');
  await startLongRun(page);
  const whileDown = async () => {
    await append(page, '# meanwhile\n');
    await expect(saveStatus(page)).toHaveText('Not saved');
  };
  await app.restart({ kill: true, keepPage: true, whileDown });
  await expect(saveStatus(page)).toHaveText('Saved');
  await expect(runs(page).first()).toContainText('interrupted');
  expect((await app.call('machine.read', { project, machine: machines[0].id })).text).toContain(
    '# before\n# meanwhile',
  );
});

test('a save that fails says why, keeps the text, and is tried again', async ({ app, page }, info) => {
  const { project, machines } = await app.openWith({ name: 'walk.kiss2', text: WALK });
  const failure = { message: `${project}: the disk is full; free some space, and try again` };
  await page.route('**/machine.save', (route) => route.fulfill({ json: { failure } }));
  await append(page, '# kept');
  await expect(page.getByRole('alert')).toContainText(failure.message);
  await expect(saveStatus(page)).toHaveText('Not saved');
  await expect(editor(page)).toContainText('# kept');
  await page.screenshot({ path: info.outputPath('not-saved.png') });
  await page.unroute('**/machine.save');
  await expect(saveStatus(page)).toHaveText('Saved');
  await expect(page.getByRole('alert')).toBeHidden();
  expect((await app.call('machine.read', { project, machine: machines[0].id })).text).toBe(`${WALK}# kept`);
});

test('two windows follow each other, and a conflict loses neither text', async ({ app, page, context }) => {
  await app.openWith({ name: 'walk.kiss2', text: WALK });
  const other = await context.newPage();
  await other.goto(app.url);
  await append(other, '# first\n');
  await expect(editor(page)).toContainText('# first');

  const held = Promise.withResolvers();
  await page.route('**/machine.save', (route) => held.promise.then(() => route.continue()));
  await append(page, '# mine');
  await append(other, '# theirs');
  await expect(saveStatus(other)).toHaveText('Saved');
  held.resolve();
  await button(page, 'Keep mine').click();
  await expect(editor(other)).toContainText('# mine');

  await button(page, 'Revision history…').click();
  await page.getByRole('list', { name: 'Revisions' }).getByRole('button').nth(2).click();
  await expect(page.getByLabel('Text of the revision')).toHaveValue(/# theirs/);
  await button(page, 'Restore').click();
  await expect(editor(other)).toContainText('# theirs');
  await app.showView('simulator');
  await app.showView('editor');
  await button(page, 'Undo').click();
  await expect(editor(page)).toContainText('# mine');
});

test('a file that is no project gets a message and is left untouched', async ({ app, page }) => {
  const path = join(app.folder, 'notes.fsmproj');
  writeFileSync(path, 'not a database');
  await button(page, 'Open project…').click();
  await page.getByLabel('Folder', { exact: true }).fill(path);
  await button(page, 'Go').click();
  await app.expectToast(/notes\.fsmproj.*project/);
  expect(readFileSync(path, 'utf8')).toBe('not a database');
});

test('the editor completes, reports problems, and shares its state with the table', async ({ app, page }) => {
  await button(page, 'New machine…').click();
  await page.getByLabel('Name', { exact: true }).fill('fresh');
  await button(page, 'Create').click();
  const rows = page.getByRole('list', { name: 'Transitions' }).getByRole('button');
  await rows.first().click();
  await expect(page.locator('.cm-activeLine')).toContainText('start -> RUN');
  await editor(page).getByText('busy = 1').click();
  await expect(rows.last()).toHaveAttribute('aria-current', 'true');
  await append(page, 'state LAST { if done -> ');
  await page.keyboard.type('ID');
  await expect(page.locator('.cm-tooltip-autocomplete')).toContainText('IDLE');
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText('error');
  await page.keyboard.press('Control+Enter');
  await app.expectToast(/fresh\.fsm:/);
});

test('going back to the open machine calls off one that is still loading', async ({ app, page }) => {
  await app.openWith(['first', 'second'].map((name) => ({ name: `${name}.kiss2`, text: `# ${name}\n${WALK}` })));
  await expect(editor(page)).toContainText('# first');
  const held = Promise.withResolvers();
  await page.route('**/machine.read', (route) => held.promise.then(() => route.continue()));
  await button(page, 'second').click();
  await button(page, 'first').click();
  const answered = page.waitForResponse('**/machine.read');
  held.resolve();
  await (await answered).finished();
  await append(page, '# typed');
  await expect(saveStatus(page)).toHaveText('Saved');
  await expect(editor(page)).toContainText('# first');
});

test('a stray text file is not taken for a machine', async ({ app }) => {
  const { project } = await app.call('project.create', {});
  const files = Object.entries({ 'letter.txt': 'Dear reader\n', 'table.txt': WALK }).map(([name, text]) => ({
    name,
    base64: btoa(text),
  }));
  const { added, refused } = await app.call('project.importFiles', { project, files });
  expect([added.map(({ name }) => name), refused.map(({ file }) => file)]).toEqual([['table'], ['letter.txt']]);
});

test('a device target shows its area in cells', async ({ app, page }) => {
  await app.openWith({ name: 'walk.kiss2', text: WALK });
  const { logicCells, luts } = (await app.synthesize({ target: 'ice40' })).result;
  expect(logicCells).not.toBe(luts);
  await expect(result(page)).toContainText(new RegExp(`Cells\\s*${logicCells}\\s`));
  await expect(runs(page)).toContainText(`${logicCells} cells`);
  await app.showView('map');
  await expect(page.locator('[data-figure=logicCells]')).toHaveText(`${logicCells}`);
  await app.showView('report');
  await expect(page.getByRole('row', { name: 'Cells' }).getByRole('cell').first()).toHaveText(`${logicCells}`);
  await button(page, 'Compare runs').click();
  await expect(page.getByRole('group', { name: 'Cells against Depth' })).toBeVisible();
});

test('names stay text in every view', async ({ app, page }) => {
  const text =
    'input go\noutput y = 0\nstate "<img src=x>" { if go -> "=1+1" }\nstate "=1+1" { y = 1\n -> "<img src=x>" }\n';
  await app.openWith({ name: 'odd.fsm', text });
  await button(page, 'Rename machine…').click();
  await page.getByLabel('Name', { exact: true }).fill('<img src=x>');
  await button(page, 'Rename').click();
  await expect(page.getByRole('list', { name: 'Machines' })).toContainText('<img src=x>');
  await app.synthesize();
  for (const view of ['editor', 'diagram', 'hypergraph', 'map', 'report', 'simulator', 'hdl']) {
    await app.showView(view);
    await expect(page.getByRole('tabpanel'), view).toContainText('<img src=x>');
    await expect(page.locator('img[src=x]')).toHaveCount(0);
  }
  await button(page, 'Remove machine…').click();
  await button(page, 'Remove').click();
  await expect(page.getByText('This project has no machines yet.')).toBeVisible();
});
