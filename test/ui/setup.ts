import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { findChromium } from '../../scripts/on-path.ts';
import { startServer } from './server.ts';

/** Builds the interface into a folder of this run's own, unless FSMFORGE_RENDERER names a built one. */
export default async function setUp() {
  if (!findChromium()) {
    if (process.env.CI) throw new Error('CI needs chromium');
    console.warn('Skipping the checks that need chromium.');
    return undefined;
  }
  const folder = mkdtempSync(join(tmpdir(), 'fsmforge-ui-setup-'));
  if (!process.env.FSMFORGE_RENDERER) {
    const outDir = join(folder, 'renderer');
    await build({ configFile: join(import.meta.dirname, '../../vite.config.js'), build: { outDir } });
    process.env.FSMFORGE_RENDERER = outDir;
  }
  // Every test starts a server from the sources. One that ends in good order leaves their compiled form for the rest.
  process.env.NODE_COMPILE_CACHE ??= join(folder, 'compiled');
  await (await startServer(folder)).stop();
  return () => rmSync(folder, { recursive: true, force: true });
}
