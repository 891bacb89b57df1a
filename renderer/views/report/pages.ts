import type { Component } from 'svelte';
import type { Workbench } from '../../state/workbench.ts';
import BudgetPage from './BudgetPage.svelte';
import ProjectPage from './ProjectPage.svelte';
import RunsPage from './RunsPage.svelte';
import SchematicPage from './SchematicPage.svelte';
import SummaryPage from './SummaryPage.svelte';

export interface Page {
  readonly title: string;
  readonly component: Component<{ workbench: Workbench }>;
  /** Whether it has nothing to show until the open machine has a result. */
  readonly needsResult: boolean;
}

export const PAGES: readonly Page[] = [
  { title: 'Summary', component: SummaryPage, needsResult: true },
  { title: 'Schematic', component: SchematicPage, needsResult: true },
  { title: 'Compare runs', component: RunsPage, needsResult: true },
  { title: 'Project totals', component: ProjectPage, needsResult: false },
  { title: 'Budget', component: BudgetPage, needsResult: false },
];
