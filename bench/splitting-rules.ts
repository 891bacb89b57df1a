// How many parts a host sends under each reading of the papers' splitting, for an unsatisfiable formula. It shares no
// code with the real host, and so checks it too.
import type { CoprocessorSize } from '../core/accelerators/matrix/options.ts';

type Clauses = readonly (readonly number[])[];

export interface Rule {
  readonly title: string;
  /** When the size is tested; by default once no reduction applies. `late` then branches once more, but at the root. */
  readonly test?: 'unreduced' | 'each step' | 'late';
  readonly lastOfEquals?: boolean;
  readonly trueFirst?: boolean;
  readonly keepsPure?: boolean;
}

export const OUR_RULE: Rule = { title: 'as our host' };
export const LATE_RULE: Rule = { title: 'one more branch after the test', test: 'late' };
export const RULES: readonly Rule[] = [
  OUR_RULE,
  { title: 'the last of equal columns', lastOfEquals: true },
  { title: 'the other value first', trueFirst: true },
  { title: 'size tested after each reduction', test: 'each step' },
  { title: 'size tested before reducing', test: 'unreduced' },
  { title: 'columns of one kind are kept', keepsPure: true },
  LATE_RULE,
];

const given = (clauses: Clauses, literal: number): Clauses =>
  clauses.filter((clause) => !clause.includes(literal)).map((clause) => clause.filter((own) => own !== -literal));

export function partsSent(whole: Clauses, size: CoprocessorSize, rule: Rule): number {
  const fits = (clauses: Clauses): boolean =>
    clauses.length <= size.rows && new Set(clauses.flat().map(Math.abs)).size <= size.columns;
  const below = (clauses: Clauses, isFresh: boolean): number => {
    if (clauses.some(({ length }) => length === 0)) return 0;
    if ((rule.test === 'each step' || (rule.test === 'unreduced' && isFresh)) && fits(clauses)) return 1;
    const unit = clauses.find(({ length }) => length === 1);
    if (unit) return below(given(clauses, unit[0]), false);
    const literals = clauses.flat();
    const present = new Set(literals);
    const pure = rule.keepsPure ? undefined : literals.find((literal) => !present.has(-literal));
    if (pure) return below(given(clauses, pure), false);
    if (rule.test !== 'unreduced' && fits(clauses)) return rule.test === 'late' ? 2 : 1;
    const counts = new Map<number, number>();
    for (const variable of literals.map(Math.abs)) counts.set(variable, (counts.get(variable) ?? 0) + 1);
    const [[fullest]] = [...counts].sort((a, b) => b[1] - a[1] || (rule.lastOfEquals ? b[0] - a[0] : a[0] - b[0]));
    const first = rule.trueFirst ? fullest : -fullest;
    return below(given(clauses, first), true) + below(given(clauses, -first), true);
  };
  return fits(whole) ? 1 : below(whole, true);
}
