// A problem's text is kept as UTF-8, in gzip.
import { createHash } from 'node:crypto';
import { pack } from './artefacts.ts';

export interface PackedText {
  readonly digest: string;
  readonly bytes: number;
  readonly data: Buffer;
}

export async function packText(text: string | Uint8Array): Promise<PackedText> {
  const digest = createHash('sha256').update(text).digest('hex');
  return { digest, bytes: Buffer.byteLength(text), data: await pack(text) };
}
