import { mux, type Expr } from '../../../rtl/expression.ts';
import { bitsFor, shiftedUp } from '../../../rtl/gadgets.ts';
import type { Module, Wire } from '../../../rtl/module.ts';
import type { CoprocessorSize } from '../options.ts';
import type { Arguments } from '../protocol.ts';

/** A ternary vector. */
export interface Planes {
  readonly zeros: Expr;
  readonly ones: Expr;
}

export interface Store {
  /** The row and the column that these name can be read in the next cycle. */
  readonly rowAddress: Wire;
  readonly columnAddress: Wire;
  readonly row: Planes;
  readonly column: Planes;
  /** Takes the element on offer. */
  readonly ready: Expr;
  /** 1 as an element of row 0 is stored; as a row ends; and as the matrix ends. */
  readonly columnArrives: Expr;
  readonly rowArrives: Expr;
  readonly done: Expr;
  readonly isLive: Expr;
  readonly isFavourite: Expr;
}

/**
 * The matrix and its transpose. Each element is shifted into the row that is being gathered, and into its column's word
 * of the transpose: read in one cycle, written in the next. What is left of earlier matrices lies outside the masks.
 */
export function addStore(
  module: Module,
  { rows, columns }: CoprocessorSize,
  header: Arguments<'matrix', Expr>,
  { begin, loading, valid, element }: Readonly<Record<'begin' | 'loading' | 'valid' | 'element', Expr>>,
): Store {
  const [rowBits, columnBits] = [bitsFor(rows - 1), bitsFor(columns - 1)];
  const [rowAddress, columnAddress] = [module.wire('next_row', rowBits), module.wire('next_column', columnBits)];
  const atRow = module.register('load_row', rowBits);
  const atColumn = module.register('load_column', columnBits);
  const held = module.register('load_element', 2, 'no reset');
  const storing = module.register('storing');
  const ready = loading.and(storing.not());
  const rowArrives = module.named('row_arrives', storing.and(atColumn.eq(0)));
  storing.set(ready.and(valid));
  held.set(element);
  module.when(storing, () => atColumn.set(atColumn.sub(1)));
  module.when(rowArrives, () => atRow.set(atRow.sub(1)));
  module.when(begin.or(rowArrives), () => atColumn.set(header.lastColumn.resized(columnBits)));
  module.when(begin, () => atRow.set(header.lastRow.resized(rowBits)));

  const [zeros, ones] = ['zeros', 'ones'].map((plane, bit) => {
    const gathered = module.register(`gathered_${plane}`, columns, 'no reset');
    const matrix = module.memory(`matrix_${plane}`, rowBits, columns, { readsApart: true });
    const transpose = module.memory(`transpose_${plane}`, columnBits, rows, { readsApart: true });
    const column = transpose.read(mux(loading, atColumn, columnAddress));
    module.when(storing, () => {
      gathered.set(shiftedUp(gathered, held.bit(bit)));
      transpose.write(atColumn, shiftedUp(column, held.bit(bit)));
    });
    module.when(rowArrives, () => matrix.write(atRow, shiftedUp(gathered, held.bit(bit))));
    return { row: matrix.read(rowAddress), column };
  });
  return {
    rowAddress,
    columnAddress,
    row: { zeros: zeros.row, ones: ones.row },
    column: { zeros: zeros.column, ones: ones.column },
    ready,
    columnArrives: storing.and(atRow.eq(0)),
    rowArrives,
    done: rowArrives.and(atRow.eq(0)),
    isLive: atColumn.resized(header.firstLive.width).lt(header.firstLive).not(),
    isFavourite: atRow.resized(header.firstFavourite.width).lt(header.firstFavourite).not(),
  };
}
