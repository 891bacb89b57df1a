import type { SatAnswer } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import { cyclesUntilStop, poll, type Link, type Outcome, type RunControl } from '../architecture.ts';
import { askStandAlone, modelFrom } from '../parts/stand-alone.ts';
import type { Plan, Split } from './split.ts';

/** Runs the circuits in turn, and leaves out those whose answer can no longer matter. */
export async function solveSplit(
  link: Link,
  { plan, circuits, cofactors }: Split,
  variables: number,
  control: RunControl,
): Promise<Outcome> {
  const figures = { decisions: 0, circuits: circuits.length, circuitsRun: 0, cofactors };
  const runs = new Map<number, [answer: SatAnswer, cycles: number]>();
  let cycles = 0;

  const linkTo = (circuit: number): Link =>
    circuits.length === 1
      ? link
      : { exchange: (request, bytes) => link.exchange(Uint8Array.of(circuit, ...request), bytes) };

  /** The variables that are true in a solution, if there is one. */
  async function satisfy(part: Plan): Promise<number[] | undefined> {
    if (part.kind === 'circuit') {
      poll(control, 0, cycles);
      const verdict = await askStandAlone(linkTo(part.circuit), circuits[part.circuit].variables, 1);
      cycles += verdict.cycles;
      figures.decisions += verdict.counts[0];
      figures.circuitsRun++;
      runs.set(part.circuit, [verdict.found ? 'sat' : 'unsat', verdict.cycles]);
      return verdict.found ? Array.from(part.names.subarray(1)).filter((_, at) => verdict.values[at]) : undefined;
    }
    const solutions: number[][] = [];
    for (const inner of part.parts) {
      const solution = await satisfy(inner);
      if (part.kind === 'any' ? solution : !solution) return solution;
      if (solution) solutions.push(solution);
    }
    return part.kind === 'all' ? [part.literals.filter((literal) => literal > 0), ...solutions].flat() : undefined;
  }

  const outcome = (answer: SatAnswer): Outcome => {
    const table: WorkingPart = {
      kind: 'table',
      title: 'The circuits',
      columns: ['Circuit', 'Variables', 'Clauses', 'Answer', 'Cycles'],
      rows: circuits.map((each, at) => [at, each.variables, each.starts.length - 1, ...(runs.get(at) ?? ['none', 0])]),
    };
    return { answer, cycles, figures, working: circuits.length > 1 ? [table] : [] };
  };

  try {
    const solution = await satisfy(plan);
    if (!solution) return outcome('unsat');
    const values = new Uint8Array(variables);
    for (const variable of solution) values[variable - 1] = 1;
    return { ...outcome('sat'), model: modelFrom(values, variables) };
  } catch (error) {
    cycles += cyclesUntilStop(error);
    return outcome('unknown');
  }
}
