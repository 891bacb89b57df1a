/** How far a search for a minimum has come. */
export interface Bounds {
  /** The cost of the best answer so far, and a cost that no answer goes below. */
  readonly best: number;
  readonly lowerBound: number;
  /** The nodes of the search tree so far. */
  readonly nodes: number;
}

export interface OptimumControl {
  readonly seed?: number;
  /** Once this is true, the best answer so far is returned, with its bound. */
  readonly shouldStop?: () => boolean;
  readonly onProgress?: (bounds: Bounds) => void;
}
