import { colourCount, colourInOrder, isColouring, neighboursOf } from '../../../solvers/colour/graph.ts';
import type { Graph, Neighbours } from '../../../solvers/colour/graph.ts';
import { largeClique, saturationColouring } from '../../../solvers/colour/heuristics.ts';
import type { ColouringResult } from '../../../solvers/colour/minimum-colouring.ts';
import type { Effort, NodeOrigin, Part, Session } from './session.ts';

export type ColourOutcome = ColouringResult & Effort;

/** Some vertices without a colour, each with those that it may still take. */
type Choices = ReadonlyMap<number, readonly number[]>;

/** Below the root, it gives a vertex a colour after `depth` others have got theirs. */
interface Node extends NodeOrigin {
  readonly step?: { readonly depth: number; readonly vertex: number; readonly colour: number };
}

function choicesOf(neighbours: Neighbours, colours: readonly number[], count: number): Choices {
  const palette = [...Array(count).keys()];
  const choices = new Map<number, number[]>();
  neighbours.forEach((list, vertex) => {
    if (colours[vertex] >= 0) return;
    const taken = new Set(list.map((other) => colours[other]));
    const free = palette.filter((colour) => !taken.has(colour));
    choices.set(vertex, free);
  });
  return choices;
}

/** A vertex with more choices than open neighbours can wait. Those that wait find a colour in the reverse order. */
function withoutEasy(neighbours: Neighbours, choices: Choices): { core: Choices; easy: number[] } {
  const spare = new Int32Array(neighbours.length);
  for (const [vertex, { length }] of choices)
    spare[vertex] = length - neighbours[vertex].filter((other) => choices.has(other)).length;
  const easy = [...choices.keys()].filter((vertex) => spare[vertex] > 0);
  for (const vertex of easy)
    for (const other of neighbours[vertex]) if (choices.has(other) && spare[other]++ === 0) easy.push(other);
  return { core: new Map([...choices].filter(([vertex]) => spare[vertex] <= 0)), easy };
}

/**
 * The tightest vertex first. Colours that no vertex has yet can be renamed to appear in ascending order, so each
 * vertex needs only one more of them than the one before.
 */
function ordered(neighbours: Neighbours, choices: Choices, used: number): Choices {
  const entries = [...choices].sort(
    ([a, ofA], [b, ofB]) => ofA.length - ofB.length || neighbours[b].length - neighbours[a].length,
  );
  return new Map(entries.map(([vertex, own], rank) => [vertex, own.filter((colour) => colour <= used + rank)]));
}

/** A row for each choice; a column for each colour, and then for each vertex. */
function matrixOf(neighbours: Neighbours, choices: Choices, count: number): Part {
  const places = new Map([...choices.keys()].map((vertex, at) => [vertex, count + at + 1]));
  const rows = [...choices].flatMap(([vertex, own], at) => {
    const zeros = neighbours[vertex].flatMap((other) => places.get(other) ?? []).map((place) => -place);
    return own.map((colour) => [colour + 1, count + at + 1, ...zeros]);
  });
  return { rows, columns: count + choices.size, firstLive: count };
}

const rowsOf = (choices: Choices): number => [...choices.values()].reduce((sum, { length }) => sum + length, 0);

/**
 * Whether `count` colours suffice to complete `start`, in which -1 is no colour yet. The host colours the tightest
 * vertex until the choices of the others fit.
 */
async function attempt(
  neighbours: Neighbours,
  start: readonly number[],
  count: number,
  session: Session,
): Promise<number[] | 'unsat' | 'unknown'> {
  const open: Node[] = [{ parent: -1, label: `${count} colours` }];
  const colours = [...start];
  const coloured: number[] = [];
  for (let node = open.pop(); node; node = open.pop()) {
    if (session.shouldStop()) return 'unknown';
    if (node.step) {
      for (const undone of coloured.splice(node.step.depth, Infinity, node.step.vertex)) colours[undone] = -1;
      colours[node.step.vertex] = node.step.colour;
    }
    const all = choicesOf(neighbours, colours, count);
    const isWhole = node.parent < 0 && session.fits(rowsOf(all), count + all.size);
    const { core, easy } = isWhole ? { core: all, easy: [] } : withoutEasy(neighbours, all);
    const choices = ordered(neighbours, core, colourCount(colours));
    const [rows, columns] = [rowsOf(choices), count + choices.size];
    if (choices.size === 0) {
      session.note(node, 0, 0, 'solved');
      return colourInOrder(neighbours, colours, easy.reverse());
    }
    if (session.fits(rows, columns)) {
      const { finished, answer } = await session.send(node, matrixOf(neighbours, choices, count));
      if (!finished) return 'unknown';
      if (!answer) continue;
      // A vertex took the first of its rows that is left.
      let first = 0;
      for (const [vertex, own] of choices) {
        colours[vertex] = own.find((_, at) => answer.liveRows[first + at]) ?? -1;
        first += own.length;
      }
      return colourInOrder(neighbours, colours, easy.reverse());
    }
    const [[vertex, own]] = choices;
    const parent = session.note(node, rows, columns, own.length > 0 ? 'split' : 'closed');
    for (const colour of own.toReversed())
      open.push({
        parent,
        label: `vertex ${vertex + 1}: colour ${colour + 1}`,
        step: { depth: coloured.length, vertex, colour },
      });
  }
  return 'unsat';
}

/** The fewest colours: it asks for one fewer than the best so far, until that fails or a clique needs them all. */
export async function colourSplit(graph: Graph, session: Session): Promise<ColourOutcome> {
  const neighbours = neighboursOf(graph);
  let colors = saturationColouring(neighbours);
  const greedy = colourCount(colors);
  const clique = largeClique(neighbours, greedy).sort((a, b) => a - b);
  const start = neighbours.map((_, vertex) => clique.indexOf(vertex));
  let lowerBound = clique.length;
  // A graph that fits is the hardware's alone, and the greedy colouring is kept only for a run that is stopped.
  const rest = graph.vertices - clique.length;
  const fitsWhole = session.fits(1, greedy + rest) && session.fits(rowsOf(choicesOf(neighbours, start, greedy)), 1);
  for (let count = fitsWhole ? greedy : greedy - 1; count >= lowerBound; count = colourCount(colors) - 1) {
    const answer = await attempt(neighbours, start, count, session);
    if (answer === 'unsat' && count < greedy) lowerBound = count + 1;
    else if (answer === 'unknown') break;
    else if (answer === 'unsat' || answer.includes(-1) || !isColouring(graph, answer))
      throw new Error('the co-processor gave a wrong colouring');
    else colors = answer;
  }
  const [size, effort] = [colourCount(colors), session.effort()];
  const nodes = effort.figures.softwareNodes + effort.figures.hardwareDecisions;
  return { colors, size, lowerBound, optimal: lowerBound === size, clique, nodes, ...effort };
}
