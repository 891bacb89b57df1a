import type { Expr } from '../../rtl/expression.ts';
import { allOf, anyOf } from '../../rtl/gadgets.ts';
import type { Module } from '../../rtl/module.ts';
import { clausesOf, type Formula } from '../../solvers/formula.ts';
import { requireRoom } from '../architecture.ts';
import type { VariableCell } from './variables.ts';

/** Each literal becomes gates, and no FPGA has room for more than this. */
const MOST_WIRED_LITERALS = 200_000;

export function checkWirable({ literals }: Formula): void {
  requireRoom('literals', literals.length, MOST_WIRED_LITERALS);
}

export interface WiredLiteral {
  /** The index of its variable's cell. */
  readonly cell: number;
  readonly positive: boolean;
  readonly holds: Expr;
  readonly fails: Expr;
  readonly isFree: Expr;
}

/** A clause as gates. It is undecided while it is neither satisfied nor falsified. */
export interface WiredClause {
  readonly literals: readonly WiredLiteral[];
  readonly satisfied: Expr;
  readonly falsified: Expr;
}

/** Evaluates all clauses at once. */
export function wireClauses(module: Module, formula: Formula, cells: readonly VariableCell[]): WiredClause[] {
  return clausesOf(formula).map((clause, at) => {
    const literals = clause.map((literal): WiredLiteral => {
      const [cell, positive] = [Math.abs(literal) - 1, literal > 0];
      const { isTrue, isFalse, isFree } = cells[cell];
      return { cell, positive, isFree, holds: positive ? isTrue : isFalse, fails: positive ? isFalse : isTrue };
    });
    return {
      literals,
      satisfied: module.named(`c${at + 1}_satisfied`, anyOf(literals.map(({ holds }) => holds))),
      falsified: module.named(`c${at + 1}_falsified`, allOf(literals.map(({ fails }) => fails))),
    };
  });
}

/** For each cell, one signal from every clause that names it: first where it is positive, then where it is negative. */
export function byLiteral(
  clauses: readonly WiredClause[],
  variables: number,
  signal: (clause: number, position: number) => Expr,
): [positive: Expr[], negative: Expr[]][] {
  const signals = Array.from({ length: variables }, (): [Expr[], Expr[]] => [[], []]);
  clauses.forEach(({ literals }, clause) =>
    literals.forEach(({ cell, positive }, position) => signals[cell][positive ? 0 : 1].push(signal(clause, position))),
  );
  return signals;
}

/** For each bit, whether all the others are 1. Halving shares the gates, so a long clause does not cost its square. */
function allOthers(bits: readonly Expr[], outside: readonly Expr[] = []): Expr[] {
  if (bits.length === 1) return [allOf(outside)];
  const [low, high] = [bits.slice(0, bits.length >> 1), bits.slice(bits.length >> 1)];
  return [...allOthers(low, [allOf([...outside, ...high])]), ...allOthers(high, [allOf([...outside, ...low])])];
}

export interface Implications {
  /** By cell: whether it is free and some clause forces it, and to what. If clauses force both values, 1 wins. */
  readonly forced: readonly { readonly now: Expr; readonly value: Expr }[];
  /** By clause: whether it forces a free variable. */
  readonly units: readonly Expr[];
}

/** The implication circuit of every variable. A clause that loses to another is falsified one cycle later. */
export function wireImplications(
  module: Module,
  clauses: readonly WiredClause[],
  cells: readonly VariableCell[],
): Implications {
  const othersFail = clauses.map(({ literals }) => allOthers(literals.map(({ fails }) => fails)));
  const demands = byLiteral(clauses, cells.length, (clause, position) => othersFail[clause][position]);
  return {
    forced: demands.map(([positive, negative], at) => {
      const value = module.named(`x${at + 1}_must_hold`, anyOf(positive));
      return { value, now: module.named(`x${at + 1}_forced`, cells[at].isFree.and(anyOf([value, ...negative]))) };
    }),
    units: clauses.map(({ literals }, clause) =>
      anyOf(literals.map(({ isFree }, position) => isFree.and(othersFail[clause][position]))),
    ),
  };
}
