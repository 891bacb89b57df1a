import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { dropFile } from './drop-file.ts';

const EXAMPLES = join(import.meta.dirname, '../../resources/examples');

/** The pictures of the memory view, of fuzzy codes and of the templates. It adds two machines to the open project. */
export async function shootMemories(page: Page, shoot: (name: string) => Promise<void>): Promise<void> {
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  const show = (view: string): Promise<void> => page.locator(`[data-view="${view}"]`).click();

  for (const name of ['traffic_light.kiss2', 'uart_rx.fsm']) await dropFile(page, join(EXAMPLES, name));
  await page.getByLabel('Effort').selectOption('low');
  await show('memory');
  await press('1 block RAM');
  await page.getByRole('listbox', { name: /^Words of/ }).waitFor();
  await page.getByText('Imported').last().waitFor({ state: 'hidden' });
  await shoot('memory');

  await page.getByLabel(/^Structure/).selectOption('fuzzy');
  await press('Synthesise');
  await show('map');
  await page.getByText('Solid: stored code').waitFor();
  await page.getByLabel('State', { exact: true }).selectOption({ label: 'START' });
  await shoot('fuzzy-codes');

  await show('templates');
  await press('New template…');
  await page.getByRole('dialog').getByLabel('All machines').uncheck();
  for (const name of ['traffic_light', 'uart_rx']) await page.getByRole('dialog').getByLabel(name).first().check();
  await press('Size the template');
  await page.getByText('✓ Proved on').waitFor();
  await shoot('templates');
}
