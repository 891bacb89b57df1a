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

/** "Blocks" is short for a column's head; a structure has blocks too, so anywhere else they are named in full. */
export const figureLabel = (id: FigureId): string => (id === 'brams' ? 'Block RAMs' : FIGURE_TITLES[id]);
