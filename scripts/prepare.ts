// npm runs this after an install, for an install from git, and on the first `npx fsmforge` in a checkout. That last
// must not replace a build that may be in use.
import { existsSync } from 'node:fs';
import { join } from 'node:path';

await (existsSync(join(import.meta.dirname, '../dist')) ? import('./build-kernel.ts') : import('./build.ts'));
