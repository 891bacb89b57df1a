import type { MachineEntry } from '../../main/service/api.ts';
import type { Session } from './session.ts';

/** By then a view has drawn itself, or says what it waits for, as in "Laying out…". */
const DWELL_MS = 300;

/** Visits every view and every page of the report for each machine, then types. Gives each step's longest task. */
export async function tour(session: Session, machines: readonly MachineEntry[]): Promise<Map<string, number>> {
  const { page } = session;
  const longest = new Map<string, number>();
  const step = async (what: string, action: () => Promise<void>): Promise<void> => {
    await action();
    await page.waitForTimeout(DWELL_MS);
    await page
      .locator('[role=tabpanel]')
      .getByText(/^\s*\w+ing\b.*…\s*$/)
      .first()
      .waitFor({ state: 'hidden' });
    longest.set(what, Math.max(longest.get(what) ?? 0, await session.longestPageTask()));
  };

  await session.longestPageTask();
  for (const { name } of machines) {
    await step('opening a machine', async () => {
      await page.getByLabel('Filter machines').fill(name);
      await page.getByRole('navigation').getByText(name, { exact: true }).click();
    });
    for (const tab of await page.locator('[data-view]').all()) {
      await step(`${await tab.getAttribute('data-view')} view`, async () => {
        await tab.click();
        await page.locator('[role=tabpanel] > *').first().waitFor();
      });
      const pages = await page.getByRole('group', { name: 'Pages of the report' }).getByRole('button').all();
      for (const button of pages.toReversed()) await step(`report: ${await button.innerText()}`, () => button.click());
    }
    await step('editor view', () => page.locator('[data-view=editor]').click());
    await step('typing', async () => {
      await page.locator('.cm-content:visible').focus();
      await page.keyboard.type('# typed while the workers are busy\n', { delay: 60 });
    });
  }
  return longest;
}
