import type { Page } from '@playwright/test';

async function addExample(page: Page, title: string): Promise<void> {
  await page.getByRole('navigation').getByRole('button', { name: 'New problem…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: title }).click();
}

export async function shootProblems(page: Page, shoot: (name: string) => Promise<void>): Promise<void> {
  const show = (name: string): Promise<void> => page.getByRole('tab', { name, exact: true }).click();
  const outcome = page.getByRole('region', { name: 'Outcome' });

  await addExample(page, 'Test vectors');
  await page.getByText('20 rows').waitFor();
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await outcome.getByText('Cover of weight').waitFor();
  await shoot('problem-solve');

  await addExample(page, 'Six pigeons');
  await page.getByText('30 variables').waitFor();
  await page.getByLabel('Solver').selectOption('matrix');
  for (const [label, size] of Object.entries({ Rows: '24', Columns: '12' })) {
    await page.getByLabel(label, { exact: true }).fill(size);
    await page.keyboard.press('Tab');
  }
  await show('Search tree');
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await page.getByRole('button', { name: /^Unsatisfiable/ }).waitFor();
  await shoot('problem-tree');

  await show('Accelerators');
  await page.getByRole('button', { name: 'Start comparing' }).click();
  await outcome.getByRole('status').waitFor();
  await shoot('problem-accelerators');
}
