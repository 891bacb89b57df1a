import type { Component } from 'svelte';
import type { ViewId, Workbench } from '../state/workbench.ts';

interface ViewModule {
  readonly default: Component<{ workbench: Workbench }>;
}

export const VIEWS: readonly { readonly id: ViewId; readonly title: string }[] = [
  { id: 'editor', title: 'Editor' },
  { id: 'diagram', title: 'Diagram' },
  { id: 'hypergraph', title: 'Hypergraph' },
  { id: 'map', title: 'Encoding map' },
  { id: 'report', title: 'Report' },
  { id: 'simulator', title: 'Simulator' },
  { id: 'hdl', title: 'HDL' },
  { id: 'toolchain', title: 'Toolchain' },
  { id: 'explore', title: 'Explore' },
  { id: 'working', title: 'Working' },
  { id: 'memory', title: 'Memory' },
  { id: 'templates', title: 'Templates' },
];

const MODULES = import.meta.glob<ViewModule>('../views/*/*View.svelte');

export async function loadView(id: ViewId): Promise<ViewModule> {
  return MODULES[`../views/${id}/${id[0].toUpperCase()}${id.slice(1)}View.svelte`]();
}
