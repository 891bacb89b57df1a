/** A table as plain data, for the screen, CSV and HTML alike. */
export interface Table<Key = string | number> {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row<Key>[];
  readonly total?: readonly Cell[];
}

export interface Column {
  readonly title: string;
  /** A `change` is in per cent; `bits` is text that only looks like a number. */
  readonly kind: 'text' | 'number' | 'change' | 'bits';
}

export type Cell = string | number | undefined;

export interface Row<Key> {
  readonly key: Key;
  readonly cells: readonly Cell[];
  /** The columns in which no comparable row is better. */
  readonly best?: readonly number[];
  /** The columns to draw attention to. Their text must say why. */
  readonly faults?: readonly number[];
  readonly stale?: boolean;
}

export const BEST_MARK = '★';

export function columns(kind: Column['kind'], ...titles: string[]): Column[] {
  return titles.map((title) => ({ title, kind }));
}

export function cellText(cell: Cell, { kind }: Column): string {
  if (cell === undefined) return '';
  if (kind !== 'change' || typeof cell === 'string') return String(cell);
  return `${cell > 0 ? '+' : cell < 0 ? '−' : ''}${Math.abs(cell)}%`;
}
