/** The figures of a circuit under the names that the command line gives their columns. */
export const FIGURE_TITLES = {
  logicCells: 'Cells',
  luts: 'LUTs',
  ffs: 'Registers',
  depth: 'Depth',
  brams: 'Blocks',
  memoryBits: 'Memory bits',
  latency: 'Latency',
} as const;

export type FigureId = keyof typeof FIGURE_TITLES;

/** For a row or an axis. "Blocks" is the short form, and a structure has blocks too. */
export const figureLabel = (id: FigureId): string => (id === 'brams' ? 'Block RAMs' : FIGURE_TITLES[id]);
