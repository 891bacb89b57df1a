import type { Expr } from '../../rtl/expression.ts';
import type { Module, Register } from '../../rtl/module.ts';

/** A variable of three values in two flip-flops. It is free while both are 0; they are never both 1. */
export interface VariableCell {
  readonly isTrue: Register;
  readonly isFalse: Register;
  readonly isFree: Expr;
  /** These two act at the next edge, within the enclosing `when`s. */
  assign(value: Expr): void;
  release(): void;
}

/** Cell `v - 1` holds variable `v`. */
export function variableCells(module: Module, variables: number): VariableCell[] {
  return Array.from({ length: variables }, (_, at) => {
    const [isTrue, isFalse] = ['true', 'false'].map((value) => module.register(`x${at + 1}_${value}`, 1, 'no reset'));
    return {
      isTrue,
      isFalse,
      isFree: module.named(`x${at + 1}_free`, isTrue.or(isFalse).not()),
      assign(value) {
        isTrue.set(value);
        isFalse.set(value.not());
      },
      release() {
        isTrue.set(0);
        isFalse.set(0);
      },
    };
  });
}
