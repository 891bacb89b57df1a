import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { ProjectError } from '../project/errors.ts';

/** Styles may be inline because the editor makes its own; with no source but ourselves, they can leak nothing. */
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** On every answer of both hosts. */
export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  'Content-Security-Policy': CONTENT_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cache-Control': 'no-store',
};

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

export interface Asset {
  readonly type: string;
  readonly bytes: Buffer;
}

/** By the path of their address. A request only ever picks a key, so it cannot name another file. */
export type Assets = ReadonlyMap<string, Asset>;

function builtFolder(): string {
  return join(dirname(createRequire(import.meta.url).resolve('fsmforge/package.json')), 'dist', 'renderer');
}

function filesIn(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(root, `${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  );
}

export function loadAssets(folder = process.env.FSMFORGE_RENDERER || builtFolder()): Assets {
  if (!existsSync(join(folder, 'index.html')))
    throw new ProjectError(folder, 'not-built', 'the interface has not been built', 'run `npm run build`');
  const assets = new Map<string, Asset>();
  for (const name of filesIn(folder)) {
    const type = MEDIA_TYPES[extname(name)];
    if (type) assets.set(name === '/index.html' ? '/' : name, { type, bytes: readFileSync(join(folder, name)) });
  }
  return assets;
}
