import { concat, constant, mux } from '../../rtl/expression.ts';
import { shiftedUp } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { DONT_CARE, END, FIRST_RUN, RUN_BITS, SYMBOL_BITS } from './code.ts';

/**
 * The unit that undoes `compress`. Bytes enter by `in_data`, `in_valid` and `in_ready`; elements leave by
 * `out_element` (2 bits), `out_valid` and `out_ready`, a run at one a cycle. `finished` is 1 for one cycle after the
 * last element has left. Until then it asks for no byte beyond the stream's; after it, the next byte starts a new one.
 */
export function decompressor(): Module {
  const module = new Module('decompressor', 'Turns a Huffman-coded stream of bytes into ternary elements.');
  const [data, valid, taken] = [module.input('in_data', 8), module.input('in_valid'), module.input('out_ready')];
  const phase = module.states('phase', ['node', 'leaf', 'storing', 'code', 'entry', 'count', 'emitting', 'ending']);

  // The unread bits of a byte lie below a marker bit.
  const unread = module.register('unread', 9, 1);
  const empty = module.named('empty', unread.slice(1, 8).eq(0));
  const reading = (['node', 'leaf', 'code', 'count'] as const).map((name) => phase.is(name));
  const hungry = module.named('hungry', reading[0].or(...reading.slice(1)));
  const bit = unread.bit(0);
  module.when(hungry.and(empty, valid), () => unread.set(concat([data, constant(1, 1)])));

  // An entry of the tree is a leaf's symbol below a 1, or an inner node's number below a 0.
  const tree = module.memory('code_tree', SYMBOL_BITS + 1, SYMBOL_BITS + 1, { readsApart: true });
  const stored = module.register('stored', SYMBOL_BITS + 1);
  const lastInner = module.register('last_inner', SYMBOL_BITS);
  const node = module.register('node', SYMBOL_BITS);
  const entry = tree.read(concat([bit, node]), phase.is('code'));
  const [symbol, isLeaf] = [entry.slice(0, SYMBOL_BITS), entry.bit(SYMBOL_BITS)];
  // Gathers an entry while the tree arrives, and later the length of a run.
  const number = module.register('number', RUN_BITS, 'no reset');
  const bitsLeft = module.register('bits_left', SYMBOL_BITS, 'no reset');

  module.when(hungry.and(empty.not()), () => {
    unread.set(unread.slice(1, 8).resized(9));
    module.when(phase.is('node').and(bit), () => {
      number.set(1);
      bitsLeft.set(SYMBOL_BITS);
      phase.go('leaf');
    });
    module.when(phase.is('node').and(bit.not()), () => {
      number.set(lastInner.add(1).resized(RUN_BITS));
      lastInner.set(lastInner.add(1));
      phase.go('storing');
    });
    module.when(phase.is('leaf').or(phase.is('count')), () => {
      number.set(shiftedUp(number, bit));
      bitsLeft.set(bitsLeft.sub(1));
      module.when(phase.is('leaf').and(bitsLeft.eq(1)), () => phase.go('storing'));
      module.when(phase.is('count').and(bitsLeft.eq(1)), () => phase.go('emitting'));
    });
    module.when(phase.is('code'), () => phase.go('entry'));
  });
  module.when(phase.is('storing'), () => {
    tree.write(stored, number.slice(0, SYMBOL_BITS + 1));
    stored.set(stored.add(1));
    phase.go('node');
    module.when(stored.eq(concat([constant(1, 1), lastInner])), () => phase.go('code'));
  });
  module.when(phase.is('entry'), () => {
    node.set(mux(isLeaf, 0, symbol));
    number.set(1);
    bitsLeft.set(symbol.sub(FIRST_RUN));
    phase.go('count');
    module.when(symbol.lt(FIRST_RUN + 1), () => phase.go('emitting'));
    module.when(symbol.eq(END), () => phase.go('ending'));
    module.when(isLeaf.not(), () => phase.go('code'));
  });
  module.when(phase.is('emitting').and(taken), () => {
    number.set(number.sub(1));
    module.when(number.eq(1), () => phase.go('code'));
  });
  module.when(phase.is('ending'), () => {
    unread.set(1);
    stored.set(0);
    lastInner.set(0);
    phase.go('node');
  });

  module.output('in_ready', hungry.and(empty));
  module.output('out_element', mux(symbol.lt(FIRST_RUN), symbol.slice(0, 2), DONT_CARE));
  module.output('out_valid', phase.is('emitting'));
  module.output('finished', phase.is('ending'));
  return module;
}
