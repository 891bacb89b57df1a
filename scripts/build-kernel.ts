// Compiles kernel/ and writes it as a TypeScript module, so that core/ loads it without a file system or a bundler.
import asc from 'assemblyscript/asc';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const target = join(root, 'core/logic/optimiser/kernel-binary.ts');
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];
const { error } = await asc.main(['kernel/index.ts', '--baseDir', root, '--outFile', 'kernel.wasm', ...flags], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    if (typeof contents === 'string') return;
    const declaration = `export const KERNEL_BINARY: Uint8Array = Uint8Array.from([${contents.join(',')}]);\n`;
    const source = `// Made by scripts/build-kernel.ts.\n${declaration}`;
    // The linter or the type checker may be reading it.
    if (!existsSync(target) || readFileSync(target, 'utf8') !== source) writeFileSync(target, source);
  },
});
if (error) throw error;
