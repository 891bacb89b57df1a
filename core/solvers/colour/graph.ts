/** An undirected graph without loops. Vertices count from 0. */
export interface Graph {
  readonly vertices: number;
  readonly edges: readonly (readonly [number, number])[];
}

/** For each vertex, its distinct neighbours. */
export type Neighbours = readonly (readonly number[])[];

export function neighboursOf({ vertices, edges }: Graph): Neighbours {
  const lists = Array.from({ length: vertices }, (): number[] => []);
  for (const [a, b] of edges) {
    if (!lists[a] || !lists[b]) throw new RangeError(`the edge from ${a} to ${b} has an end that is no vertex`);
    if (a === b) throw new RangeError(`vertex ${a} is its own neighbour, so there is no colouring`);
    lists[a].push(b);
    lists[b].push(a);
  }
  return lists.map((list) => [...new Set(list)]);
}

export function isColouring({ edges }: Graph, colours: readonly number[]): boolean {
  return edges.every(([a, b]) => colours[a] !== colours[b]);
}

export function colourCount(colours: readonly number[]): number {
  return colours.reduce((most, colour) => Math.max(most, colour + 1), 0);
}

/** The subgraph on some vertices, numbered in the order given. */
export function induced(neighbours: Neighbours, vertices: readonly number[]): Neighbours {
  const numbers = new Map(vertices.map((vertex, number) => [vertex, number]));
  return vertices.map((vertex) => neighbours[vertex].flatMap((other) => numbers.get(other) ?? []));
}

/**
 * Takes away, again and again, a vertex with fewer neighbours than there are colours. Whatever colours the core gets,
 * those taken away find one, in the reverse order.
 */
export function peel(neighbours: Neighbours, colours: number): { core: number[]; peeled: number[] } {
  const degrees = neighbours.map((list) => list.length);
  const peeled = [...degrees.keys()].filter((vertex) => degrees[vertex] < colours);
  for (const vertex of peeled)
    for (const other of neighbours[vertex]) if (degrees[other]-- === colours) peeled.push(other);
  return { core: [...degrees.keys()].filter((vertex) => degrees[vertex] >= colours), peeled };
}

/** Gives each vertex in turn the lowest colour that its neighbours lack. A vertex without a colour has -1. */
export function colourInOrder(neighbours: Neighbours, colours: number[], order: Iterable<number>): number[] {
  for (const vertex of order) {
    const taken = new Set(neighbours[vertex].map((other) => colours[other]));
    let colour = 0;
    while (taken.has(colour)) colour++;
    colours[vertex] = colour;
  }
  return colours;
}
