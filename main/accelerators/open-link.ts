import type { Link } from '../../core/accelerators/architecture.ts';
import { ToolError } from '../toolchains/toolchain.ts';

/** A link that holds a process or a device. */
export interface OpenLink extends Link {
  close(): Promise<void>;
}

/** Hardware that works in slices hands back within this time, and its host then keeps the best answer so far. */
const GRACE_MS = 500;

/** Whether to give a link up, because a stop was asked for a while ago. */
export function afterGrace(shouldStop?: () => boolean): () => boolean {
  let askedAt: number | undefined;
  return () => {
    if (shouldStop?.()) askedAt ??= performance.now();
    return askedAt !== undefined && performance.now() - askedAt >= GRACE_MS;
  };
}

export function linkFailure(message: string, fix: string, lines: readonly string[] = []): ToolError {
  return new ToolError({ kind: 'tool-failed', message, fix, lines });
}

export async function using<Result>(link: OpenLink, work: (link: Link) => Promise<Result>): Promise<Result> {
  try {
    return await work(link);
  } finally {
    await link.close();
  }
}
