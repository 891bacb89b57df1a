import { wrap, type Remote } from 'comlink';
import { onDestroy } from 'svelte';

/** The tasks that a worker exposes. Call it while a component starts: the worker ends with that component. */
export function tasksOf<Tasks>(worker: Worker): Remote<Tasks> {
  onDestroy(() => worker.terminate());
  return wrap<Tasks>(worker);
}
