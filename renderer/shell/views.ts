import type { Component } from 'svelte';
import type { ViewId, Workbench } from '../state/workbench.ts';

interface ViewModule {
  readonly default: Component<{ workbench: Workbench }>;
}

type Open = Pick<Workbench, 'kind' | 'machine' | 'run'>;

export interface Tab {
  readonly id: ViewId;
  readonly title: string;
  /** Its folder under views/ and its name, without `View.svelte`. */
  readonly component: string;
}

interface View extends Tab {
  readonly suits: (open: Open) => boolean;
  /** What takes its place for a graph-scheme. */
  readonly instead?: Partial<Tab> & { readonly when: (open: Open) => boolean };
}

const always = (): boolean => true;
const runs = ({ kind }: Open): boolean => kind !== 'library';
const hasModules = ({ kind }: Open): boolean => kind !== 'machine';
const hasStates = ({ kind, machine }: Open): boolean => kind === 'machine' || machine !== undefined;
const showsStack = ({ run }: Open): boolean => run?.result?.scheme?.stack !== undefined;
const showsFlat = (open: Open): boolean => hasStates(open) && !showsStack(open);

export const VIEWS: readonly View[] = [
  { id: 'editor', title: 'Editor', component: 'editor/Editor', suits: always },
  {
    id: 'diagram',
    title: 'Diagram',
    component: 'diagram/Diagram',
    suits: always,
    instead: { when: hasModules, title: 'Flow-chart', component: 'scheme/Chart' },
  },
  { id: 'hypergraph', title: 'Hypergraph', component: 'hypergraph/Hypergraph', suits: hasStates },
  { id: 'map', title: 'Encoding map', component: 'map/Map', suits: hasStates },
  {
    id: 'report',
    title: 'Report',
    component: 'report/Report',
    suits: runs,
    instead: { when: showsStack, component: 'scheme/StackReport' },
  },
  {
    id: 'simulator',
    title: 'Simulator',
    component: 'simulator/Simulator',
    suits: runs,
    instead: { when: hasModules, component: 'scheme/Stepper' },
  },
  { id: 'hdl', title: 'HDL', component: 'hdl/Hdl', suits: runs },
  { id: 'toolchain', title: 'Toolchain', component: 'toolchain/Toolchain', suits: runs },
  {
    id: 'explore',
    title: 'Explore',
    component: 'explore/Explore',
    suits: runs,
    instead: { when: hasModules, component: 'scheme/Models' },
  },
  { id: 'working', title: 'Working', component: 'working/Working', suits: showsFlat },
  { id: 'memory', title: 'Memory', component: 'memory/Memory', suits: showsFlat },
  { id: 'templates', title: 'Templates', component: 'templates/Templates', suits: hasStates },
];

export function tabsFor(open: Open): Tab[] {
  return VIEWS.filter(({ suits }) => suits(open)).map((view) =>
    view.instead?.when(open) ? { ...view, ...view.instead } : view,
  );
}

const MODULES = import.meta.glob<ViewModule>('../views/*/*View.svelte');

export async function loadView(component: string): Promise<ViewModule> {
  return MODULES[`../views/${component}View.svelte`]();
}
