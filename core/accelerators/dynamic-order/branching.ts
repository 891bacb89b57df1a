import type { Method } from '../../method.ts';
import type { Expr } from '../../rtl/expression.ts';
import type { Module } from '../../rtl/module.ts';
import type { ClauseCounters } from '../parts/clauses-model.ts';
import type { WiredClause } from '../parts/clauses.ts';
import type { VariableCell } from '../parts/variables.ts';

/** What a branching unit sees of the search. */
export interface SearchSignals {
  readonly cells: readonly VariableCell[];
  readonly clauses: readonly WiredClause[];
  /** By cell: whether it got its value at the deepest level. */
  readonly newest: readonly Expr[];
  /** 1 before a new search. */
  readonly restarts: Expr;
  readonly backtracks: Expr;
  /** 1 in a cycle with no conflict, no solution and no implication. Only then may the unit act. */
  readonly settled: Expr;
}

export interface BranchSignals {
  /** Opens a level in which `literal` is true: its lowest bit is 1 if it is negative, and the rest is its cell. */
  readonly opens: Expr;
  readonly literal: Expr;
  /** Whether that level is a decision, and not an experiment. */
  readonly decides: Expr;
  /** Takes the deepest level back. */
  readonly undoes: Expr;
}

/** What the model of a branching unit can do to the search, as in BranchSignals, but with internal literals. */
export interface Levels {
  readonly clauses: ClauseCounters;
  /** How many variables got their value at the deepest level. */
  newest(): number;
  open(literal: number): void;
  decide(literal: number): void;
  undo(): void;
}

/** One of the two is called in each cycle in which the signal of that name is 1. */
export interface BranchingModel {
  settled(): void;
  backtracks(): void;
}

export interface Branching extends Method {
  wire(module: Module, search: SearchSignals): BranchSignals;
  model(levels: Levels): BranchingModel;
}
