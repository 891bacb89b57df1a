import { adjacencySets, pairWeights, type AdjacencySet } from '../../../core/encoding/adjacency.ts';
import { embed } from '../../../core/encoding/embed.ts';
import { countCodes, faceJudge, type StateCodes, type Verdict } from '../../../core/encoding/faces.ts';
import { estimateCost } from '../../../core/explore/estimate.ts';
import { cubesMeet } from '../../../core/logic/cube.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import type { CodeDraft } from '../../../main/service/api.ts';
import type { JudgedSet } from '../hypergraph/families.ts';
import { layOut } from '../hypergraph/layout.ts';
import { withCodes } from './draft.ts';

export interface Hyperedge extends AdjacencySet, Verdict {
  readonly id: number;
}

export interface Review {
  readonly edges: readonly Hyperedge[];
  readonly satisfied: number;
  readonly satisfiedBefore?: number;
  readonly usedCodes?: bigint;
}

function satisfiedBy(codes: StateCodes, sets: readonly AdjacencySet[]): number {
  const judge = faceJudge(codes);
  return sets.filter(({ members }) => judge(members).satisfied).length;
}

/** For a side of a dichotomy, only the other side can intrude. */
function narrowed(verdict: Verdict, { members, against }: JudgedSet, codes: StateCodes): Verdict {
  if (!against) return verdict;
  const { face } = verdict;
  const intruders = against.filter((state) => codes[state].some((code) => cubesMeet(code, face)));
  return { face, intruders, satisfied: intruders.length === 0 && members.every((state) => codes[state].length > 0) };
}

function review(sets: readonly JudgedSet[], codes: StateCodes, before?: StateCodes): Review {
  const judge = faceJudge(codes);
  const edges = sets.map((set, id) => ({ id, ...set, ...narrowed(judge(set.members), set, codes) }));
  return {
    edges,
    satisfied: edges.filter(({ satisfied }) => satisfied).length,
    satisfiedBefore: before && satisfiedBy(before, sets),
    usedCodes: countCodes(codes.flat()),
  };
}

const [MOST_TRIES, STATES_IN_ALL_TRIES] = [12, 400];

/** Short distances only tend to make faces, so of several embeddings this keeps the one that satisfies the most sets. */
function arrange(machine: Machine, allSets: readonly AdjacencySet[], draft: CodeDraft, seed: number): CodeDraft {
  const places = new Map(draft.codes.map(({ state }, place) => [state, place]));
  const sets = allSets.map((set) => ({
    ...set,
    members: set.members.flatMap((member) => places.get(machine.states[member].name) ?? []),
  }));
  const weights = pairWeights(sets, places.size);
  const pins = draft.codes.map(({ code, pinned }) => (pinned ? code : undefined));
  const tries = Array.from({ length: Math.min(MOST_TRIES, Math.ceil(STATES_IN_ALL_TRIES / places.size)) }, (_, nth) => {
    const codes = embed(weights, draft.codes[0].code.length, pins, seed * MOST_TRIES + nth);
    const asCubes = codes.map((code) => [code]);
    return { codes, satisfied: satisfiedBy(asCubes, sets) };
  });
  return withCodes(draft, tries.sort((a, b) => b.satisfied - a.satisfied)[0].codes);
}

/** What the two views of the codes ask of a worker. */
export const analysis = { adjacencySets, review, arrange, layOut, estimateCost };
export type Analysis = typeof analysis;
