import { readFileSync } from 'node:fs';
import { onPath } from '../../scripts/on-path.ts';
import { expect, test } from './harness.ts';

const REPORT = {
  utilization: { ICESTORM_LC: { used: 77, available: 7680 } },
  fmax: { clk: { achieved: 123.4, constraint: 50 } },
};

test('a generic design goes to a device, through the tools, to a chart and a bitstream', async ({ app }, info) => {
  test.skip(!onPath('nextpnr-ice40'), 'nextpnr-ice40 is not on PATH');
  test.setTimeout(180_000);
  const { page } = app;
  const slow = { timeout: 90_000 };
  const button = (name) => page.getByRole('button', { name, exact: true });
  const shoot = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) });
  await app.openWith('resources/examples/uart_rx.fsm');
  await page.getByLabel('Effort').selectOption('low');
  await app.showView('toolchain');

  await button('Tools').click();
  await expect(page.getByRole('table', { name: 'Tools' })).toContainText('/nextpnr-ice40');
  await expect(page.getByRole('row', { name: /Vivado/ })).toContainText('Stand-ins only');
  await shoot('tools');
  await button('Runs').click();
  await button('Synthesise for this family').click();

  await page.getByLabel('Clock, MHz').fill('1500', slow);
  await button('Place and route').click();
  await expect(button('Cancel')).toBeVisible();
  // The run and the form outlast the view.
  await app.showView('editor');
  await app.showView('toolchain');
  await expect(page.getByLabel('Clock, MHz')).toHaveValue('1500');
  const cells = page.getByRole('table', { name: 'Cells' });
  await expect(cells).toContainText("× the textbook's", slow);
  const outcome = page.getByRole('region', { name: 'Outcome' });
  await expect(outcome.getByRole('alert')).toContainText(/fails timing at 1500 MHz.*FAIL at 1500/s);
  const [, counted] = /ICESTORM_LC: +(\d+)\//.exec(await page.getByRole('log', { name: 'Log' }).textContent());
  await expect(cells.getByRole('row', { name: 'Routed' }).getByRole('cell').last()).toHaveText(counted);
  await shoot('routed');

  const [saved] = await Promise.all([page.waitForEvent('download'), button('Save bitstream').click()]);
  expect(saved.suggestedFilename()).toBe('uart_rx.bin');
  expect(readFileSync(await saved.path()).includes(Buffer.from([0x7e, 0xaa, 0x99, 0x7e]))).toBe(true);

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], '<b>far.json'));
    return transfer;
  }, JSON.stringify(REPORT));
  await page.getByRole('region', { name: 'Reports from elsewhere' }).dispatchEvent('drop', { dataTransfer });
  await expect(outcome).toContainText(/<b>far\.json.*77 cells · 123\.4 MHz/s);
  await expect(page.getByRole('heading', { name: 'Toolchain runs (3)' })).toBeVisible();
});
