import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { findChromium } from '../../scripts/on-path.ts';

/** Builds the interface into a folder of this run's own, unless FSMFORGE_RENDERER names a built one. */
export default async function setUp() {
  if (!findChromium()) {
    if (process.env.CI) throw new Error('CI needs chromium');
    console.warn('Skipping the checks that need chromium.');
    return undefined;
  }
  if (process.env.FSMFORGE_RENDERER) return undefined;
  const outDir = mkdtempSync(join(tmpdir(), 'fsmforge-renderer-'));
  await build({ configFile: join(import.meta.dirname, '../../vite.config.js'), build: { outDir } });
  process.env.FSMFORGE_RENDERER = outDir;
  return () => rmSync(outDir, { recursive: true, force: true });
}
