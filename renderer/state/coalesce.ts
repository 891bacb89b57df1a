/** Runs work one at a time. Calls made meanwhile share one more run, so that the last always sees the latest state. */
export function coalesce(work: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let waiting: Promise<void> | undefined;
  const begin = (): Promise<void> => {
    waiting = undefined;
    return work();
  };
  return () => (waiting ??= last = last.then(begin, begin));
}
