import type { Page } from '@playwright/test';

/** The pictures of docs/workbench-schemes.md. */
export async function shootSchemes(page: Page, shoot: (name: string) => Promise<void>): Promise<void> {
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  const show = (name: string): Promise<void> => page.getByRole('tab', { name }).click();

  await press('Project');
  await page.locator('#project-menu').getByRole('button', { name: 'Add an example' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Serial link' }).click();
  await page.getByRole('banner').getByText('link', { exact: true }).waitFor();
  await page.getByLabel('Effort').selectOption('low');

  await show('Explore');
  await press('Start exploring');
  await page.getByRole('table', { name: 'Models' }).waitFor();
  await shoot('scheme-explore');

  await show('Flow-chart');
  await page.getByRole('button', { name: /^Virtual call/ }).click();
  await shoot('scheme-chart');

  await show('Simulator');
  await press('request');
  await page.getByLabel('Version of send').selectOption('checked');
  for (const stride of ['Cycle', 'Into', 'Cycle', 'Cycle', 'Cycle']) await press(stride);
  await shoot('scheme-simulator');

  await show('Report');
  await page.getByRole('heading', { name: 'What was not proved' }).waitFor();
  await shoot('scheme-report');
}
