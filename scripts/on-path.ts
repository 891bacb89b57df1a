import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function locate(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.flatMap((folder) => [join(folder, program), join(folder, `${program}.exe`)]).find(existsSync);
}

export function onPath(program: string): boolean {
  return locate(program) !== undefined;
}

export function findChromium(): string | undefined {
  return ['chromium', 'chromium-browser', 'google-chrome', 'chrome'].map(locate).find(Boolean);
}
