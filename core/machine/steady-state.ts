/** For each state, the chance of each next state. They sum to 1. */
export type Chain = readonly ReadonlyMap<number, number>[];

export interface SteadyState {
  /** The share of all cycles that a long run spends in each state. */
  readonly shares: Float64Array;
  /** False if the chain was too large to solve and too slow to settle. */
  readonly exact: boolean;
}

const MOST_BYPASSES = 600_000;
const MOST_EDGE_VISITS = 2e7;
const SETTLED = 1e-13;

interface Removal {
  readonly state: number;
  readonly entries: readonly (readonly [from: number, chance: number])[];
  readonly leaving: number;
}

/** Undoes the removals. Visits are kept as logarithms, because their ratios along a chain outgrow any float. */
function sharesFrom(removals: readonly Removal[], ends: ReadonlyMap<number, number>, states: number): Float64Array {
  const visits = new Float64Array(states + 1).fill(-Infinity);
  const endOf = new Int32Array(states + 1).fill(-1);
  for (const end of ends.keys()) [visits[end], endOf[end]] = [0, end];
  const add = (a: number, b: number): number => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  const totals = visits.slice();
  for (const { state, entries, leaving } of removals.toReversed()) {
    for (const [from, chance] of entries) {
      if (endOf[from] < 0) continue;
      const flow = visits[from] + Math.log(chance) - Math.log(leaving);
      if (flow > visits[state]) endOf[state] = endOf[from];
      visits[state] = add(visits[state], flow);
    }
    if (endOf[state] >= 0) totals[endOf[state]] = add(totals[endOf[state]], visits[state]);
  }
  return visits
    .subarray(0, states)
    .map((own, state) => (endOf[state] < 0 ? 0 : (ends.get(endOf[state]) ?? 0) * Math.exp(own - totals[endOf[state]])));
}

/**
 * State reduction, after Grassmann, Taksar and Heyman. Removing a state, and passing what enters it on to where it
 * leads, keeps the ratios of the visits to all others. In the end one state is left of each closed class, and the edges
 * of an added origin give the chance of ending in each. Periods do not matter, and nothing is subtracted, so rare
 * transitions lose no precision. Cheap states go first; a chain that still fills in is given up.
 */
function solve(chain: Chain, start: number): Float64Array | undefined {
  const exits = [...chain.map((edges) => new Map(edges)), new Map([[start, 1]])];
  const sources = exits.map(() => new Set<number>());
  exits.forEach((edges, from) => {
    edges.delete(from);
    for (const to of edges.keys()) sources[to].add(from);
  });
  const removals: Removal[] = [];
  const waiting = new Set(chain.keys());
  for (let limit = 1, work = 0; waiting.size > 0; limit *= 1.5)
    for (const state of waiting) {
      const onward = exits[state];
      if (onward.size * sources[state].size > limit) continue;
      waiting.delete(state);
      if (onward.size === 0) continue;
      if ((work += onward.size * sources[state].size) > MOST_BYPASSES) return undefined;
      const leaving = [...onward.values()].reduce((sum, chance) => sum + chance);
      const entries = [...sources[state]].map((from) => [from, exits[from].get(state) ?? 0] as const);
      for (const [from, entering] of entries) {
        exits[from].delete(state);
        for (const [to, chance] of onward) {
          const bypass = entering * (chance / leaving);
          if (to === from || bypass === 0) continue;
          exits[from].set(to, (exits[from].get(to) ?? 0) + bypass);
          sources[to].add(from);
        }
      }
      for (const to of onward.keys()) sources[to].delete(state);
      removals.push({ state, entries, leaving });
    }
  return sharesFrom(removals, exits[chain.length], chain.length);
}

/** Chains that fill in are well connected, so they settle soon. Resting for a part of each step removes any period. */
function iterate(chain: Chain, start: number): SteadyState {
  const edges = chain.flatMap((own, from) => [...own].map(([to, chance]) => ({ from, to, chance })));
  let shares = Float64Array.from(chain, (_, state) => Number(state === start));
  for (let work = 0; work < MOST_EDGE_VISITS; work += edges.length + 2 * chain.length) {
    const before = shares;
    shares = before.map((share) => share / 4);
    for (const { from, to, chance } of edges) shares[to] += 0.75 * before[from] * chance;
    if (shares.every((share, state) => Math.abs(share - before[state]) <= SETTLED * share + 1e-30))
      return { shares, exact: true };
  }
  return { shares, exact: false };
}

/** The long-run average from a start, which exists for periodic chains and for those with several closed classes too. */
export function steadyState(chain: Chain, start: number): SteadyState {
  const shares = solve(chain, start);
  return shares ? { shares, exact: true } : iterate(chain, start);
}
