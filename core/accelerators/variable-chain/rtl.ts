import { concat, constant, type Expr } from '../../rtl/expression.ts';
import { anyOf, lowestOne } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import type { Formula } from '../../solvers/formula.ts';
import { byLiteral, wireClauses, wireImplications, type WiredClause } from '../parts/clauses.ts';
import { standAlone } from '../parts/stand-alone.ts';
import { variableCells } from '../parts/variables.ts';

interface Search {
  readonly clauses: readonly WiredClause[];
  readonly units: readonly Expr[];
  readonly conflict: Expr;
  readonly implies: Expr;
  /** 1 when all implied values go. */
  readonly clears: Expr;
  /** By variable: 1 when it loses its value. */
  readonly drops: readonly Expr[];
}

/**
 * Finds the decisions behind a conflict. Each clause remembers whether it implied a value. Blame starts at the first
 * falsified clause and runs backwards through those clauses, one step a cycle. A decision keeps its blame as long as it
 * keeps its value. So if it has none when the search returns to it, no conflict since it was made depended on it: the
 * same conflicts would refute its other value, which need not be tried.
 */
function wireBlame(module: Module, search: Search): { blamed: Expr[]; traced: Expr } {
  const { clauses, units, conflict, implies, clears, drops } = search;
  const blamed = drops.map((_, at) => module.register(`x${at + 1}_blamed`, 1, 'no reset'));
  const first = module.named('first_falsified', lowestOne(concat(clauses.map(({ falsified }) => falsified))));
  const accuses = clauses.map(({ literals }, at) => {
    const isReason = module.register(`c${at + 1}_is_reason`, 1, 'no reset');
    module.when(implies.and(units[at]), () => isReason.set(1));
    module.when(clears, () => isReason.set(0));
    const impliedIsBlamed = anyOf(literals.map(({ cell, holds }) => holds.and(blamed[cell])));
    return module.named(`c${at + 1}_accuses`, first.bit(at).or(isReason.and(impliedIsBlamed)));
  });
  const spreads = byLiteral(clauses, drops.length, (clause) => accuses[clause]).map((accusers, at) => {
    const isNew = conflict.and(blamed[at].not(), anyOf(accusers.flat()));
    module.when(isNew, () => blamed[at].set(1));
    module.when(drops[at], () => blamed[at].set(0));
    return isNew;
  });
  return { blamed, traced: module.named('traced', conflict.and(anyOf(spreads).not())) };
}

/** The variables stand in the chain in the order of their numbers. */
export function chainRtl(formula: Formula, backjump: boolean): Module {
  const module = new Module('accelerator', 'A chain of machines, one a variable, each with its implication circuit.');
  const { start, working, finish } = standAlone(module);
  const cells = variableCells(module, formula.variables);
  const clauses = wireClauses(module, formula, cells);
  const { forced, units } = wireImplications(module, clauses, cells);

  const retreating = module.register('retreating', 1, 'no reset');
  const advancing = working.and(retreating.not());
  const conflict = module.named('conflict', advancing.and(anyOf(clauses.map(({ falsified }) => falsified))));
  const implies = module.named('implies', advancing.and(conflict.not()));
  const settled = module.named('settled', implies.and(anyOf(forced.map(({ now }) => now)).not()));
  const clears = module.wire('clears');
  const drops = cells.map((_, at) => module.wire(`x${at + 1}_drops`));
  const blame = backjump ? wireBlame(module, { clauses, units, conflict, implies, clears, drops }) : undefined;
  const fails = module.named('fails', working.and(retreating).or(blame?.traced ?? conflict));
  clears.drive(fails.or(start));

  const active = cells.map((_, at) => module.register(`x${at + 1}_active`, 1, 'no reset'));
  const machines = cells.map((cell, at) => {
    const decided = module.register(`x${at + 1}_decided`, 1, 'no reset');
    const mayFlip = decided.and(cell.isTrue, ...(blame ? [blame.blamed[at]] : []));
    const decides = module.named(`x${at + 1}_decides`, active[at].and(settled, cell.isFree));
    const passesOn = module.named(`x${at + 1}_passes_on`, active[at].and(settled, cell.isFree.not()));
    const passesBack = module.named(`x${at + 1}_passes_back`, active[at].and(fails, mayFlip.not()));
    drops[at].drive(clears.and(decided.not()).or(passesBack, start));
    module.when(implies.and(forced[at].now), () => cell.assign(forced[at].value));
    module.when(decides, () => {
      cell.assign(constant(1, 1));
      decided.set(1);
    });
    module.when(active[at].and(fails), () => cell.assign(constant(0, 1)));
    module.when(drops[at], () => {
      cell.release();
      decided.set(0);
    });
    return { decides, passesOn, passesBack };
  });
  machines.forEach(({ passesOn, passesBack }, at) => {
    module.when(passesOn.or(passesBack, start), () => active[at].set(0));
    module.when(at === 0 ? start : machines[at - 1].passesOn, () => active[at].set(1));
    if (at + 1 < machines.length) module.when(machines[at + 1].passesBack, () => active[at].set(1));
  });
  retreating.set(anyOf(machines.map(({ passesBack }) => passesBack)));

  const found = machines[machines.length - 1].passesOn;
  finish({
    done: found.or(machines[0].passesBack),
    found,
    values: concat(cells.map(({ isTrue }) => isTrue)),
    events: [anyOf(machines.map(({ decides }) => decides))],
  });
  return module;
}
