import { flag } from '../../method.ts';
import type { Formula } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import type { Architecture } from '../architecture.ts';
import { checkWirable } from '../parts/clauses.ts';
import { solveStandAlone, standAloneReply } from '../parts/stand-alone.ts';
import { runChain } from './model.ts';
import { chainRtl } from './rtl.ts';

/** The formula with its most frequent variable first. Variable `v` has become `places[v]`. */
function byOccurrences(formula: Formula): { chained: Formula; places: Int32Array } {
  const counts = new Int32Array(formula.variables + 1);
  for (const literal of formula.literals) counts[Math.abs(literal)]++;
  const order = Array.from({ length: formula.variables }, (_, at) => at + 1).sort((a, b) => counts[b] - counts[a]);
  const places = new Int32Array(counts.length);
  order.forEach((variable, at) => (places[variable] = at + 1));
  const literals = formula.literals.map((literal) => Math.sign(literal) * places[Math.abs(literal)]);
  return { chained: { ...formula, literals }, places };
}

function diagram(variables: number, backjump: boolean): WorkingPart {
  const [host, chain, circuits, blame] = ['Host', 'Chain of machines', 'Implication circuits', 'Blame tracing'];
  const blameWires = [
    { from: circuits, to: blame, label: 'conflict', width: 1 },
    { from: blame, to: chain, label: 'blamed', width: variables },
  ];
  return {
    kind: 'blocks',
    title: 'The chain and its implication circuits',
    blocks: [
      { name: host, kind: 'port' },
      { name: chain, kind: 'register' },
      { name: circuits, kind: 'logic' },
      ...(backjump ? [{ name: blame, kind: 'register' } as const] : []),
    ],
    wires: [
      { from: host, to: chain, label: 'start', width: 1 },
      { from: chain, to: circuits, label: '0, 1 or free', width: 2 * variables },
      { from: circuits, to: chain, label: 'implied, conflict', width: 2 * variables + 1 },
      { from: chain, to: host, label: 'model', width: variables },
      ...(backjump ? blameWires : []),
    ],
  };
}

export const VARIABLE_CHAIN: Architecture = {
  id: 'variable-chain',
  title: 'Chain of variables',
  help: 'A machine and an implication circuit for each variable, with the most frequent variable first.',
  source: 'Zhong, Martonosi, Ashar and Malik, in section 3.2 of the survey by Skliarova and Ferrari',
  complete: true,
  instanceSpecific: true,
  options: [flag('backjump', 'Backjump', 'Backtrack past the decisions that had no part in a conflict.')],
  build(formula, settings) {
    checkWirable(formula);
    const backjump = settings.backjump === true;
    const { chained, places } = byOccurrences(formula);
    return {
      rtl: () => chainRtl(chained, backjump),
      model: (control) => () => standAloneReply(runChain(chained, backjump, control)),
      async solve(link) {
        const { model, ...outcome } = await solveStandAlone(link, formula.variables, ['decisions']);
        return {
          ...outcome,
          ...(model && { model: model.map((_, at) => Math.sign(model[places[at + 1] - 1]) * (at + 1)) }),
          working: [diagram(formula.variables, backjump)],
        };
      },
    };
  },
};
