import { FANOUT, LEVEL_TICKS, SIZE } from './layout.ts';
import type { Rewiring } from './rewire.ts';
import { Proposal, type Search } from './search.ts';
import { TUNING } from './tuning.ts';

const proposal = new Proposal();

/** Starts a support with some fan-ins of an existing LUT, the model. Returns its size. */
export function borrowFanins({ graph, kernel, random }: Search, model: number, share: number): number {
  let size = 0;
  for (let i = 0; graph.isLut(model) && i < graph.get(model, SIZE); i++) {
    const fanin = graph.get(model, i);
    // Only candidates will do: the others come too late, or depend on what is being changed.
    if (!random.chance(share) || !kernel.withhold(fanin)) continue;
    kernel.offer(fanin);
    kernel.refine(size++, fanin);
  }
  return size;
}

/** Adds a LUT that meets a demand from the kernel's support. Nothing reads it yet. */
export function addFittedLut(search: Search, demand: number, size: number): number {
  const { graph } = search;
  search.fit(demand, size, proposal);
  const lut = graph.addLut();
  graph.wire(lut, proposal.fanins, proposal.size);
  search.program(lut, proposal);
  return lut;
}

/**
 * Drops some fan-ins of the open LUT and asks one new LUT to resolve what the others leave. Where a dropped LUT had no
 * other reader this splits two LUTs' work anew; otherwise it climbs uphill, or shortens a late path.
 */
export function replaceByNewLut(rewiring: Rewiring): boolean {
  const { search } = rewiring;
  const { graph, kernel, random, rules, space } = search;
  rewiring.rankFanins();
  const model = rewiring.ranked[0];
  const frees = graph.isLut(model) && graph.get(model, FANOUT) === 1;
  if (search.propose() < 0.4 && !frees && !rewiring.isLate) return false;
  if (rewiring.latestFanin < (1 - rules.delayModel.portSlack) * LEVEL_TICKS || !graph.hasRoom()) return false;
  let kept = rewiring.keepAllBut(rewiring.drawDropCount());
  for (let i = 0; graph.isLut(model) && i < graph.get(model, SIZE) && kept < rules.lutInputs - 1; i++)
    if (random.chance(0.4)) kernel.refine(kept++, graph.get(model, i));
  if (kernel.blockCount(kept) === 0) return false;
  const demand = space.demand(1);
  if (!kernel.mergeBlocks(kept, random.chance(TUNING.resemblance) ? model : 0, demand * 4)) return false;
  rewiring.holdSupport(kept);

  if (search.timed)
    kernel.gatherCandidates(rewiring.latestFanin - (rewiring.isLate && random.chance(0.5) ? 2 : 1) * LEVEL_TICKS);
  const withheld = kernel.withhold(model);
  kernel.begin(demand * 4);
  const size = kernel.complete(borrowFanins(search, model, 0.6), rules.lutInputs, TUNING.newSignalTries, TUNING.greed);
  if (search.timed) kernel.gatherCandidates(rewiring.latestFanin);
  else if (withheld) kernel.offer(model);
  if (size < 0) return false;
  const lut = addFittedLut(search, demand, size);
  if (graph.get(lut, SIZE) > 1 && rewiring.tryWith(kept, lut)) {
    rewiring.close();
    return true;
  }
  graph.removeLut();
  return false;
}
