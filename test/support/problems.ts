import { Random } from '../../core/logic/random.ts';

/** The example of Skliarova and Sklyarov, whose smallest cover is D, F and G. */
export const TEN_BY_NINE = {
  columns: 9,
  rows: ['AFHI', 'BCG', 'CDFI', 'ADE', 'CGHI', 'BF', 'BEGI', 'ACDH', 'FH', 'DI'].map((row) =>
    Array.from(row, (letter) => letter.charCodeAt(0) - 65),
  ),
};

export function randomCoverProblem(seed, { mostRows = 14, mostColumns = 10, weighted = true } = {}) {
  const random = new Random(seed);
  const columns = 1 + random.below(mostColumns);
  const rows = Array.from({ length: random.below(mostRows + 1) }, () =>
    random.shuffled(Array(columns).keys()).slice(0, random.chance(0.05) ? 1 : 2 + random.below(2)),
  );
  const weights = Array.from({ length: columns }, () => random.below(7));
  return weighted && random.chance(0.5) ? { columns, rows, weights } : { columns, rows };
}

export function lightestCover({ columns, rows, weights = Array(columns).fill(1) }) {
  const masks = rows.map((row) => row.reduce((mask, column) => mask | (1 << column), 0));
  let least = Infinity;
  for (let set = 0; set < 1 << columns; set++)
    if (masks.every((mask) => mask & set))
      least = Math.min(
        least,
        weights.reduce((sum, weight, column) => sum + weight * ((set >> column) & 1), 0),
      );
  return least;
}

export function randomGraph(seed, vertices = seed % 11, density = 0.2 + (seed % 7) / 10) {
  const random = new Random(seed);
  const edges = [];
  for (let a = 0; a < vertices; a++) for (let b = 0; b < a; b++) if (random.chance(density)) edges.push([a, b]);
  return { vertices, edges };
}

export function fewestColours({ vertices, edges }) {
  const colours = [];
  const fits = (vertex, used, count) => {
    if (vertex === vertices) return true;
    for (let colour = 0; colour < Math.min(used + 1, count); colour++) {
      colours[vertex] = colour;
      const clashes = edges.some(([a, b]) => Math.max(a, b) === vertex && colours[a] === colours[b]);
      if (!clashes && fits(vertex + 1, Math.max(used, colour + 1), count)) return true;
    }
    return false;
  };
  let count = 0;
  while (!fits(0, 0, count)) count++;
  return count;
}

/** Without triangles, it needs `colours` colours. */
export function mycielskiGraph(colours) {
  if (colours === 2) return { vertices: 2, edges: [[0, 1]] };
  const { vertices, edges } = mycielskiGraph(colours - 1);
  const copies = edges.flatMap(([a, b]) => [
    [a, b + vertices],
    [b, a + vertices],
  ]);
  const hub = Array.from({ length: vertices }, (_, vertex) => [vertex + vertices, 2 * vertices]);
  return { vertices: 2 * vertices + 1, edges: [...edges, ...copies, ...hub] };
}

/** The lines of the affine space of 3^n points, as rows. Covering them is famously hard for its size. */
export function steinerTriples(dimensions) {
  const columns = 3 ** dimensions;
  const third = (a, b) =>
    a + b === 0 ? 0 : ((6 - (a % 3) - (b % 3)) % 3) + 3 * third(Math.floor(a / 3), Math.floor(b / 3));
  const rows = [];
  for (let a = 0; a < columns; a++)
    for (let b = a + 1; b < columns; b++) if (third(a, b) > b) rows.push([a, b, third(a, b)]);
  return { columns, rows };
}
