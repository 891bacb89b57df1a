import { wrap, type Remote } from 'comlink';
import { onDestroy } from 'svelte';
import type { Layouts } from './layout.worker.ts';

/** The worker ends with the component that starts it. */
export function startLayouts(): Remote<Layouts> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  onDestroy(() => worker.terminate());
  return wrap<Layouts>(worker);
}
