import { declined } from '../../encoding/encoder.ts';
import { tableOf } from '../../machine/table.ts';
import { MOST_ROWS, requireAtMost } from '../parts.ts';
import type { Structure } from '../structure.ts';
import { compose } from './composition.ts';
import { MOST_STATES, plansFor } from './plans.ts';
import { checkTheorem } from './theorem.ts';
import { workingOf } from './working.ts';

const ID = 'decomposed';

export const DECOMPOSED: Structure = {
  id: ID,
  title: 'Decomposed',
  help: 'two smaller machines that work together',
  ownCodes: true,
  build(machine, { decomposition, lutInputs, seed }) {
    if (machine.states.length < 3)
      throw declined(machine, ID, 'it has too few states for two smaller machines', 'choose the luts structure');
    requireAtMost(machine, ID, machine.states.length, MOST_STATES, 'states');
    requireAtMost(machine, ID, tableOf(machine).rows.length, MOST_ROWS, 'rows');
    const tried = plansFor(machine, decomposition, seed).map((plan) => compose(plan, lutInputs));
    if (tried.length === 0)
      throw declined(machine, ID, `no ${decomposition} decomposition was found`, 'choose the general decomposition');
    const chosen = tried.reduce((best, other) => (other.network.luts.length < best.network.luts.length ? other : best));
    const { plan, parts, codes, network } = chosen;
    const conditions = checkTheorem(machine, plan.labelled, parts);
    const broken = conditions.find(({ fault }) => fault !== undefined);
    if (broken) throw new Error(`the decomposition breaks condition ${broken.id} of the theorem: ${broken.fault}`);
    return { ...plan.labelled, codes, network, working: workingOf(chosen, tried, conditions) };
  },
};
