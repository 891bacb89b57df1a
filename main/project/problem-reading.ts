import { readAnyProblem, type ProblemKind, type ProblemReading } from '../../core/formats/problem-kinds.ts';
import { WorkerPool } from '../jobs/pool.ts';
import { scriptPath } from '../script-path.ts';

interface Text {
  readonly kind: ProblemKind;
  readonly bytes: Uint8Array;
  readonly file: string;
}

/** Less than this is read sooner than a thread starts. */
const SMALL_BYTES = 50_000;

export const readNow = ({ kind, bytes, file }: Text): ProblemReading => readAnyProblem(kind, bytes, file);

/** Reads a large text on a thread of its own. */
export async function readAside(text: Text): Promise<ProblemReading> {
  if (text.bytes.length < SMALL_BYTES) return readNow(text);
  const pool = new WorkerPool<Text, ProblemReading>(scriptPath('project/problem-worker'), 1);
  try {
    return await pool.createJob().run(text);
  } finally {
    await pool.close();
  }
}
