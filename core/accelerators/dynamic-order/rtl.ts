import { concat } from '../../rtl/expression.ts';
import { allOf, anyOf, bitsFor } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import type { Formula } from '../../solvers/formula.ts';
import { wireClauses, wireImplications } from '../parts/clauses.ts';
import { standAlone } from '../parts/stand-alone.ts';
import { variableCells } from '../parts/variables.ts';
import type { Branching } from './branching.ts';

export interface DynamicPlan {
  /** With at most three literals in a clause. */
  readonly formula: Formula;
  readonly branching: Branching;
  /** How many of the variables the reply holds. */
  readonly shown: number;
  /** Whether the reply says which of them are false, after it has said which are true. */
  readonly cubes: boolean;
}

/**
 * Each variable holds the level at which it got its value, and that replaces a stack. A backtrack frees the deepest
 * level, except for the variable that opened it, which takes its other value as an implication of the level above. So
 * every level has a value left to try, and a backtrack takes one cycle.
 */
export function dynamicRtl({ formula, branching, shown, cubes }: DynamicPlan): Module {
  const module = new Module('accelerator', 'Evaluates all clauses at once, and chooses each decision as it runs.');
  const { start, resume, working, finish } = standAlone(module);
  const cells = variableCells(module, formula.variables);
  const clauses = wireClauses(module, formula, cells);
  const { forced } = wireImplications(module, clauses, cells);
  const depth = module.register('depth', bitsFor(cells.length), 'no reset');
  const levels = cells.map((_, at) => module.register(`x${at + 1}_level`, depth.width, 'no reset'));
  const newest = cells.map(({ isFree }, at) =>
    module.named(`x${at + 1}_newest`, isFree.not().and(levels[at].eq(depth))),
  );

  // The search leaves a solution as it leaves a conflict.
  const resumed = module.register('resumed');
  resumed.set(start.and(resume));
  const restarts = module.named('restarts', start.and(resume.not()));
  const fails = module.named('fails', resumed.or(...clauses.map(({ falsified }) => falsified)));
  const found = module.named('found', allOf([resumed.not(), ...clauses.map(({ satisfied }) => satisfied)]));
  const backtracks = module.named('backtracks', working.and(fails, depth.any()));
  const implies = module.named('implies', working.and(fails.not()));
  const settled = module.named('settled', implies.and(found.not(), anyOf(forced.map(({ now }) => now)).not()));
  const branch = branching.wire(module, { cells, clauses, newest, restarts, backtracks, settled });
  const literal = module.named('branch_literal', branch.literal);
  const closes = module.named('level_closes', backtracks.or(branch.undoes));

  const nextDepth = module.named(
    'next_depth',
    depth.add(branch.opens.resized(depth.width)).sub(closes.resized(depth.width)),
  );
  depth.set(nextDepth);
  module.when(restarts, () => depth.set(0));
  cells.forEach((cell, at) => {
    const opener = module.register(`x${at + 1}_opened_level`, 1, 'no reset');
    const chosen = branch.opens.and(literal.slice(1, literal.width - 1).eq(at));
    const flips = backtracks.and(newest[at], opener);
    module.when(cell.isFree.or(flips), () => levels[at].set(nextDepth));
    module.when(implies.and(forced[at].now), () => cell.assign(forced[at].value));
    module.when(chosen, () => {
      cell.assign(literal.bit(0).not());
      opener.set(1);
    });
    module.when(closes.and(newest[at]).or(restarts), () => {
      cell.release();
      opener.set(0);
    });
    module.when(flips, () => cell.assign(cell.isFalse));
  });

  const own = cells.slice(0, shown);
  finish({
    done: found.or(fails.and(depth.any().not())),
    found,
    values: concat([...own.map(({ isTrue }) => isTrue), ...(cubes ? own.map(({ isFalse }) => isFalse) : [])]),
    events: [branch.decides],
  });
  return module;
}
