import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from './harness.ts';

const HOSTILE = `.i 2
.o 2
.ilb <img/src=x> go
.ob </svg><script> done
.r =1+1
0- =1+1 =1+1 00
1- =1+1 <img/src=x> 01
-0 <img/src=x> begin 10
-1 <img/src=x> =1+1 11
11 begin =1+1 01
0- begin begin 11
10 begin <img/src=x> 00
`;

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return { url: pathToFileURL(path).href, text: readFileSync(path, 'utf8') };
}

test.beforeEach(async ({ app }) => {
  await app.openWith([{ name: '=cmd.kiss2', text: HOSTILE }]);
  await app.synthesize({ effort: 'low' });
});

test('the report compares runs, and its exports keep names as text', async ({ app, context }) => {
  const { page } = app;
  await app.synthesize({ effort: 'low', target: 'lut4', encoding: 'one-hot' });
  await app.showView('report');
  await expect(page.getByRole('region', { name: 'What was proved' })).toContainText('for every input sequence');
  expect((await saved(page, 'Export state codes as CSV')).text).toMatch(/^"'=1\+1","'[01-]+","reset"\r$/m);

  await button(page, 'Schematic').click();
  await page.locator('svg').getByRole('button', { name: 'lut0' }).click();
  await expect(page.getByLabel('Function')).toContainText('lut0 = ');
  const schematic = await saved(page, 'Export schematic as SVG');

  await button(page, 'Compare runs').click();
  const runs = page.getByRole('table', { name: 'Runs' });
  await expect(runs.getByRole('columnheader')).toHaveText([
    'Run',
    'Status',
    'LUTs',
    'Registers',
    'Depth',
    'Seconds',
    'Target',
    'Encoding',
  ]);
  await page.getByRole('button', { name: /^Run 1: lut6.*Pareto front$/ }).click();
  await expect(button(runs, 'Run 1')).toHaveAttribute('aria-pressed', 'true');
  const plot = await saved(page, 'Export area against depth as SVG');

  await button(page, 'Project totals').click();
  expect((await saved(page, 'Export project totals as CSV')).text).toContain(`"'=cmd","done","lut4",3,`);
  const report = await saved(page, 'Export HTML report');

  const viewer = await context.newPage();
  for (const [{ url }, wanted] of [
    [schematic, '</svg><script>'],
    [plot, 'Pareto front'],
    [report, '<img/src=x>'],
  ]) {
    await viewer.goto(url);
    await expect(viewer.locator('script, img, parsererror, [src], [href]')).toHaveCount(0);
    expect(await viewer.evaluate(() => document.documentElement.textContent)).toContain(wanted);
  }
});

test('the HDL view finds the selected state under its new name, searches, copies and downloads', async ({ app }) => {
  const { page } = app;
  await app.showView('report');
  await button(page.getByRole('table', { name: 'State codes' }), '<img/src=x>').click();
  await app.showView('hdl');
  await expect(page.locator('.cm-state-arm')).toHaveText('img_src_x_1: begin');
  await page.getByRole('button', { name: 'Readable RTL, VHDL' }).click();
  await expect(page.locator('.cm-state-arm')).toHaveText('when img_src_x_1 =>');
  await expect(page.getByRole('region', { name: 'Renamings' })).toContainText('<img/src=x> → img_src_x_1');

  await button(page, 'Find').click();
  await page.keyboard.type('state_next');
  await expect(page.locator('.cm-searchMatch').first()).toHaveText('state_next');
  await page.locator('.cm-state-arm').click();
  await page.keyboard.type('zzz');
  await expect(page.locator('.cm-state-arm')).toHaveText('when img_src_x_1 =>');

  const { text } = await saved(page, 'Download');
  expect(text).toContain('when img_src_x_1 =>');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Copy').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);
});
