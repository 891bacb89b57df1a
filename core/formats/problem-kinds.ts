// The kinds of combinatorial problem: how each is told from a file, read and summed up.
import type { Problem } from '../accelerators/problems.ts';
import type { Method } from '../method.ts';
import { clauseCount } from '../solvers/formula.ts';
import { readCoverProblem } from './cover-matrix.ts';
import { InputError, type Diagnostic } from './diagnostic.ts';
import { readDimacsCnf } from './dimacs-cnf.ts';
import { readDimacsGraph } from './dimacs-graph.ts';
import { counted } from './findings.ts';

export type ProblemKind = Problem['kind'];

/** A text with errors has no size. */
export interface ProblemOutline {
  readonly size?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ProblemReading extends ProblemOutline {
  readonly problem?: Problem;
}

interface KindRow extends Method {
  readonly id: ProblemKind;
  /** The first is used in writing. */
  readonly extensions: readonly string[];
  readonly header?: RegExp;
  read(source: Uint8Array | string, file: string): ProblemReading;
}

export const PROBLEM_KINDS: Readonly<Record<ProblemKind, KindRow>> = {
  sat: {
    id: 'sat',
    title: 'Formula',
    help: 'clauses in DIMACS CNF, to be satisfied',
    extensions: ['.cnf', '.dimacs'],
    header: /^[ \t]*p[ \t]+cnf\s/im,
    read(source, file) {
      const { formula, warnings } = readDimacsCnf(source, file);
      const size = `${counted(formula.variables, 'variable')}, ${counted(clauseCount(formula), 'clause')}`;
      return { problem: { kind: 'sat', formula }, size, diagnostics: warnings };
    },
  },
  cover: {
    id: 'cover',
    title: 'Covering problem',
    help: 'a matrix of 0 and 1, whose rows the lightest set of columns is to cover',
    extensions: ['.matrix', '.scp', '.cover'],
    read(source, file) {
      const matrix = readCoverProblem(source, file);
      const size = `${counted(matrix.rows.length, 'row')}, ${counted(matrix.columns, 'column')}`;
      return { problem: { kind: 'cover', matrix }, size, diagnostics: [] };
    },
  },
  color: {
    id: 'color',
    title: 'Graph',
    help: 'a DIMACS graph, to be given the fewest colours',
    extensions: ['.col'],
    header: /^[ \t]*p[ \t]+(edges?|col)\s/im,
    read(source, file) {
      const { graph, warnings } = readDimacsGraph(source, file);
      const vertices = `${graph.vertices} ${graph.vertices === 1 ? 'vertex' : 'vertices'}`;
      const size = `${vertices}, ${counted(graph.edges.length, 'edge')}`;
      return { problem: { kind: 'color', graph }, size, diagnostics: warnings };
    },
  },
};

export const withoutGz = (file: string): string => file.replace(/\.gz$/i, '');

export function problemKindOfFileName(file: string): ProblemKind | undefined {
  const name = withoutGz(file).toLowerCase();
  return Object.values(PROBLEM_KINDS).find(({ extensions }) => extensions.some((ending) => name.endsWith(ending)))?.id;
}

/** By a DIMACS header in the text. */
export function problemKindOfHeader(text: string): ProblemKind | undefined {
  return Object.values(PROBLEM_KINDS).find(({ header }) => header?.test(text))?.id;
}

/** Errors in the text are among the diagnostics, and then there is no problem. */
export function readAnyProblem(kind: ProblemKind, source: Uint8Array | string, file: string): ProblemReading {
  try {
    return PROBLEM_KINDS[kind].read(source, file);
  } catch (error) {
    if (error instanceof InputError) return { diagnostics: error.diagnostics };
    throw error;
  }
}
