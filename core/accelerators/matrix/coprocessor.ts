import { resolveOptions } from '../../method.ts';
import type { Module } from '../../rtl/module.ts';
import type { Graph } from '../../solvers/colour/graph.ts';
import type { CoverProblem } from '../../solvers/cover/problem.ts';
import type { Formula } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import type { Link, Model, RunControl } from '../architecture.ts';
import { colourSplit, type ColourOutcome } from './host/colour.ts';
import { coverSplit, type CoverOutcome } from './host/cover.ts';
import { solveSplit, type SatOutcome } from './host/sat.ts';
import { Session, type Effort, type HostControl } from './host/session.ts';
import { coprocessorModel } from './model/model.ts';
import { SIZE_OPTIONS, type CoprocessorSize } from './options.ts';
import { coprocessorRtl } from './rtl/top.ts';
import { coprocessorWorking } from './working.ts';

export type { ColourOutcome, CoprocessorSize, CoverOutcome, HostControl, SatOutcome };
export type { SearchNode } from './host/session.ts';

type Explained<Outcome> = Promise<Outcome & { readonly working: readonly WorkingPart[] }>;

/** One build of the hardware, and its host. Any number of problems of any kind may follow each other on one link. */
export interface Coprocessor {
  readonly size: CoprocessorSize;
  rtl(): Module;
  /** It needs no stopping, as the hardware hands back to the host after each slice of cycles. */
  model(control?: RunControl): Model;
  solve(formula: Formula, link: Link, control?: HostControl & { readonly favourites?: boolean }): Explained<SatOutcome>;
  cover(problem: CoverProblem, link: Link, control?: HostControl): Explained<CoverOutcome>;
  colour(graph: Graph, link: Link, control?: HostControl): Explained<ColourOutcome>;
}

export function coprocessor({ rows, columns, huffman }: Partial<CoprocessorSize> = {}): Coprocessor {
  const size = resolveOptions<CoprocessorSize>(SIZE_OPTIONS, { rows, columns, huffman });
  const explained = async <Outcome extends Effort>(search: Promise<Outcome>): Explained<Outcome> => {
    const outcome = await search;
    return { ...outcome, working: coprocessorWorking(size, outcome.tree) };
  };
  return {
    size,
    rtl: () => coprocessorRtl(size),
    model: () => coprocessorModel(size),
    solve: (formula, link, control = {}) =>
      explained(solveSplit(formula, new Session(link, size, 'sat', control), control.favourites ?? false)),
    cover: (problem, link, control = {}) => explained(coverSplit(problem, new Session(link, size, 'cover', control))),
    colour: (graph, link, control = {}) => explained(colourSplit(graph, new Session(link, size, 'colour', control))),
  };
}
