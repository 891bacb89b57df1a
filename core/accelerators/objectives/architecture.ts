import { count } from '../../method.ts';
import type { Formula } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import type { Architecture, Model, RunControl } from '../architecture.ts';
import { checkWirable } from '../parts/clauses.ts';
import { standAloneReply } from '../parts/stand-alone.ts';
import { solveSplit } from './host.ts';
import { runObjectives } from './model.ts';
import { objectivesPieces, objectivesRtl } from './rtl.ts';
import { split } from './split.ts';

const MAX_CLAUSES = count(
  'maxClauses',
  'Clauses in a circuit',
  'the most clauses in one circuit; a larger formula is split into independent subformulas',
  4096,
  1,
  200_000,
);

function diagram(circuits: readonly Formula[]): WorkingPart {
  const variables = Math.max(...circuits.map((circuit) => circuit.variables));
  const literals = Math.max(...circuits.map((circuit) => circuit.literals.length));
  const [host, control] = ['Host', 'Control unit'];
  const [variable, literal, clause] = ['Variable logic', 'Literal logic', 'Clause logic'];
  return {
    kind: 'blocks',
    title: circuits.length > 1 ? 'Each satisfier, at its widest' : 'The satisfier',
    blocks: [
      { name: host, kind: 'port' },
      { name: control, kind: 'logic' },
      { name: variable, kind: 'register' },
      { name: literal, kind: 'logic' },
      { name: clause, kind: 'logic' },
    ],
    wires: [
      { from: host, to: control, label: 'start', width: 1 },
      { from: control, to: variable, label: 'advance, decide, backtrack', width: 3 },
      { from: variable, to: literal, label: 'values', width: 2 * variables },
      { from: literal, to: clause, label: 'literal values', width: 2 * literals },
      { from: clause, to: literal, label: 'objectives', width: 2 * literals },
      { from: literal, to: variable, label: 'merged objectives', width: 4 * variables },
      { from: clause, to: control, label: 'formula value', width: 2 },
      { from: variable, to: host, label: 'model', width: variables },
    ],
  };
}

function modelOfCircuits(circuits: readonly Formula[], control: RunControl): Model {
  let cycles = 0;
  return (request) => {
    const verdict = runObjectives(circuits[circuits.length === 1 ? 0 : request[0]], control, cycles);
    cycles += verdict.cycles;
    return standAloneReply(verdict);
  };
}

export const OBJECTIVES: Architecture = {
  id: 'objectives',
  title: 'Parallel objectives',
  help: 'All clauses send objectives to their variables at once, and every implied or unate variable is assigned together.',
  source: 'Abramovici and de Sousa, in section 3.4 of the survey by Skliarova and Ferrari',
  complete: true,
  instanceSpecific: true,
  splitOption: MAX_CLAUSES.id,
  options: [MAX_CLAUSES],
  build(formula, { maxClauses }) {
    checkWirable(formula);
    const parts = split(formula, Number(maxClauses));
    const { circuits } = parts;
    return {
      rtl: () => objectivesRtl(circuits),
      ...(circuits.length > 1 && { pieces: () => objectivesPieces(circuits) }),
      model: (control) => modelOfCircuits(circuits, control),
      async solve(link, control) {
        const { working = [], ...outcome } = await solveSplit(link, parts, formula.variables, control);
        return { ...outcome, working: circuits.length > 0 ? [diagram(circuits), ...working] : [] };
      },
    };
  },
};
