import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { basename, parse } from 'node:path';

/** Drops a machine's file on the window, and waits until it is the one shown. */
export async function dropFile(page: Page, file: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    `{ const transfer = new DataTransfer();
       transfer.items.add(new File([${JSON.stringify(readFileSync(file, 'utf8'))}], ${JSON.stringify(basename(file))}));
       transfer }`,
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await page.getByRole('banner').getByText(parse(file).name, { exact: true }).waitFor();
}
