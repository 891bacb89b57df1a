type Clauses = readonly (readonly number[])[];

interface Entry {
  readonly literals: readonly number[];
  /** What is left of the clauses. */
  readonly open: Clauses;
}

/** The entry with a literal and all that it implies; none if that leaves a clause empty. */
function extended({ literals, open }: Entry, first: number): Entry[] {
  const all = [...literals];
  for (let next: number | undefined = first; next !== undefined; next = open.find(({ length }) => length === 1)?.[0]) {
    const literal = next;
    all.push(literal);
    open = open.filter((clause) => !clause.includes(literal)).map((clause) => clause.filter((own) => own !== -literal));
    if (open.some(({ length }) => length === 0)) return [];
  }
  return [{ literals: all, open }];
}

/** The variable that stands most often in the shortest clauses, whose values imply the most. */
function tightest(clauses: Clauses): number {
  const scores = new Map<number, number>();
  for (const clause of clauses)
    for (const variable of clause.map(Math.abs))
      scores.set(variable, (scores.get(variable) ?? 0) + 4 ** -clause.length);
  return [...scores].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** Splits for each place in the list, which bounds the host's share of the work. */
const SPLITS_A_PLACE = 2;

/**
 * At most `room` partial assignments, such that every model extends one of them. It starts from the empty one, and
 * splits the oldest again and again, leaving out the halves that unit propagation refutes. The last entry always stays.
 */
export function favouritesOf(clauses: Clauses, room: number): (readonly number[])[] {
  let list: Entry[] = [{ literals: [], open: clauses }];
  for (let split = 0; split < SPLITS_A_PLACE * room && list[0].open.length > 0; split++) {
    const [oldest, ...others] = list;
    const variable = tightest(oldest.open);
    const next = [...others, ...extended(oldest, variable), ...extended(oldest, -variable)];
    if (next.length === 0 || next.length > room) break;
    list = next;
  }
  return list.map(({ literals }) => literals).filter(({ length }) => length > 0);
}
