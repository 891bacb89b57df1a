import type { Lut, Signal } from '../circuit/circuit.ts';

export type Formula =
  | { readonly kind: 'signal'; readonly signal: Signal; readonly inverted: boolean }
  | { readonly kind: 'and' | 'or' | 'xor'; readonly terms: readonly Formula[] }
  | { readonly kind: 'mux'; readonly select: Signal; readonly high: Formula; readonly low: Formula };

/** How a language spells a formula's parts. */
export interface Operators {
  readonly not: string;
  readonly and: string;
  readonly or: string;
  readonly xor: string;
  /** Must give the data's value where the two agree, even if `select` is unknown. */
  mux(select: string, high: string, low: string): string;
  readonly muxNeedsBrackets: boolean;
}

const literal = (signal: Signal, inverted = false): Formula => ({ kind: 'signal', signal, inverted });
const isConstant = (table: string): boolean => !table.includes('0') || !table.includes('1');

function join(kind: 'and' | 'or' | 'xor', first: Formula, rest: Formula): Formula {
  return { kind, terms: rest.kind === kind ? [first, ...rest.terms] : [first, rest] };
}

function cofactors(table: string, fanin: number): [string, string] {
  const halves: [string, string] = ['', ''];
  const size = 1 << fanin;
  for (let m = 0; m < table.length; m += size) halves[(m >> fanin) & 1] += table.slice(m, m + size);
  return halves;
}

function supportSize(table: string): number {
  let size = 0;
  for (let bit = 1; bit < table.length; bit *= 2) {
    let m = 0;
    while (m < table.length && table[m] === table[m ^ bit]) m++;
    if (m < table.length) size++;
  }
  return size;
}

/**
 * A LUT as a formula, by Shannon expansion; a fan-in that comes off with one gate goes first.
 *
 * No fan-in occurs below the operator that splits on it. So, by induction, three-valued simulation of the formula is
 * exact: it gives X only if the LUT's value really depends on the unknown fan-ins. Indexing a constant, or a sum of
 * products, would give X more often.
 */
export function lutFormula({ fanins, table }: Lut): Formula {
  if (isConstant(table)) return literal(Number(table[0]));
  const splits = fanins.map((select, i) => {
    const [low, high] = cofactors(table, i);
    const others = fanins.toSpliced(i, 1);
    return { select, low, high, of: (half: string): Formula => lutFormula({ fanins: others, table: half }) };
  });
  for (const { select, low, high, of } of splits) {
    if (low === high) return of(low);
    if (isConstant(low) && isConstant(high)) return literal(select, low[0] === '1');
    if (isConstant(low))
      return low[0] === '0' ? join('and', literal(select), of(high)) : join('or', literal(select, true), of(high));
    if (isConstant(high))
      return high[0] === '0' ? join('and', literal(select, true), of(low)) : join('or', literal(select), of(low));
    if ([...low].every((entry, m) => entry !== high[m])) return join('xor', literal(select), of(low));
  }
  const sizes = splits.map(({ low, high }) => supportSize(low) + supportSize(high));
  const { select, low, high, of } = splits[sizes.indexOf(Math.min(...sizes))];
  return { kind: 'mux', select, high: of(high), low: of(low) };
}

export function formulaText(formula: Formula, operators: Operators, net: (signal: Signal) => string): string {
  const operand = (term: Formula): string => {
    const bare = term.kind === 'signal' || (term.kind === 'mux' && !operators.muxNeedsBrackets);
    return bare ? formulaText(term, operators, net) : `(${formulaText(term, operators, net)})`;
  };
  if (formula.kind === 'signal') return (formula.inverted ? operators.not : '') + net(formula.signal);
  if (formula.kind === 'mux') return operators.mux(net(formula.select), operand(formula.high), operand(formula.low));
  return formula.terms.map(operand).join(` ${operators[formula.kind]} `);
}
