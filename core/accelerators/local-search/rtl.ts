import { concat, constant, mux, ones, type Expr } from '../../rtl/expression.ts';
import { bitsFor, countOnes, indexOfLowest, oneHot, tree } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { commandPort } from './port.ts';
import { FLIP_BITS, NOISE_BIT, RANDOM_BITS, TIE_BITS, layoutsOf, signatureOf, type Template } from './protocol.ts';

/** Marsaglia's xorshift generator, with the shifts 13, 17 and 5. */
function nextRandom(state: Expr): Expr {
  const left = (word: Expr, places: number): Expr => concat([constant(0, places), word]).resized(RANDOM_BITS);
  const first = state.xor(left(state, 13));
  const second = first.xor(first.slice(17, RANDOM_BITS - 17).resized(RANDOM_BITS));
  return second.xor(left(second, 5));
}

/** The position of one of the ones. Where both halves of a range have one, a random bit chooses the half. */
function randomIndex(word: Expr, random: Expr): Expr {
  const width = bitsFor(word.width - 1);
  const leaves = word.bits().map((found, position) => ({ found, index: constant(position, width), level: 0 }));
  return tree(leaves, (low, high) => ({
    found: low.found.or(high.found),
    index: mux(high.found.and(low.found.not().or(random.bit(low.level))), high.index, low.index),
    level: low.level + 1,
  })).index;
}

/**
 * The formula lies in memory by columns, and each row counts its true literals. One column therefore shows at once what
 * a flip does to every clause. Counting, scoring and flipping are all a pass over the columns in `pending`: one is read
 * in each cycle and used in the next, so n columns take n + 1 cycles.
 */
export function localSearchRtl(template: Template): Module {
  const { algorithm, rows, columns } = template;
  const isGreedy = algorithm === 'gsat';
  const about = `The inner loop of ${algorithm.toUpperCase()}, for up to ${rows} clauses and ${columns} variables.`;
  const module = new Module('accelerator', about);
  const layouts = layoutsOf(template);
  const port = commandPort(module, layouts);
  const phase = module.states('search', [
    'idle',
    'counting',
    'checking',
    'fetching',
    'scoring',
    'choosing',
    'flipping',
  ]);
  const busy = phase.is('idle').not();
  const cycles = module.register('cycles', layouts.try.reply[0], 'no reset');
  const random = module.register('random', RANDOM_BITS, 'no reset');
  const advanced = module.named('next_random', nextRandom(random));
  const values = module.register('assignment', columns, 'no reset');
  module.when(busy, () => cycles.set(cycles.add(1)));

  const columnBits = bitsFor(columns - 1);
  const byColumn = module.memory('by_column', columnBits, 2 * rows, { readsApart: true });
  const usedRows = module.register('used_rows', rows, 'no reset');
  const usedColumns = module.register('used_columns', columns, 'no reset');
  port.on('clear', () => [usedRows, usedColumns].forEach((used) => used.set(0)));
  port.on('column', ([variable, positive, negative]) => {
    byColumn.write(variable, concat([positive, negative]));
    usedRows.set(usedRows.or(positive, negative));
    usedColumns.set(usedColumns.or(oneHot(variable, columns)));
  });

  const pending = module.register('pending', columns);
  const visiting = module.register('visiting');
  const visited = module.register('visited', columnBits, 'no reset');
  const upcoming = module.named('upcoming', indexOfLowest(pending));
  const passEnds = module.named('pass_ends', pending.any().not());
  pending.set(pending.and(pending.sub(1)));
  visiting.set(passEnds.not());
  visited.set(upcoming);
  const column = byColumn.read(upcoming, passEnds.not());
  const [positive, negative] = [column.slice(0, rows), column.slice(rows, rows)];
  const value = module.named('visited_value', values.at(visited));
  const trueIn = module.named('true_in', mux(value, positive, negative));
  const falseIn = module.named('false_in', mux(value, negative, positive));

  const counting = module.named('counting', visiting.and(phase.is('counting')));
  const flipping = module.named('flipping', visiting.and(phase.is('flipping')));
  const supports = Array.from({ length: rows }, (_, row) => {
    const support = module.register(`c${row + 1}_true_literals`, bitsFor(columns), 'no reset');
    const changes = counting.and(trueIn.bit(row)).or(flipping.and(positive.bit(row).or(negative.bit(row))));
    const step = concat([constant(1, 1), flipping.and(trueIn.bit(row)).spread(support.width - 1)]);
    module.when(changes, () => support.set(support.add(step)));
    return support;
  });
  const unsatisfied = module.named('unsatisfied', concat(supports.map((support) => support.eq(0))).and(usedRows));
  const broken = module.named('broken', concat(supports.map((support) => support.eq(1))).and(trueIn));
  const solved = module.named('solved', unsatisfied.any().not());
  module.when(flipping, () => values.set(values.xor(oneHot(visited, columns))));
  module.when(passEnds.and(phase.is('counting').or(phase.is('flipping'))), () => phase.go('checking'));

  const best = module.register('best', columnBits, 'no reset');
  /** Keeps the column of the lowest cost in `best`. */
  const score = (cost: Expr, after: 'idle' | 'choosing'): void => {
    const key = module.named('key', concat([random.slice(0, TIE_BITS), cost]).resized(TIE_BITS + cost.width + 1));
    const bestKey = module.register('best_key', key.width, 'no reset');
    module.when(phase.is('checking'), () => bestKey.set(ones(key.width)));
    module.when(phase.is('scoring').and(visiting), () => {
      random.set(advanced);
      module.when(key.lt(bestKey), () => {
        bestKey.set(key);
        best.set(visited);
      });
    });
    module.when(phase.is('scoring').and(passEnds), () => phase.go(after));
  };
  module.when(phase.is('choosing'), () => {
    pending.set(oneHot(best, columns));
    phase.go('flipping');
  });
  port.on('try', ([first, seed]) => {
    values.set(first);
    random.set(seed);
    for (const register of [cycles, best, ...supports]) register.set(0);
    pending.set(usedColumns);
    phase.go('counting');
  });

  /** Scores every variable by the clauses that its flip leaves false, and leaves the flip to the host. */
  const greedyLoop = (): Expr[] => {
    score(countOnes(unsatisfied.and(falseIn.not()).or(broken).bits()), 'idle');
    module.when(phase.is('checking').and(solved.not()), () => {
      pending.set(usedColumns);
      phase.go('scoring');
    });
    port.on('flip', ([variable]) => {
      best.set(variable);
      cycles.set(0);
      phase.go('choosing');
    });
    return [best];
  };

  /** Scores the variables of one false clause by the clauses that they break; a noisy step asks only if they break any. */
  const walkingLoop = (): Expr[] => {
    const byRow = module.memory('by_row', bitsFor(rows - 1), columns, { readsApart: true });
    const flipsLeft = module.register('flips_left', FLIP_BITS, 'no reset');
    const noisy = module.register('noisy', 1, 'no reset');
    port.on('row', ([clause, variables]) => byRow.write(clause, variables));
    port.on('try', ([, , flips]) => flipsLeft.set(flips));
    const clauseVariables = byRow.read(randomIndex(unsatisfied, random), phase.is('checking'));
    module.when(phase.is('checking').and(solved.not(), flipsLeft.any()), () => {
      flipsLeft.set(flipsLeft.sub(1));
      noisy.set(random.bit(NOISE_BIT));
      random.set(advanced);
      phase.go('fetching');
    });
    module.when(phase.is('fetching'), () => {
      pending.set(clauseVariables);
      phase.go('scoring');
    });
    const breaks = countOnes(broken.bits());
    score(mux(noisy, broken.any().resized(breaks.width), breaks), 'choosing');
    return [flipsLeft, values];
  };

  // A check ends the work, unless the loop goes on from it.
  module.when(phase.is('checking'), () => phase.go('idle'));
  const result = [cycles, solved, ...(isGreedy ? greedyLoop() : walkingLoop())];
  const clear = signatureOf(template).map((field, at) => constant(field, layouts.clear.reply[at]));
  port.finish(busy, { clear, try: result, flip: result });
  return module;
}
