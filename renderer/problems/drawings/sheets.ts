import { columnName, type CoverProblem } from '../../../core/solvers/cover/problem.ts';
import { clauseCount, type Formula } from '../../../core/solvers/formula.ts';
import { amount, grouped } from '../../ui/text.ts';
import { describeClause, isTrue, literalsOf, trueLiterals, valuesOf } from './clauses.ts';
import { BLUE, ORANGE, type LegendEntry } from './scene.ts';

/** Bits of an element. A clause that holds a variable both ways has both `ONE` and `ZERO`. */
export const [ONE, ZERO, DECISIVE] = [1, 2, 4];

/** A line of figures along an edge of the matrix. */
export interface Margin {
  readonly title: string;
  text(index: number): string;
}

/** A sparse matrix that is read a row at a time, so nothing is kept for the rows out of sight. */
export interface Sheet {
  readonly title: string;
  readonly summary: string;
  readonly rows: number;
  readonly columns: number;
  readonly elements: number;
  /** What stands where there is no element. */
  readonly blank: string;
  /** The first names the columns. */
  readonly headers: readonly Margin[];
  /** With an answer: how many elements of each row are decisive. */
  readonly tally?: Margin;
  readonly chosen: readonly number[];
  readonly legend: readonly LegendEntry[];
  eachElement(row: number, visit: (column: number, bits: number) => void): void;
  describe(row: number, column: number): string;
}

const key = (label: string, text: string, tone?: number, heavy?: boolean): LegendEntry => ({
  label,
  mark: { shape: 'square', radius: 7, text, tone, heavy },
});

/** A row is orthogonal to a vector where one has 0 and the other 1, so the vector is the model's complement. */
export function formulaSheet(formula: Formula, model?: readonly number[]): Sheet {
  const { variables, literals, starts } = formula;
  const values = model && valuesOf(model);
  const digit = (column: number, one: boolean): string => {
    const value = values?.(column + 1);
    return value === undefined ? '–' : String(Number(value === one));
  };
  const answer: Margin[] = [
    { title: 'model', text: (column) => digit(column, true) },
    { title: 'vector', text: (column) => digit(column, false) },
  ];
  return {
    title: 'Ternary matrix',
    summary: `${amount(clauseCount(formula), 'clause')} by ${amount(variables, 'variable')}`,
    rows: clauseCount(formula),
    columns: variables,
    elements: literals.length,
    blank: '–',
    headers: [{ title: 'variable', text: (column) => String(column + 1) }, ...(values ? answer : [])],
    tally: values && { title: 'true', text: (row) => String(trueLiterals(formula, row, values).length) },
    chosen: [],
    legend: [
      key('Positive', '1', BLUE),
      key('Negated', '0', ORANGE),
      key('Absent', '–'),
      ...(values ? [key('Orthogonal to the vector: a true literal', '', undefined, true)] : []),
    ],
    eachElement(row, visit) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const literal = literals[at];
        visit(Math.abs(literal) - 1, (literal > 0 ? ONE : ZERO) | (values && isTrue(literal, values) ? DECISIVE : 0));
      }
    },
    describe(row, column) {
      const [own, variable] = [literalsOf(formula, row), column + 1];
      const ways = [own.includes(variable) && 'positive', own.includes(-variable) && 'negated'].filter(Boolean);
      const name = `x${variable}${values ? ` = ${digit(column, true)}` : ''}`;
      return `${name}, ${ways.join(' and ') || 'absent'} here. ${describeClause(formula, row, values)}`;
    },
  };
}

const MOST_NAMED_COLUMNS = 12;

export function coverSheet(problem: CoverProblem, chosen?: readonly number[]): Sheet {
  const { rows, columns, weights } = problem;
  const taken = new Set(chosen);
  const covering = (row: number): number[] => [...new Set(rows[row].filter((column) => taken.has(column)))];
  const facts = [`${amount(rows.length, 'row')} by ${amount(columns, 'column')}`];
  const headers: Margin[] = [{ title: 'column', text: (column) => columnName(problem, column) }];
  if (weights) headers.push({ title: 'weight', text: (column) => String(weights[column]) });
  if (chosen) {
    headers.push({ title: 'chosen', text: (column) => (taken.has(column) ? '✓' : '') });
    facts.push(`${grouped(taken.size)} chosen`);
    if (weights) facts.push(`weight ${grouped([...taken].reduce((sum, column) => sum + weights[column], 0))}`);
    const bare = rows.filter((row) => !row.some((column) => taken.has(column))).length;
    if (bare > 0) facts.push(`${amount(bare, 'row')} not covered`);
  }
  return {
    title: 'Covering matrix',
    summary: facts.join(', '),
    rows: rows.length,
    columns,
    elements: rows.reduce((sum, row) => sum + row.length, 0),
    blank: '·',
    headers,
    tally: chosen && { title: 'covered', text: (row) => String(covering(row).length) },
    chosen: [...taken],
    legend: [
      key('The column covers the row', '1', BLUE),
      ...(chosen ? [key('In a chosen column', '1', BLUE, true)] : []),
    ],
    eachElement(row, visit) {
      for (const column of rows[row]) visit(column, taken.has(column) ? ONE | DECISIVE : ONE);
    },
    describe(row, column) {
      const notes = [weights && `weight ${weights[column]}`, taken.has(column) && 'chosen'].filter(Boolean).join(', ');
      const verb = rows[row].includes(column) ? 'covers' : 'does not cover';
      const text = `Column ${columnName(problem, column)}${notes && ` (${notes})`} ${verb} row ${row + 1}.`;
      if (!chosen) return text;
      const own = covering(row);
      if (own.length === 0) return `${text} The row is not covered.`;
      const names = own.slice(0, MOST_NAMED_COLUMNS).map((other) => columnName(problem, other));
      const more = own.length > names.length ? ', …' : '';
      return `${text} The row is covered ${amount(own.length, 'time')}, by ${names.join(', ')}${more}.`;
    },
  };
}
