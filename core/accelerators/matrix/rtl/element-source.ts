import type { Expr } from '../../../rtl/expression.ts';
import type { Module } from '../../../rtl/module.ts';
import type { BytePort } from '../../byte-port.ts';
import type { CoprocessorSize } from '../options.ts';

export interface ElementSource {
  readonly element: Expr;
  readonly valid: Expr;
  readonly wantsByte: Expr;
}

/** Turns bytes into elements. It asks for a byte only when an element is wanted, so it takes none past the matrix. */
export function addElementSource(
  module: Module,
  _size: CoprocessorSize,
  { rxData, rxValid }: BytePort,
  { loading, taken }: Readonly<Record<'loading' | 'coded' | 'taken', Expr>>,
): ElementSource {
  const [byte, left] = [module.register('plain_byte', 8, 'no reset'), module.register('plain_left', 3)];
  const valid = left.any();
  const wantsByte = taken.and(valid.not());
  module.when(taken.and(valid), () => {
    byte.set(byte.slice(2, 6).resized(8));
    left.set(left.sub(1));
  });
  module.when(wantsByte.and(rxValid), () => {
    byte.set(rxData);
    left.set(4);
  });
  module.when(loading.not(), () => left.set(0));
  return { element: byte.slice(0, 2), valid, wantsByte };
}
