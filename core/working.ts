/** How a method reached its result, as plain data that the terminal, the report and the workbench all can show. */
export type WorkingPart = { readonly title: string } & (
  | {
      readonly kind: 'table';
      readonly columns: readonly string[];
      readonly rows: readonly (readonly (string | number)[])[];
    }
  /** Sets of states by name: the blocks of a partition, or with `against` the two sides of dichotomies. */
  | { readonly kind: 'sets'; readonly sets: readonly StateSet[] }
  /** Figures over the steps of a search. */
  | { readonly kind: 'progress'; readonly step: string; readonly series: readonly Series[] }
  | { readonly kind: 'blocks'; readonly blocks: readonly Block[]; readonly wires: readonly Wire[] }
);

export interface StateSet {
  readonly label: string;
  readonly states: readonly string[];
  readonly against?: readonly string[];
}

export interface Series {
  readonly label: string;
  readonly values: readonly number[];
}

/** A box of a block diagram, as the method built it. */
export interface Block {
  readonly name: string;
  readonly kind: 'port' | 'logic' | 'register' | 'memory';
  readonly luts?: number;
  /** Of a memory; with no block RAMs, it lies in LUTs. */
  readonly size?: { readonly words: number; readonly width: number; readonly brams: number };
}

export interface Wire {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly width: number;
}
