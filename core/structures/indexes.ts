/** The indexes of the things with each key, in the order in which the keys first appear. */
export function indexesByKey<Key>(keys: readonly Key[]): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  keys.forEach((key, index) => groups.get(key)?.push(index) ?? groups.set(key, [index]));
  return groups;
}
