import { concat, constant, mux, ones, type Expr } from '../../rtl/expression.ts';
import { anyOf, bitsFor, bytesIn, countOnes, oneHot, select, shiftedIn } from '../../rtl/gadgets.ts';
import { Module, type Register } from '../../rtl/module.ts';
import { CYCLE_BITS, bytePort } from '../byte-port.ts';
import { bytesFor } from '../bytes.ts';
import { HEADER_BYTES, ROW_ELEMENTS, SIZE_BITS, indexBits, replyBytes, rowBits, type Capacity } from './protocol.ts';

/** What a row says under the vector so far. `positive` and `negative` mark its free columns unless it is satisfied. */
function checkRow(
  module: Module,
  row: Expr,
  free: Expr,
  values: Expr,
): Record<'conflict' | 'unit' | 'open' | 'positive' | 'negative', Expr> {
  const columns = free.width;
  const width = indexBits(columns);
  const elements = Array.from({ length: ROW_ELEMENTS }, (_, place) => {
    const index = module.named(`column_${place}`, row.slice(place * (width + 1), width));
    const sign = row.bit(place * (width + 1) + width);
    const isFree = module.named(`is_free_${place}`, free.at(index));
    return { index, sign, isFree, holds: index.lt(columns).and(isFree.not(), values.at(index).eq(sign)) };
  });
  const remains = module.named('remains', anyOf(elements.map(({ holds }) => holds)).not());
  const count = module.named('free_elements', countOnes(elements.map(({ isFree }) => isFree)));
  const marks = (wanted: number): Expr => {
    const [first, ...others] = elements.map(({ index, sign }) => mux(sign.eq(wanted), oneHot(index, columns), 0));
    return first.or(...others).and(free, remains.spread(columns));
  };
  return {
    conflict: remains.and(count.eq(0)),
    unit: remains.and(count.eq(1)),
    open: remains.and(count.bit(1)),
    positive: module.named('positive', marks(1)),
    negative: module.named('negative', marks(0)),
  };
}

/**
 * The search. A pass checks one row a cycle, fixes the column of a row with one element left, and gathers which
 * columns still have ones and which zeros; after it, every column that lacks either kind is fixed at once. A free
 * column always takes the value of its latest element, so neither rule has a value to compute. As decisions take the
 * first free column, the stack needs only the set of free columns: its first member is the one to flip.
 */
function searcher({ rows, columns }: Capacity): Module {
  const module = new Module('row_search', 'Searches a matrix whose rows are three indices with their values.');
  const addressBits = bitsFor(rows - 1);
  const [start, lastRow] = [module.input('start'), module.input('last_row', addressBits)];
  const row = module.input('present_row', rowBits(columns));
  const step = module.states('step', [
    'idle',
    'fetching',
    'checking',
    'surveying',
    'deciding',
    'returning',
    'flipping',
  ]);
  const vector = (name: string): Register => module.register(name, columns, 'no reset');
  const [free, values, withOnes, withZeros] = ['free', 'values', 'with_ones', 'with_zeros'].map(vector);
  const [changed, unfinished, atLast] = ['changed', 'unfinished', 'at_last'].map((name) => module.register(name));
  const address = module.register('address', addressBits);
  const depth = module.register('depth', bitsFor(columns));
  const stack = module.memory('stack', bitsFor(columns - 1), columns, { readsApart: true });
  const top = stack.read(depth.sub(1).resized(bitsFor(columns - 1)));
  const { conflict, unit, open, positive, negative } = checkRow(module, row, free, values);

  atLast.set(address.eq(lastRow));
  module.when(start, () => {
    free.set(ones(columns));
    values.set(0);
    depth.set(0);
    step.go('fetching');
  });
  module.when(step.is('fetching'), () => {
    for (const register of [withOnes, withZeros, changed, unfinished]) register.set(0);
    address.set(1);
    step.go('checking');
  });
  module.when(step.is('checking'), () => {
    // Between passes the address is 0, so that the first row is read while fetching.
    address.set(mux(atLast.or(conflict), 0, address.add(1)));
    withOnes.set(withOnes.or(positive));
    withZeros.set(withZeros.or(negative));
    values.set(values.or(positive).and(negative.not()));
    module.when(unit, () => {
      free.set(free.and(positive.or(negative).not()));
      changed.set(1);
    });
    module.when(open, () => unfinished.set(1));
    module.when(atLast, () => step.go('surveying'));
    module.when(conflict, () => step.go('returning'));
  });
  module.when(step.is('surveying'), () => {
    free.set(free.and(withOnes, withZeros));
    step.go('deciding');
    module.when(changed.or(withOnes.xor(withZeros).any()), () => step.go('fetching'));
    module.when(unfinished.not(), () => step.go('idle'));
  });
  module.when(step.is('deciding'), () => {
    stack.write(depth.resized(bitsFor(columns - 1)), free);
    depth.set(depth.add(1));
    values.set(values.and(free.not()));
  });
  module.when(step.is('returning'), () => {
    free.set(top);
    depth.set(depth.sub(1));
    step.go('flipping');
    module.when(depth.eq(0), () => step.go('idle'));
  });
  module.when(step.is('flipping'), () => values.set(values.or(free)));
  module.when(step.is('deciding').or(step.is('flipping')), () => {
    free.set(free.and(free.sub(1)));
    step.go('fetching');
  });

  module.output('row_address', address);
  module.output('solved', step.is('surveying').and(unfinished.not()));
  module.output('exhausted', step.is('returning').and(depth.eq(0)));
  module.output('solution', values);
  return module;
}

/** Loads the rows of a request into block RAM, searches, and replies. */
export function compressedRtl(capacity: Capacity): Module {
  const { rows, columns } = capacity;
  const module = new Module('accelerator', `Solves 3-SAT over up to ${rows} compressed rows and ${columns} columns.`);
  const port = bytePort(module);
  const [addressBits, rowBytes] = [bitsFor(rows - 1), bytesFor(rowBits(columns))];
  const link = module.states('link', ['header', 'loading', 'starting', 'working', 'replying']);
  const position = module.register('byte_position', bitsFor(replyBytes(columns) - 1));
  const header = module.register('header', 8 * HEADER_BYTES, 'no reset');
  const gathered = module.register('gathered', 8 * rowBytes, 'no reset');
  const loaded = module.register('loaded', addressBits);
  const cycles = module.register('cycles', CYCLE_BITS, 'no reset');
  const satisfiable = module.register('satisfiable');
  const matrix = module.memory('matrix', addressBits, rowBits(columns), { readsApart: true });
  const [address, lastRow] = [module.wire('address', addressBits), header.slice(0, addressBits)];
  const search = module.instance('search', searcher(capacity), {
    start: link.is('starting'),
    last_row: lastRow,
    present_row: matrix.read(address),
  });
  address.drive(search.row_address);

  const countByte = (bytes: number, afterLast: () => void): void => {
    position.set(position.add(1));
    module.when(position.eq(bytes - 1), () => {
      position.set(0);
      afterLast();
    });
  };
  module.when(link.is('header').and(port.rxValid), () => {
    header.set(shiftedIn(header, port.rxData));
    loaded.set(0);
    countByte(HEADER_BYTES, () => link.go('loading'));
  });
  module.when(link.is('loading').and(port.rxValid), () => {
    const row = module.named('arriving_row', shiftedIn(gathered, port.rxData));
    gathered.set(row);
    countByte(rowBytes, () => {
      matrix.write(loaded, row.slice(0, rowBits(columns)));
      loaded.set(loaded.add(1));
      module.when(loaded.eq(lastRow), () => link.go('starting'));
    });
  });
  module.when(link.is('starting'), () => {
    cycles.set(0);
    link.go('working');
  });
  module.when(link.is('working'), () => {
    cycles.set(cycles.add(1));
    satisfiable.set(search.solved);
    module.when(search.solved.or(search.exhausted), () => link.go('replying'));
  });
  module.when(link.is('replying').and(port.txReady), () => countByte(replyBytes(columns), () => link.go('header')));

  const size = [rows, columns].map((most) => constant(most, SIZE_BITS));
  const reply = module.named(
    'reply',
    concat([...size, cycles, satisfiable, search.solution]).resized(8 * replyBytes(columns)),
  );
  port.txData.drive(select(position, bytesIn(reply)));
  port.txValid.drive(link.is('replying'));
  port.rxReady.drive(link.is('header').or(link.is('loading')));
  return module;
}
