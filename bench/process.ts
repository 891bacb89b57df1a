import { spawn } from 'node:child_process';

export interface Finished {
  /** Null if it was killed, as at its time limit. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Wall time, start-up included. */
  readonly seconds: number;
}

export function execute(
  program: string,
  words: readonly string[],
  options: { cwd?: string; timeout?: number; env?: NodeJS.ProcessEnv } = {},
): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(program, words, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    let [stdout, stderr] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    child.on('error', reject);
    child.on('close', (status) => resolve({ status, stdout, stderr, seconds: (performance.now() - start) / 1000 }));
  });
}

/** As `execute`, for a Node script that must succeed. */
export async function runNode(words: readonly string[]): Promise<Finished> {
  const finished = await execute(process.execPath, words);
  if (finished.status !== 0) throw new Error(`a run ended with ${finished.status}:\n${finished.stderr.slice(-2000)}`);
  return finished;
}
