import { concat, constant } from '../../rtl/expression.ts';
import { allOf, anyOf } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import type { Formula } from '../../solvers/formula.ts';
import { wireClauses } from '../parts/clauses.ts';
import { standAlone } from '../parts/stand-alone.ts';
import { variableCells } from '../parts/variables.ts';

export function deductionRtl(formula: Formula): Module {
  const module = new Module('accelerator', 'A column of machines, one a variable, with three-valued deduction logic.');
  const { start, working, finish } = standAlone(module);
  const cells = variableCells(module, formula.variables);
  const clauses = wireClauses(module, formula, cells);
  const isOne = module.named('formula_true', allOf(clauses.map(({ satisfied }) => satisfied)));
  const isZero = module.named('formula_false', anyOf(clauses.map(({ falsified }) => falsified)));

  // The active machine got control back from below, so its value has failed although the formula is undecided.
  const returned = module.register('returned', 1, 'no reset');
  const fails = module.named('value_fails', working.and(isZero.or(returned)));
  const descends = module.named('descends', working.and(isOne.or(isZero, returned).not()));
  const active = cells.map((_, at) => module.register(`x${at + 1}_active`, 1, 'no reset'));
  const givesUp = cells.map(({ isTrue }, at) => module.named(`x${at + 1}_gives_up`, active[at].and(fails, isTrue)));
  returned.set(anyOf(givesUp));

  cells.forEach((cell, at) => {
    module.when(active[at].and(fails), () => cell.assign(constant(1, 1)));
    module.when(givesUp[at].or(start), () => cell.release());
    module.when(givesUp[at].or(descends, start), () => active[at].set(0));
    if (at + 1 < cells.length) module.when(givesUp[at + 1], () => active[at].set(1));
    module.when(at === 0 ? start : active[at - 1].and(descends), () => {
      active[at].set(1);
      cell.assign(constant(0, 1));
    });
  });
  finish({ done: isOne.or(givesUp[0]), found: isOne, values: concat(cells.map(({ isTrue }) => isTrue)) });
  return module;
}
