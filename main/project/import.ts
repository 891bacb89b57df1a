import { baseName } from '../../core/formats/findings.ts';
import type { ChorePool } from '../jobs/chore-pool.ts';
import type { ImportOutcome } from '../service/api.ts';
import { failureOf } from '../service/failure.ts';
import type { ImportSource } from './import-sources.ts';
import { addMachine, type NewMachine } from './machines.ts';
import type { Store } from './store.ts';

const nameOf = (file: string): string =>
  baseName(file)
    .replace(/\p{Cc}/gu, ' ')
    .trim() || 'machine';

/** A machine with errors is imported too, so that it can be mended. One refused file does not stop the others. */
export async function importMachines(
  store: Store,
  chores: ChorePool,
  sources: readonly ImportSource[],
): Promise<ImportOutcome> {
  const machines: NewMachine[] = [];
  const refused: ImportOutcome['refused'][number][] = [];
  for (const { file, read, listed } of sources) {
    try {
      const decoded = await chores.run('decodeSource', read(), file);
      machines.push({ name: nameOf(file), ...decoded, ...listed });
    } catch (error) {
      refused.push({ file, ...failureOf(error) });
    }
  }
  return { added: store.write(() => machines.map((machine) => addMachine(store, machine))), refused };
}
