import { Random } from '../../logic/random.ts';
import { rowsByState, type Machine } from '../../machine/machine.ts';
import { keepReachable } from '../../machine/reduction.ts';
import { findMethod } from '../../method.ts';
import type { WorkingPart } from '../../working.ts';
import { successorsByState } from '../adjacency.ts';
import { oneCodeEach, type Assignment, type Encoder } from '../encoder.ts';
import { cappedTable, requireAtMost } from '../limits.ts';
import { binaryCode, fewestBits } from '../plain.ts';
import { evolve, type Generation, type Solution } from './evolution.ts';
import { optimalSetWeight, optimalWeight, setWeight } from './operators.ts';
import { EVOLUTIONS } from './variants.ts';

const ID = 'evolutionary';
const MOST_STATES = 2048;
const MOST_POINTS = 200;

/** A state for each code. All codes of a state have its rows, which lead to the codes in its set of successors. */
function splitStates(
  machine: Machine,
  branching: number[],
  { problem, owners }: Solution,
  codes: string[],
): Assignment {
  const rows = rowsByState(machine);
  const sets = new Map(branching.map((state, at) => [state, problem.sets[at]]));
  const transitions = owners.flatMap((owner, from) => {
    const targets = new Map(sets.get(owner)?.map((member) => [owners[member], member]));
    return rows[owner].map((row) => ({ ...row, from, to: targets.get(row.to) ?? row.to }));
  });
  const states = owners.map((owner, state) => {
    const own = machine.states[owner];
    return state === owner ? own : { ...own, name: `${own.name}@${codes[state]}` };
  });
  const kept = keepReachable({ machine: { ...machine, states, transitions }, classes: owners.map((_, at) => [at]) });
  return {
    machine: kept.machine,
    classes: kept.classes.map(([state]) => [owners[state]]),
    codes: kept.classes.map(([state]) => codes[state]),
  };
}

function progressOf(history: readonly Generation[], optimum: number): WorkingPart {
  const stride = Math.ceil(history.length / MOST_POINTS);
  // Counted from the end, so that the last point is the result.
  const points = history.filter((_, at) => (history.length - 1 - at) % stride === 0);
  return {
    kind: 'progress',
    title: 'Weight over the generations',
    step: stride === 1 ? 'Generation' : `Generations, in steps of ${stride}`,
    series: [
      { label: 'Best so far', values: points.map(({ best }) => best) },
      { label: 'Mean of the population', values: points.map(({ mean }) => mean) },
      { label: 'Optimum', values: points.map(() => optimum) },
    ],
  };
}

export const EVOLUTIONARY: Encoder = {
  id: ID,
  title: 'Evolutionary',
  help: 'the fewest bits, evolved so that few next-state bits depend on the inputs',
  assign(machine, { evolution, seed }) {
    requireAtMost(MOST_STATES, machine, ID);
    const names = machine.states.map(({ name }) => name);
    const width = fewestBits(names.length);
    const successors = successorsByState(machine);
    const branching = [...names.keys()].filter((state) => successors[state].length > 1);
    const variant = findMethod(EVOLUTIONS, evolution, 'evolution');
    const sets = branching.map((state) => successors[state]);
    const solution = evolve({ width, states: names.length, sets }, variant, new Random(seed));
    const { problem, best, owners, history } = solution;
    const codes = best.codes.map((code) => binaryCode(code, width));
    const assignment =
      codes.length > names.length ? splitStates(machine, branching, solution, codes) : oneCodeEach(machine, codes);
    const optimum = optimalWeight(problem);
    const working = [
      cappedTable(
        'Evolution',
        ['Variant', 'Generations', 'Weight', 'Optimum', 'Further codes'],
        [[variant.title, history.length - 1, best.weight, optimum, assignment.codes.length - names.length]],
      ),
      progressOf(history, optimum),
      cappedTable(
        'Sets of successors',
        ['After', 'Successors', 'Weight', 'Optimum'],
        problem.sets.map((set, at) => [
          names[branching[at]],
          set.map((member) => `${names[owners[member]]}=${codes[member]}`).join(' '),
          setWeight(set, best.codes, width),
          optimalSetWeight(set, width),
        ]),
      ),
    ];
    return { ...assignment, working };
  },
};
