import { baseName } from '../../core/formats/findings.ts';
import { withoutGz } from '../../core/formats/problem-kinds.ts';
import type { ChorePool } from '../jobs/chore-pool.ts';
import type { ImportedProblems } from '../service/api-problems.ts';
import type { ImportOutcome } from '../service/api.ts';
import { failureOf } from '../service/failure.ts';
import type { ImportSource } from './import-sources.ts';
import { addMachine, type NewMachine } from './machines.ts';
import { bareMatrix, declaredProblem, hasMachineEnding } from './problem-import.ts';
import { addProblem, type NewProblem } from './problems.ts';
import type { Store } from './store.ts';

const nameOf = (file: string): string =>
  baseName(withoutGz(file))
    .replace(/\p{Cc}/gu, ' ')
    .trim() || 'machine';

async function decode(chores: ChorePool, { file, read, listed }: ImportSource): Promise<NewMachine | NewProblem> {
  const [bytes, name] = [read(), listed?.name ?? nameOf(file)];
  const mayBeProblem = !hasMachineEnding(file);
  const kind = listed && 'kind' in listed ? listed.kind : undefined;
  const problem = mayBeProblem ? await declaredProblem(bytes, file, kind) : undefined;
  if (problem) return { name, ...problem };
  try {
    return { name, ...(await chores.run('decodeSource', bytes, file)), ...(listed && 'format' in listed && listed) };
  } catch (error) {
    const matrix = mayBeProblem ? await bareMatrix(bytes, file) : undefined;
    if (!matrix) throw error;
    return { name, ...matrix };
  }
}

/** A machine or problem with errors is imported too, to be mended. One refused file does not stop the others. */
export async function importMachines(
  store: Store,
  chores: ChorePool,
  sources: readonly ImportSource[],
): Promise<ImportOutcome & ImportedProblems> {
  const machines: NewMachine[] = [];
  const problems: NewProblem[] = [];
  const refused: ImportOutcome['refused'][number][] = [];
  for (const source of sources) {
    try {
      const found = await decode(chores, source);
      if ('digest' in found) problems.push(found);
      else machines.push(found);
    } catch (error) {
      refused.push({ file: source.file, ...failureOf(error) });
    }
  }
  return store.write(() => ({
    added: machines.map((machine) => addMachine(store, machine)),
    refused,
    ...(problems.length > 0 && { problems: problems.map((problem) => addProblem(store, problem)) }),
  }));
}
