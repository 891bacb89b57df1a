import { concat, constant, mux, ones, type Expr } from '../../../rtl/expression.ts';
import { anyOf, bitsFor, countOnes, fieldSlicer, indexOfLowest, oneHot, shiftedUp } from '../../../rtl/gadgets.ts';
import type { Module, Register, Wire } from '../../../rtl/module.ts';
import type { Flag, Operation } from '../instructions.ts';
import type { CoprocessorSize } from '../options.ts';
import { COST_BITS, type Arguments } from '../protocol.ts';
import type { Store } from './store.ts';

export interface Orders {
  /** 1 in a cycle that carries out one of these. */
  does(...operations: Operation[]): Expr;
  readonly newMatrix: Expr;
  readonly start: Expr;
  readonly limit: Expr;
  readonly newWeight: Expr;
  readonly weight: Arguments<'weight', Expr>;
}

export interface Datapath {
  readonly flags: Record<Exclude<Flag, 'start' | 'resume' | 'tired'>, Expr>;
  readonly found: Expr;
  readonly result: Expr;
}

const withoutLowest = (word: Expr): Expr => word.and(word.sub(1));

/** One side of the matrix: which lines are live and pending, and the present one. */
function side(module: Module, name: string, count: number): Record<'mask' | 'pending' | 'present', Register> {
  const mask = module.register(`${name}_mask`, count, 'no reset');
  const pending = module.register(`${name}s_pending`, count, 'no reset');
  const present = module.register(name, bitsFor(count - 1), 'no reset');
  return { mask, pending, present };
}

/** The last of the choices whose condition holds, or else the register as it is, which then takes that value. */
function steer(address: Wire, register: Register, choices: readonly (readonly [Expr, Expr])[]): void {
  address.drive(choices.reduce<Expr>((others, [when, value]) => mux(when, value, others), register));
  register.set(address);
}

/** The masks, the stack, and the unit that works on whole rows and columns. */
export function addDatapath(module: Module, size: CoprocessorSize, store: Store, orders: Orders): Datapath {
  const { does, start } = orders;
  const register = (name: string, width: number): Register => module.register(name, width, 'no reset');
  const set = (target: Register, when: Expr, value: Expr | number): void => module.when(when, () => target.set(value));
  const [rows, columns] = [side(module, 'row', size.rows), side(module, 'column', size.columns)];
  const listed = register('favourite_rows', size.rows);
  const hasList = register('has_favourites', 1);
  const liveRows = module.named('live_rows', rows.mask.and(listed.not()));
  const waitingRows = module.named('waiting_rows', rows.pending.and(liveRows));
  const waitingColumns = module.named('waiting_columns', columns.pending.and(columns.mask));
  const thisColumn = module.named('this_column', oneHot(columns.present, size.columns));
  const [rowOnes, rowZeros] = [store.row.ones.and(columns.mask), store.row.zeros.and(columns.mask)];
  const [columnOnes, columnZeros] = [store.column.ones.and(liveRows), store.column.zeros.and(liveRows)];
  const [rowsPending, columnsPending, columnHasOne] = [waitingRows.any(), waitingColumns.any(), columnOnes.any()];

  // A survey is a pipeline of three stages: take a line, count its elements, and compare the count with the best.
  const [taking, counting, comparing] = ['taking', 'counting', 'comparing'].map((stage) => module.register(stage));
  const [byRows, fullest] = [register('survey_by_rows', 1), register('survey_fullest', 1)];
  const longest = Math.max(size.rows, size.columns);
  const [count, score] = ['tally', 'score'].map((name) => register(name, bitsFor(longest + 1)));
  const [counted, choice] = ['counted', 'choice'].map((name) => register(name, bitsFor(longest - 1)));
  const begins = does('surveyFullest', 'surveyColumns', 'surveyRows');
  const hasNext = mux(byRows, rowsPending, columnsPending);
  const inColumn = columnOnes.or(columnZeros.and(fullest.spread(size.rows)));
  taking.set(begins.or(taking.and(hasNext)));
  counting.set(taking.and(hasNext));
  comparing.set(counting);
  count.set(countOnes(mux(byRows, rowOnes.resized(longest), inColumn.resized(longest)).bits()).resized(count.width));
  counted.set(mux(byRows, rows.present.resized(counted.width), columns.present.resized(counted.width)));
  module.when(comparing.and(mux(fullest, score.lt(count), count.lt(score))), () => {
    score.set(count);
    choice.set(counted);
  });
  module.when(begins, () => {
    byRows.set(does('surveyRows'));
    fullest.set(does('surveyFullest'));
    score.set(does('surveyFullest').not().spread(score.width));
  });
  // Rows that are met twice stop being pending, which leaves those with one element or none.
  const [metOnce, marked] = [register('met_once', size.rows), register('marked', size.columns)];
  const [tallying, columnHasZero] = [counting.and(fullest), columnZeros.any()];
  set(metOnce, tallying, metOnce.or(inColumn));
  set(marked, tallying.and(columnHasOne.xor(columnHasZero)), marked.or(thisColumn));
  for (const cleared of [metOnce, marked]) set(cleared, does('surveyFullest'), 0);
  const isEmptyColumn = tallying.and(columnHasOne.not(), columnHasZero.not());

  const [cost, bound, cheapest, limit] = ['cost', 'bound', 'cheapest', 'cost_limit'].map((name) =>
    register(name, COST_BITS),
  );
  const weights = module.memory('weights', columns.present.width, COST_BITS, { readsApart: true });
  const weight = weights.read(store.columnAddress);
  module.when(orders.newWeight, () =>
    weights.write(orders.weight.column.resized(columns.present.width), orders.weight.weight),
  );

  // Each frame belongs to a column that is deleted below it, so there are never more frames than columns.
  const saved = [rows.mask, columns.mask, rows.present, columns.present, cost];
  const depth = register('depth', bitsFor(size.columns));
  const stack = module.memory('stack', columns.present.width, concat(saved).width, { readsApart: true });
  const top = stack.read(depth.sub(1).resized(columns.present.width));
  const [oldRows, oldColumns, oldRow, oldColumn, oldCost] = saved.map(({ width }) => width).map(fieldSlicer(top));
  module.when(does('push'), () => stack.write(depth.resized(columns.present.width), concat(saved)));
  set(depth, does('push'), depth.add(1));
  set(depth, does('pop'), depth.sub(1));

  const takesRow = does('takeRow').or(taking.and(byRows, rowsPending));
  const takesColumn = does('takeColumn').or(taking.and(byRows.not(), columnsPending));
  const inRow = mux(does('firstOne'), store.row.ones, rowOnes.or(rowZeros));
  const findsElement = does('firstElement', 'firstOne');
  steer(store.rowAddress, rows.present, [
    [does('pop'), oldRow],
    [does('chosenRow'), choice.resized(rows.present.width)],
    [takesRow, indexOfLowest(waitingRows)],
  ]);
  steer(store.columnAddress, columns.present, [
    [does('pop'), oldColumn],
    [does('chosenColumn'), choice.resized(columns.present.width)],
    [takesColumn.or(findsElement), indexOfLowest(mux(findsElement, inRow, waitingColumns))],
  ]);

  const ifSo = (when: Expr, word: Expr): Expr => word.and(when.spread(word.width));
  const plane = module.named('plane', mux(does('setZero', 'closeColumn'), store.column.zeros, store.column.ones));
  const struck = ifSo(does('strike'), plane).or(ifSo(tallying, metOnce.and(inColumn)));
  rows.pending.set(rows.pending.and(struck.not()));
  set(rows.pending, does('visitColumn', 'closeColumn'), plane);
  set(rows.pending, takesRow, withoutLowest(waitingRows));
  set(rows.pending, does('visitAll', 'surveyFullest', 'surveyRows'), ones(size.rows));
  set(columns.pending, does('visitMarked'), marked);
  set(columns.pending, does('visitRow'), store.row.ones);
  set(columns.pending, takesColumn, withoutLowest(waitingColumns));
  set(columns.pending, does('surveyFullest', 'surveyColumns'), ones(size.columns));

  const deleted = [
    ifSo(does('setOne', 'setZero'), plane),
    ifSo(does('deletePending'), plane.and(rows.pending)),
    ifSo(does('deleteRow'), oneHot(rows.present, size.rows)),
  ];
  rows.mask.set(rows.mask.and(anyOf(deleted).not()));
  set(rows.mask, does('pop'), oldRows);
  set(rows.mask, store.rowArrives, shiftedUp(rows.mask, constant(1, 1)));
  set(listed, store.rowArrives, shiftedUp(listed, store.isFavourite));
  set(hasList, store.rowArrives, hasList.or(store.isFavourite));
  set(columns.mask, does('setOne', 'setZero', 'closeColumn').or(isEmptyColumn), columns.mask.and(thisColumn.not()));
  set(columns.mask, does('pop'), oldColumns);
  set(columns.mask, store.columnArrives, shiftedUp(columns.mask, store.isLive));
  for (const cleared of [rows.mask, columns.mask, listed, hasList]) set(cleared, orders.newMatrix, 0);

  const [values, answer, found] = [
    register('values', size.columns),
    register('answer', size.columns),
    register('found', 1),
  ];
  set(values, does('setOne'), values.or(thisColumn));
  set(values, does('pop'), values.and(oldColumns.not()));
  set(cost, does('setOne'), cost.add(weight));
  set(cost, does('pop'), oldCost);
  set(cheapest, does('strike').and(weight.lt(cheapest)), weight);
  set(cheapest, does('visitRow'), ones(COST_BITS));
  set(bound, does('raiseBound'), bound.add(cheapest));
  set(bound, does('visitAll'), cost);
  module.when(does('record'), () => {
    answer.set(values);
    limit.set(cost);
    found.set(1);
  });
  set(limit, start, orders.limit);
  for (const cleared of [values, answer, found, cost, depth]) set(cleared, start, 0);

  const flags = {
    surveying: taking.or(counting, comparing),
    noRows: liveRows.any().not(),
    noColumns: columns.mask.any().not(),
    strayed: hasList.and(rows.mask.and(listed).any().not()),
    rowsPending,
    columnsPending,
    anyMarked: marked.any(),
    rowHasOne: rowOnes.any(),
    rowHasZero: rowZeros.any(),
    columnHasOne,
    forced: score.lt(2),
    hopeless: bound.lt(limit).not(),
    stackEmpty: depth.eq(0),
  };
  return { flags, found, result: concat([answer, rows.mask]) };
}
