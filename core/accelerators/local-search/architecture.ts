import { count, type OptionSpec } from '../../method.ts';
import { bitsFor } from '../../rtl/gadgets.ts';
import { clauseCount } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import { requireRoom, type Architecture } from '../architecture.ts';
import { COLUMNS, ROWS } from '../matrix/options.ts';
import { searchLocally } from './host.ts';
import { localSearchModel } from './model.ts';
import { TIE_BITS, type Template } from './protocol.ts';
import { localSearchRtl } from './rtl.ts';

const FLIPS = count('flips', 'Flips', 'the most flips in one try of a local search', 1000, 1, 1_000_000_000);
const TRIES = count('tries', 'Tries', 'the most random assignments that a local search starts from', 50, 1, 1_000_000);

function diagram({ algorithm, rows, columns }: Template): WorkingPart {
  const [host, memory, values] = ['Host', 'Formula by columns', 'Assignment'];
  const [counters, scorer, random, byRow] = ['Clause counters', 'Best flip', 'Random bits', 'Formula by rows'];
  const walks = algorithm === 'wsat';
  const index = bitsFor(columns - 1);
  return {
    kind: 'blocks',
    title: 'The template',
    blocks: [
      { name: host, kind: 'port' },
      { name: memory, kind: 'memory' },
      { name: values, kind: 'register' },
      { name: counters, kind: 'register' },
      { name: random, kind: 'register' },
      { name: scorer, kind: 'logic' },
      ...(walks ? [{ name: byRow, kind: 'memory' } as const] : []),
    ],
    wires: [
      { from: host, to: memory, label: 'formula', width: 8 },
      { from: host, to: values, label: walks ? 'first values' : 'first values, flips', width: 8 },
      { from: memory, to: counters, label: 'column', width: 2 * rows },
      { from: values, to: counters, label: 'value', width: 1 },
      { from: counters, to: scorer, label: walks ? 'broken clauses' : 'false clauses', width: rows },
      { from: random, to: scorer, label: 'tie break', width: TIE_BITS },
      { from: scorer, to: walks ? values : host, label: 'variable', width: index },
      ...(walks
        ? [
            { from: counters, to: byRow, label: 'a false clause', width: bitsFor(rows - 1) },
            { from: byRow, to: memory, label: 'its variables', width: index },
            { from: values, to: host, label: 'model', width: columns },
          ]
        : []),
    ],
  };
}

/** A template cannot split a formula, so it grows to hold one, as far as its option allows. */
function holding(size: OptionSpec, needed: number): number {
  return size.kind === 'integer' ? Math.min(size.max, Math.max(size.default, needed)) : needed;
}

function localSearch(algorithm: Template['algorithm'], authors: string, help: string): Architecture {
  return {
    id: algorithm,
    title: algorithm.toUpperCase(),
    help,
    source: `${authors}, in section 3.6 of the survey by Skliarova and Ferrari`,
    complete: false,
    instanceSpecific: false,
    options: [ROWS, COLUMNS, FLIPS, TRIES],
    defaultsFor: (formula) => ({
      rows: holding(ROWS, clauseCount(formula)),
      columns: holding(COLUMNS, formula.variables),
    }),
    build(formula, { rows, columns, flips, tries, seed }) {
      const template = { algorithm, rows: Number(rows), columns: Number(columns) };
      const effort = { seed, flips: Number(flips), tries: Number(tries) };
      requireRoom('rows, one for each clause', clauseCount(formula), template.rows);
      requireRoom('columns, one for each variable', formula.variables, template.columns);
      return {
        rtl: () => localSearchRtl(template),
        model: (control) => localSearchModel(template, control),
        solve: async (link, control) => ({
          ...(await searchLocally(link, control, template, formula, effort)),
          working: [diagram(template)],
        }),
      };
    },
  };
}

export const GSAT = localSearch(
  'gsat',
  'Yung, Seung, Lee and Leong',
  'A loadable template finds the flip that satisfies most clauses, and the host makes it. It never answers unsat.',
);

export const WSAT = localSearch(
  'wsat',
  'Leong and others',
  'A loadable template flips variables of random false clauses, and the host restarts it. It never answers unsat.',
);
