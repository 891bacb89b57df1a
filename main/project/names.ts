// Machines have names that differ from each other, and so have problems.
import { ProjectError } from './errors.ts';
import type { Store } from './store.ts';

type Named = 'machine' | 'problem';

/** The name itself, else with the first number from 2 that makes it free. */
export function numbered(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name}_${number}`;
  return free;
}

const holderOf = (store: Store, kind: Named, name: string): number | undefined =>
  store.get<{ id: number }>(`SELECT id FROM ${kind}s WHERE name = ?`, name)?.id;

export const freeName = (store: Store, kind: Named, name: string): string =>
  numbered(name, (one) => holderOf(store, kind, one) !== undefined);

export function rename(store: Store, kind: Named, id: number, name: string): void {
  if ((holderOf(store, kind, name) ?? id) !== id)
    throw new ProjectError(store.path, 'name-taken', `there is a ${kind} '${name}' already`, 'choose another name');
  store.change(`UPDATE ${kind}s SET name = ? WHERE id = ?`, name, id);
}
