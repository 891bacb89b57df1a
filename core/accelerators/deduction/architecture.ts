import type { WorkingPart } from '../../working.ts';
import type { Architecture } from '../architecture.ts';
import { checkWirable } from '../parts/clauses.ts';
import { solveStandAlone, standAloneReply } from '../parts/stand-alone.ts';
import { runDeduction } from './model.ts';
import { deductionRtl } from './rtl.ts';

function diagram(variables: number): WorkingPart {
  const [host, control, column, logic] = ['Host', 'Control unit', 'Column of machines', 'Deduction logic'];
  return {
    kind: 'blocks',
    title: 'The column and its deduction logic',
    blocks: [
      { name: host, kind: 'port' },
      { name: control, kind: 'logic' },
      { name: column, kind: 'register' },
      { name: logic, kind: 'logic' },
    ],
    wires: [
      { from: host, to: control, label: 'start', width: 1 },
      { from: control, to: column, label: 'descend, fail', width: 2 },
      { from: column, to: logic, label: '0, 1 or x', width: 2 * variables },
      { from: logic, to: control, label: 'result', width: 2 },
      { from: column, to: host, label: 'model', width: variables },
    ],
  };
}

export const DEDUCTION: Architecture = {
  id: 'deduction',
  title: 'Column with deduction logic',
  help: 'A machine for each variable tries 0 and then 1, and three-valued logic evaluates the whole formula in each cycle.',
  source: 'Platzner and De Micheli, in section 3.3 of the survey by Skliarova and Ferrari',
  complete: true,
  instanceSpecific: true,
  options: [],
  build(formula) {
    checkWirable(formula);
    return {
      rtl: () => deductionRtl(formula),
      model: (control) => () => standAloneReply(runDeduction(formula, control)),
      solve: async (link) => ({
        ...(await solveStandAlone(link, formula.variables)),
        working: [diagram(formula.variables)],
      }),
    };
  },
};
