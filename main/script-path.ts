import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A script below `main/`, for a thread or a process. It is TypeScript in the sources and JavaScript in the build, as this file is. */
export function scriptPath(name: string): string {
  return fileURLToPath(new URL(name + extname(import.meta.url), import.meta.url));
}
