import type { ProblemKind } from '../../core/formats/problem-kinds.ts';

export type TabId = 'text' | 'solve' | 'hypergraph' | 'matrix' | 'graph' | 'tree' | 'accelerators';

interface Tab {
  readonly id: TabId;
  readonly title: string;
  /** All, unless given. */
  readonly kinds?: readonly ProblemKind[];
}

const TABS: readonly Tab[] = [
  { id: 'text', title: 'Text' },
  { id: 'solve', title: 'Solve' },
  { id: 'hypergraph', title: 'Hypergraph', kinds: ['sat'] },
  { id: 'matrix', title: 'Matrix', kinds: ['sat', 'cover'] },
  { id: 'graph', title: 'Graph', kinds: ['color'] },
  { id: 'tree', title: 'Search tree' },
  { id: 'accelerators', title: 'Accelerators', kinds: ['sat'] },
];

export const tabsOf = (kind: ProblemKind): Tab[] => TABS.filter(({ kinds }) => kinds?.includes(kind) ?? true);
