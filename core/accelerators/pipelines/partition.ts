import { Random } from '../../logic/random.ts';
import { mergeCycles, passCycles, ringBounds, type Clause } from '../parts/clause-pipeline-bus.ts';
import { GIVEN, type PipelineModel } from '../parts/clause-pipeline-model.ts';
import { RingsModel } from '../parts/clause-pipeline-steps.ts';
import { moveOn } from './model.ts';
import type { PipelinesPlan } from './protocol.ts';

/*
 * A step lasts as long as its longest chain of implications. A link of a chain is free if the next clause lies further
 * down the same pipeline, costs a pass if it lies further up, and a merge and two passes if it lies in another. So we
 * weigh the links between clauses, and anneal the order of the modules for the least cost of all links.
 */

const DIVES = 24;
const STEPS_A_DIVE = 40;
const CANDIDATES = 6;
const SWAPS_A_CLAUSE = 400;
const MOST_SWAPS = 400_000;
/** A literal in more pairs of clauses than this says little about any one of them. */
const MOST_PAIRS = 2500;

/** By `from * clauses + to`: how much it matters that clause `to` soon sees what `from` implies. */
type Links = Map<number, number>;

/** The clause of each module. */
type Order = Int32Array;

const inOrder = ({ clauses }: PipelinesPlan, order: Order): Clause[] => Array.from(order, (clause) => clauses[clause]);

function strengthen(links: Links, key: number, weight: number): void {
  links.set(key, (links.get(key) ?? 0) + weight);
}

/**
 * A clause can wake those that hold the opposite of one of its literals. As variables are decided in the order of their
 * places, a clause most likely implies its last literal, once the one before that has become false.
 */
function structuralLinks({ layout, clauses }: PipelinesPlan): Links {
  const holders = Array.from({ length: 2 * layout.variables }, (): { clause: number; later: number }[] => []);
  clauses.forEach((codes, clause) =>
    [...codes].sort((a, b) => b - a).forEach((code, later) => holders[code].push({ clause, later })),
  );
  const links: Links = new Map();
  holders.forEach((sources, code) => {
    if (sources.length * holders[code ^ 1].length > MOST_PAIRS) return;
    for (const from of sources)
      for (const to of holders[code ^ 1]) {
        const halvings =
          2 * from.later + Math.max(0, to.later - 1) + clauses[from.clause].length + clauses[to.clause].length;
        strengthen(links, from.clause * clauses.length + to.clause, 2 ** -Math.min(halvings, 60));
      }
  });
  return links;
}

/** Short stretches of the search, each but the first after a random dive. They are the same for any order of the clauses. */
function trial(
  { layout, clauses, pipelines }: PipelinesPlan,
  seed: number,
  watch?: (pipeline: PipelineModel, firstNew: number, consistent: boolean) => void,
): number {
  const random = new Random(seed);
  const search = new RingsModel(layout, clauses);
  for (let dive = 0; dive < DIVES; dive++) {
    search.clear();
    let diving = dive > 0;
    for (let left = STEPS_A_DIVE; left > 0;) {
      const firstNew = search.pipeline.size;
      const consistent = search.propagate(pipelines);
      watch?.(search.pipeline, firstNew, consistent);
      diving &&= consistent;
      if (diving ? !search.decide(random.chance(0.5)) : moveOn(search, consistent) !== 'unknown') break;
      if (!diving) left--;
    }
  }
  return search.cycles(pipelines);
}

/** Adds the links that the trial used on the way to each conflict, or to the last implication of a step. */
function observeLinks(plan: PipelinesPlan, order: Order, seed: number, links: Links): void {
  const clauses = inOrder(plan, order);
  trial({ ...plan, clauses, pipelines: 1 }, seed, ({ trail, size, reasons, isSet }, firstNew, consistent) => {
    const news = trail.subarray(firstNew, size);
    const before = new Set<number>();
    let goal = -1;
    for (const code of news) {
      before.add((goal = code));
      if (!consistent && isSet[code ^ 1] && (before.has(code ^ 1) || !news.includes(code ^ 1))) break;
    }
    const needed = new Set([goal, goal ^ 1].filter((code) => before.has(code)));
    for (const code of needed)
      for (const other of reasons[code] === GIVEN ? [] : clauses[reasons[code]]) {
        if (other === code || !before.has(other ^ 1)) continue;
        needed.add(other ^ 1);
        strengthen(links, order[reasons[other ^ 1]] * clauses.length + order[reasons[code]], 1);
      }
  });
}

function annealed({ layout, clauses, pipelines }: PipelinesPlan, links: Links, random: Random): Order {
  const modules = clauses.length;
  const bounds = ringBounds(modules, pipelines);
  const ringOf = new Int32Array(modules);
  bounds.forEach((from, ring) => ringOf.fill(ring, from));
  const pass = passCycles(modules, pipelines, layout.words);
  const backward = pass / (2 * pass + mergeCycles(pipelines, layout.words));
  const touching = clauses.map((): { from: number; to: number; weight: number }[] => []);
  let total = 0;
  for (const [key, weight] of links) {
    const link = { from: Math.floor(key / modules), to: key % modules, weight };
    touching[link.from].push(link);
    touching[link.to].push(link);
    total += weight;
  }
  const order = Int32Array.from(clauses.keys());
  const places = order.slice();
  const costAt = (clause: number): number => {
    let cost = 0;
    for (const { from, to, weight } of touching[clause])
      if (ringOf[places[from]] !== ringOf[places[to]]) cost += weight;
      else if (places[from] > places[to]) cost += weight * backward;
    return cost;
  };
  const swap = (a: number, b: number): void => {
    const place = places[a];
    order[(places[a] = places[b])] = a;
    order[(places[b] = place)] = b;
  };
  const swaps = Math.min(MOST_SWAPS, SWAPS_A_CLAUSE * modules, (100 * MOST_SWAPS * modules) / (2 * links.size + 1));
  for (let done = 0; done < swaps; done++) {
    const a = random.below(modules);
    if (touching[a].length === 0) continue;
    const link = random.pick(touching[a]);
    const ring = ringOf[places[link.from === a ? link.to : link.from]];
    const b = order[bounds[ring] + random.below(bounds[ring + 1] - bounds[ring])];
    const temperature = (total / modules) * 0.5 * 0.05 ** (done / swaps);
    const allowed = costAt(a) + costAt(b) - temperature * Math.log(1 - random.fraction());
    swap(a, b);
    if (costAt(a) + costAt(b) > allowed) swap(a, b);
  }
  return order;
}

export function orderedByStructure(plan: PipelinesPlan, seed: number): readonly Clause[] {
  return inOrder(plan, annealed(plan, structuralLinks(plan), new Random(seed)));
}

/** Of several orders, the file's among them, the one that is quickest in the trial. */
export function orderedByTrial(plan: PipelinesPlan, seed: number): readonly Clause[] {
  const random = new Random(seed);
  const timed = (order: Order): { order: Order; cycles: number } => ({
    order,
    cycles: trial({ ...plan, clauses: inOrder(plan, order) }, seed),
  });
  const links: Links = new Map();
  let best = timed(Int32Array.from(plan.clauses.keys()));
  let latest = best;
  // Which clause gets to imply a literal depends on the order, so each round watches the latest and half forgets the rest.
  for (let round = 0; round < CANDIDATES; round++) {
    for (const [key, weight] of links) links.set(key, weight / 2);
    observeLinks(plan, latest.order, seed, links);
    latest = timed(annealed(plan, links, random));
    if (latest.cycles < best.cycles) best = latest;
  }
  return inOrder(plan, best.order);
}
