import { mkdtempSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ifProcessEnds } from '../ending.ts';
import { writing } from '../file-errors.ts';

const WITH_CONTENTS = { recursive: true, force: true, maxRetries: 3 };

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), 'fsmforge-')));
  const release = ifProcessEnds(() => rmSync(folder, WITH_CONTENTS));
  try {
    return await work(folder);
  } finally {
    await rm(folder, WITH_CONTENTS).finally(release);
  }
}
