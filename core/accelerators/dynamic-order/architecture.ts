import { choice, findMethod, flag } from '../../method.ts';
import { bitsFor } from '../../rtl/gadgets.ts';
import { clauseCount } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import type { Architecture } from '../architecture.ts';
import { checkWirable } from '../parts/clauses.ts';
import { solveStandAlone } from '../parts/stand-alone.ts';
import { withShortClauses } from '../parts/three-sat.ts';
import { solveForAll, withDefinedShortClauses } from './all-solutions.ts';
import { EXPERIMENTS } from './experiments.ts';
import { dynamicModel } from './model.ts';
import { OCCURRENCES } from './occurrences.ts';
import { dynamicRtl, type DynamicPlan } from './rtl.ts';

const BRANCHINGS = [OCCURRENCES, EXPERIMENTS];

function diagram({ formula, branching, shown, cubes }: DynamicPlan): WorkingPart {
  const [host, store, clauses, control] = ['Host', 'Values and levels', 'Clause evaluators', 'Backtracking'];
  return {
    kind: 'blocks',
    title: 'All clauses at once',
    blocks: [
      { name: host, kind: 'port' },
      { name: store, kind: 'register' },
      { name: clauses, kind: 'logic' },
      { name: branching.title, kind: 'logic' },
      { name: control, kind: 'logic' },
    ],
    wires: [
      { from: host, to: control, label: 'start, resume', width: 2 },
      { from: store, to: clauses, label: '0, 1 or free', width: 2 * formula.variables },
      { from: clauses, to: store, label: 'implied', width: 2 * formula.variables },
      { from: clauses, to: branching.title, label: 'open clauses', width: clauseCount(formula) },
      { from: clauses, to: control, label: 'conflict, solution', width: 2 },
      { from: branching.title, to: store, label: 'literal', width: bitsFor(formula.variables - 1) + 1 },
      { from: control, to: store, label: 'level', width: bitsFor(formula.variables) },
      { from: store, to: host, label: 'solution', width: cubes ? 2 * shown : shown },
    ],
  };
}

export const DYNAMIC_ORDER: Architecture = {
  id: 'dynamic-order',
  title: 'Dynamic order',
  help: 'Evaluates all clauses of the 3-SAT form at once, chooses each decision as it runs, and can find all solutions.',
  source: 'Suyama, Yokoo, Sawada and Nagoya, in section 3.1 of the survey by Skliarova and Ferrari',
  complete: true,
  instanceSpecific: true,
  options: [
    choice('branching', 'Branching', 'How the next decision is chosen.', OCCURRENCES.id, BRANCHINGS),
    flag('allSolutions', 'All solutions', 'Find and count every solution.'),
  ],
  build(given, settings) {
    checkWirable(given);
    const cubes = settings.allSolutions === true;
    const formula = cubes ? withDefinedShortClauses(given) : withShortClauses(given, 3);
    checkWirable(formula);
    const branching = findMethod(BRANCHINGS, settings.branching, 'branching');
    const plan = { formula, branching, shown: given.variables, cubes };
    return {
      rtl: () => dynamicRtl(plan),
      model: (control) => dynamicModel(plan, control),
      async solve(link, control) {
        const outcome = await (cubes
          ? solveForAll(link, plan.shown, control)
          : solveStandAlone(link, plan.shown, ['decisions']));
        return { ...outcome, working: [diagram(plan)] };
      },
    };
  },
};
