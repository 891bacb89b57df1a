/** Numbers of the things that are clustered, sorted. */
export type Group = readonly number[];

const MOST_LEVELS = 4;

/** Level by level, merges the cliques of related groups. Cliques may overlap, and so may the result. */
export function hierarchicalClusters<Summary>(
  initial: readonly Group[],
  summarise: (group: Group) => Summary,
  related: (a: Summary, b: Summary) => boolean,
): readonly Group[] {
  let groups = initial;
  for (let level = 0; level < MOST_LEVELS; level++) {
    const summaries = groups.map(summarise);
    const edges = summaries.map((a, i) => summaries.slice(0, i).map((b) => related(a, b)));
    const placed = new Set<number>();
    const merged: Group[] = [];
    for (const first of groups.keys()) {
      if (placed.has(first)) continue;
      const clique = [first];
      for (const other of groups.keys())
        if (other !== first && clique.every((member) => edges[Math.max(member, other)][Math.min(member, other)]))
          clique.push(other);
      for (const member of clique) placed.add(member);
      merged.push([...new Set(clique.flatMap((member) => groups[member]))].sort((a, b) => a - b));
    }
    if (merged.length === groups.length) break;
    groups = merged;
  }
  return groups;
}

const SEED_TOLERANCE = 1.2;
const UNPENALISED_SIZE = 1.5;

/** Disjoint clusters, grown around seeds that are strongly related to others and weakly to each other. */
export function seedClusters(count: number, seeds: number, affinityOf: (a: number, b: number) => number): Group[] {
  const affinity = Array.from({ length: count }, () => new Float64Array(count));
  for (let a = 0; a < count; a++) for (let b = 0; b < a; b++) affinity[a][b] = affinity[b][a] = affinityOf(a, b);
  const mean = (item: number, others: Group): number =>
    others.reduce((sum, other) => sum + affinity[item][other], 0) / Math.max(1, others.length);
  const all = [...affinity.keys()];
  const strength = all.map((item) => mean(item, all));
  const waiting = all.toSorted((a, b) => strength[b] - strength[a]);
  const clusters: number[][] = [];
  while (clusters.length < seeds && waiting.length > 0) {
    const nearness = waiting.map((item) => mean(item, clusters.flat()));
    const limit = SEED_TOLERANCE * Math.min(...nearness);
    const seed = nearness.findIndex((value) => value <= limit);
    clusters.push(waiting.splice(seed, 1));
  }
  const freeSize = (UNPENALISED_SIZE * count) / seeds;
  const penalty = (size: number): number => (size <= freeSize ? 0 : (size - freeSize) / (count - freeSize));
  for (let item = waiting.shift(); item !== undefined; item = waiting.shift()) {
    const pulls = clusters.map((cluster) => mean(item, cluster) * (1 - penalty(cluster.length)));
    const strongest = Math.max(...pulls);
    if (strongest >= mean(item, waiting)) clusters[pulls.indexOf(strongest)].push(item);
    else clusters.push([item]);
  }
  return clusters.map((cluster) => cluster.sort((a, b) => a - b));
}
