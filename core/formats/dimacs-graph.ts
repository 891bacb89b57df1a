import type { Graph } from '../solvers/colour/graph.ts';
import { FILE_START, inputError, type Diagnostic, type Place } from './diagnostic.ts';
import { Findings, counted, quoted } from './findings.ts';
import { linesOfWords, wholeNumber } from './words.ts';
import { LIMITS } from './limits.ts';

const COMMENT = /^\s*[cC].*|[#%].*/s;

/** Reads a graph in the DIMACS format: `p edge VERTICES EDGES`, then `e A B` for each edge, with vertices from 1. */
export function readDimacsGraph(
  source: Uint8Array | string,
  file = 'graph.col',
): { graph: Graph; warnings: Diagnostic[] } {
  const findings = new Findings(file);
  const edges: [number, number][] = [];
  const seen = new Set<number>();
  let header: { place: Place; vertices: number; edges: number } | undefined;
  let [highest, listed] = [0, 0];
  for (const [kind, ...words] of linesOfWords(source, file, COMMENT)) {
    const letter = kind.text.toLowerCase();
    if (letter === 'p' && words.length === 3 && /^(edges?|col)$/i.test(words[0].text) && !header) {
      const vertices = wholeNumber(words[1], file, 'a number of vertices', 0, LIMITS.vertices);
      header = {
        place: kind,
        vertices,
        edges: wholeNumber(words[2], file, 'a number of edges', 0, Number.MAX_SAFE_INTEGER),
      };
    } else if (letter === 'p') {
      findings.error(
        kind,
        'header',
        header ? 'there is a second header' : 'this is not the header of a graph',
        "write one line 'p edge VERTICES EDGES'",
      );
    } else if (letter === 'e' && words.length === 2) {
      const [low, high] = words
        .map((word) => wholeNumber(word, file, 'a vertex', 1, LIMITS.vertices))
        .sort((a, b) => a - b);
      [highest, listed] = [Math.max(highest, high), listed + 1];
      if (low === high)
        findings.error(
          kind,
          'loop',
          `vertex ${low} is its own neighbour, so there is no colouring`,
          'remove this edge',
        );
      else if (!seen.has(low * LIMITS.vertices + high)) edges.push([low - 1, high - 1]);
      seen.add(low * LIMITS.vertices + high);
    } else if (letter === 'e') {
      findings.error(kind, 'edge', `an edge has two ends, not ${words.length}`, "write it as 'e A B'");
    } else if (letter !== 'n') {
      findings.error(kind, 'stray', `a line cannot begin with ${quoted(kind.text)}`, "begin it with 'c', 'p' or 'e'");
    }
  }
  const mend = 'correct the header';
  if (header && highest > header.vertices)
    findings.warn(
      header.place,
      'header-count',
      `the header says ${header.vertices} vertices, but an edge names ${highest}`,
      mend,
    );
  // Published files list each edge once or in both directions, and count either.
  if (header && ![listed, edges.length].includes(header.edges))
    findings.warn(
      header.place,
      'header-count',
      `the header says ${counted(header.edges, 'edge')}, but the file has ${listed}`,
      mend,
    );
  const warnings = findings.finish();
  if (!header && listed === 0)
    throw inputError(file, FILE_START, 'empty', 'the file holds no graph', "begin with 'p edge VERTICES EDGES'");
  return { graph: { vertices: Math.max(highest, header?.vertices ?? 0), edges }, warnings };
}
