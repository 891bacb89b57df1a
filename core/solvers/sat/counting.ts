import { internalLiteral } from '../clause-arena.ts';
import { TRUE, UNASSIGNED } from '../propagator.ts';
import type { GuidedSearch } from './guided-search.ts';

/** Below this many variables, a dead branch costs less than asking the solver about it. */
const UNGUIDED_VARIABLES = 24;
const CACHE_CHARACTERS = 200_000_000;
/** What an entry takes beside its key, in the same measure. */
const ENTRY_COST = 100;

/** Open variables that open clauses join. */
interface Component {
  readonly variables: Int32Array;
  /** The variables, and the clauses that have lost a literal, tell exactly what is left of the formula here. */
  readonly key: string;
  readonly branchVariable: number;
}

/** Yields the counts that it needs and is given their values, so the depth is not bound by the call stack. */
type Count = Generator<Count, bigint, bigint>;

/**
 * The exact number of models; the search must have begun. Parts of the formula that share no open variable are counted
 * apart and multiplied, and a part that has been counted before is looked up.
 */
export function countModels(search: GuidedSearch): bigint {
  const all = Int32Array.from({ length: search.formula.variables }, (_, i) => i + 1);
  const stack = [new Counter(search).product(all)];
  let value = 0n;
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next(value);
    if (step.done) {
      value = step.value;
      stack.pop();
    } else stack.push(step.value);
  }
  return value;
}

class Counter {
  private readonly search: GuidedSearch;
  private readonly cache = new Map<string, bigint>();
  private cached = 0;
  private readonly variableStamps: Float64Array;
  private readonly clauseStamps: Float64Array;
  private readonly scores: Float64Array;
  private stamp = 0;

  constructor(search: GuidedSearch) {
    this.search = search;
    this.variableStamps = new Float64Array(search.formula.variables + 1);
    this.scores = new Float64Array(search.formula.variables + 1);
    this.clauseStamps = new Float64Array(search.formula.starts.length);
  }

  /** The ways to complete these variables. */
  *product(variables: Int32Array): Count {
    const { values } = this.search.propagator;
    const components: Component[] = [];
    let product = 1n;
    let free = 0;
    this.stamp++;
    for (const variable of variables) {
      if (values[2 * variable] !== UNASSIGNED || this.variableStamps[variable] === this.stamp) continue;
      const found = this.componentOf(variable);
      if (found === 'free') free++;
      else if (typeof found === 'bigint') product *= found;
      else components.push(found);
    }
    for (const component of components) if (product !== 0n) product *= yield this.sum(component);
    return product << BigInt(free);
  }

  private *sum({ variables, key, branchVariable }: Component): Count {
    const { search } = this;
    const first = search.guide(branchVariable);
    let sum = 0n;
    for (const literal of [first, first ^ 1]) {
      if (search.descend(literal) && (variables.length < UNGUIDED_VARIABLES || search.follow()))
        sum += yield this.product(variables);
      search.ascend();
    }
    if ((this.cached += key.length + ENTRY_COST) > CACHE_CHARACTERS) {
      this.cache.clear();
      this.cached = 0;
    }
    this.cache.set(key, sum);
    return sum;
  }

  /** The component, or its count if that is plain or known. */
  private componentOf(start: number): Component | bigint | 'free' {
    const { variableStamps, clauseStamps, scores, stamp } = this;
    const { literals, starts } = this.search.formula;
    const { firsts, clauses } = this.search.occurrences;
    const { values } = this.search.propagator;
    const reached = [start];
    const shortened = [];
    let openClauses = 0;
    variableStamps[start] = stamp;
    scores[start] = 0;
    for (const variable of reached)
      for (let i = firsts[2 * variable]; i < firsts[2 * variable + 2]; i++) {
        const clause = clauses[i];
        if (clauseStamps[clause] === stamp) continue;
        clauseStamps[clause] = stamp;
        const end = starts[clause + 1];
        let open = 0;
        let at = starts[clause];
        for (; at < end && values[internalLiteral(literals[at])] !== TRUE; at++)
          if (values[internalLiteral(literals[at])] === UNASSIGNED) open++;
        if (at < end) continue;
        openClauses++;
        if (open < end - starts[clause]) shortened.push(clause);
        for (at = starts[clause]; at < end; at++) {
          const other = Math.abs(literals[at]);
          if (values[2 * other] !== UNASSIGNED) continue;
          if (variableStamps[other] !== stamp) {
            variableStamps[other] = stamp;
            scores[other] = 0;
            reached.push(other);
          }
          scores[other] += open === 2 ? 2 : 1;
        }
      }
    if (openClauses === 0) return 'free';
    if (openClauses === 1) return (1n << BigInt(reached.length)) - 1n;
    const variables = Int32Array.from(reached).sort();
    const key = `${variables.join()};${Int32Array.from(shortened).sort().join()}`;
    return this.cache.get(key) ?? { variables, key, branchVariable: this.busiest(reached) };
  }

  /** Among equals, the one nearest the middle of the breadth-first order, which tends to cut a chain in halves. */
  private busiest(reached: readonly number[]): number {
    const merit = (i: number): number => this.scores[reached[i]] - Math.abs(i / reached.length - 0.5);
    let best = 0;
    for (let i = 1; i < reached.length; i++) if (merit(i) > merit(best)) best = i;
    return reached[best];
  }
}
