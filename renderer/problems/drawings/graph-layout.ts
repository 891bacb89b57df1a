import { neighboursOf, type Graph, type Neighbours } from '../../../core/solvers/colour/graph.ts';
import { springLayout, type Placement } from './springs.ts';

export interface GraphLayout extends Placement {
  readonly vertices: readonly number[];
  /** In the whole graph, for each of `vertices`. */
  readonly degrees: readonly number[];
  /** Between places in `vertices`. */
  readonly pairs: readonly (readonly [number, number])[];
  /** Of the whole graph, without repeats. */
  readonly edges: number;
  /** The vertex in the middle, if this is only a neighbourhood. */
  readonly centre?: number;
}

const WHOLE_GRAPH = { vertices: 300, edges: 3000 };
export const NEAR_VERTEX = { vertices: 60, edges: 600 };

/** The ends of the edges in a row, which reach a worker far more quickly than pairs do. */
export function endsOf({ edges }: Graph): Int32Array {
  const ends = new Int32Array(2 * edges.length);
  edges.forEach((edge, at) => {
    ends[2 * at] = edge[0];
    ends[2 * at + 1] = edge[1];
  });
  return ends;
}

/** Breadth first; among the neighbours of the centre, those of the clique come first. */
function neighbourhood(neighbours: Neighbours, centre: number, clique: readonly number[]): number[] {
  const taken = new Set([centre]);
  let edges = 0;
  for (const vertex of taken)
    for (const other of [...(vertex === centre && clique.includes(centre) ? clique : []), ...neighbours[vertex]]) {
      if (taken.has(other)) continue;
      edges += neighbours[other].filter((end) => taken.has(end)).length;
      if (taken.size === NEAR_VERTEX.vertices || edges > NEAR_VERTEX.edges) return [...taken];
      taken.add(other);
    }
  return [...taken];
}

export function layOutGraph(count: number, ends: Int32Array, wanted?: number, clique: number[] = []): GraphLayout {
  const neighbours = neighboursOf({
    vertices: count,
    edges: Array.from({ length: ends.length / 2 }, (_, at) => [ends[2 * at], ends[2 * at + 1]]),
  });
  const edges = neighbours.reduce((sum, list) => sum + list.length, 0) / 2;
  const isWhole = count <= WHOLE_GRAPH.vertices && edges <= WHOLE_GRAPH.edges;
  const busiest = neighbours.reduce((best, list, vertex) => (list.length > neighbours[best].length ? vertex : best), 0);
  const centre = isWhole ? undefined : (wanted ?? clique.at(0) ?? busiest);
  const vertices = centre === undefined ? [...neighbours.keys()] : neighbourhood(neighbours, centre, clique);
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const pairs = vertices.flatMap((vertex, place) =>
    neighbours[vertex].flatMap((other): [number, number][] => {
      const end = places.get(other) ?? -1;
      return end > place ? [[place, end]] : [];
    }),
  );
  const degrees = vertices.map((vertex) => neighbours[vertex].length);
  const radii = vertices.map(() => vertexRadius(count) + 7);
  return { vertices, degrees, pairs, edges, centre, ...springLayout(radii, pairs) };
}

export const vertexRadius = (count: number): number => Math.max(10, 2 + 3.2 * String(count).length);
