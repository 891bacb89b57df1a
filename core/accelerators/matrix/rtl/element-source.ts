import { mux, type Expr } from '../../../rtl/expression.ts';
import type { Module } from '../../../rtl/module.ts';
import type { BytePort } from '../../byte-port.ts';
import { decompressor } from '../../huffman/decompressor.ts';

export interface ElementSource {
  readonly element: Expr;
  readonly valid: Expr;
  readonly wantsByte: Expr;
  /** The matrix has taken its last byte. */
  readonly ended: Expr;
}

/** `taken` is 1 while an element is wanted, and `full` as the last one is stored. */
type Demand = Readonly<Record<'loading' | 'taken' | 'full', Expr>>;

/** It asks for a byte only when an element is wanted, so it takes none past the matrix. */
export function plainElements(module: Module, { rxData, rxValid }: BytePort, demand: Demand): ElementSource {
  const { loading, taken, full } = demand;
  const [byte, left] = [module.register('plain_byte', 8, 'no reset'), module.register('plain_left', 3)];
  const valid = left.any();
  const wantsByte = loading.and(taken, valid.not());
  module.when(taken.and(valid), () => {
    byte.set(byte.slice(2, 6).resized(8));
    left.set(left.sub(1));
  });
  module.when(wantsByte.and(rxValid), () => {
    byte.set(rxData);
    left.set(4);
  });
  module.when(loading.not(), () => left.set(0));
  return { element: byte.slice(0, 2), valid, wantsByte, ended: full };
}

export function plainOrCodedElements(module: Module, port: BytePort, demand: Demand, coded: Expr): ElementSource {
  const plain = plainElements(module, port, { ...demand, loading: demand.loading.and(coded.not()) });
  const decoding = demand.loading.and(coded);
  const inputs = { in_data: port.rxData, in_valid: decoding.and(port.rxValid), out_ready: demand.taken };
  const decoded = module.instance('unpack', decompressor(), inputs);
  return {
    element: mux(coded, decoded.out_element, plain.element),
    valid: decoded.out_valid.or(plain.valid),
    wantsByte: decoding.and(decoded.in_ready).or(plain.wantsByte),
    ended: mux(coded, decoded.finished, plain.ended),
  };
}
