import { DiagramLimitError } from '../logic/bdd.ts';
import { inputProbabilities } from '../machine/input-probabilities.ts';
import type { Machine } from '../machine/machine.ts';
import { steadyState, type Chain } from '../machine/steady-state.ts';
import { chainOf, expectedToggles, rounded, toggles } from '../machine/switching.ts';
import { embed } from './embed.ts';
import { declined, oneCodeEach, type Encoder } from './encoder.ts';
import { cappedTable, requireAtMost } from './limits.ts';
import { PLAIN_ENCODERS, fewestBits } from './plain.ts';

const ID = 'low-power';
const MOST_STATES = 2048;
/** Annealing runs are repeated while their states sum to no more than this. */
const [STATES_ANNEALED, MOST_RUNS] = [64, 4];
/** Transitions that a long run never takes still count a little, so that they break ties. */
const LEAST_SHARE = 1e-9;

function chainFor(machine: Machine, probabilities: string): Chain {
  try {
    return chainOf(machine, inputProbabilities(machine, probabilities));
  } catch (error) {
    if (!(error instanceof DiagramLimitError)) throw error;
    throw declined(machine, ID, 'its conditions are too intricate to weigh', 'choose the gray encoding');
  }
}

export const LOW_POWER: Encoder = {
  id: ID,
  title: 'Low power',
  help: 'the fewest bits, with the least expected switching under the input probabilities',
  assign(machine, context) {
    requireAtMost(MOST_STATES, machine, ID);
    const names = machine.states.map(({ name }) => name);
    const chain = chainFor(machine, context.inputProbabilities);
    const { shares, exact } = steadyState(chain, machine.reset);
    const moves = chain.flatMap((edges, from) =>
      [...edges]
        .filter(([to]) => to !== from)
        .map(([to, chance]) => ({ from, to, chance, flow: shares[from] * chance })),
    );
    const totalFlow = moves.reduce((sum, { flow }) => sum + flow, 0) || 1;
    const weights = names.map(() => new Float64Array(names.length));
    for (const { from, to, chance, flow } of moves)
      weights[to][from] = weights[from][to] += flow / totalFlow + LEAST_SHARE * chance;

    const runs = Math.min(MOST_RUNS, Math.ceil(STATES_ANNEALED / names.length));
    const candidates = [
      ...Array.from({ length: runs }, (_, run) => ({
        title: `Annealing ${run + 1}`,
        codes: embed(weights, fewestBits(names.length), [], context.seed * MOST_RUNS + run),
      })),
      // A long ring is beyond annealing, and counting solves it.
      ...PLAIN_ENCODERS.filter(({ id }) => id === 'binary' || id === 'gray').map(({ title, encode }) => ({
        title,
        codes: encode(machine),
      })),
    ].map((candidate) => ({ ...candidate, figure: rounded(expectedToggles(chain, shares, candidate.codes)) }));
    const { codes } = candidates.reduce((best, other) => (other.figure < best.figure ? other : best));

    return oneCodeEach(machine, codes, [
      cappedTable(
        'Expected switching',
        ['Codes', 'Toggles a cycle'],
        [
          ...candidates.map(({ title, figure }) => [title, figure]),
          ['Lower bound: one for each change of state', rounded(moves.reduce((sum, { flow }) => sum + flow, 0))],
        ],
      ),
      cappedTable(
        exact ? 'Steady state' : 'Steady state, approximately',
        ['State', 'Share of cycles', 'Code'],
        [...names.keys()]
          .sort((a, b) => shares[b] - shares[a])
          .map((state) => [names[state], rounded(shares[state]), codes[state]]),
      ),
      cappedTable(
        'Changes of state',
        ['From', 'To', 'Share of cycles', 'Toggles'],
        moves
          .sort((a, b) => b.flow - a.flow)
          .map(({ from, to, flow }) => [names[from], names[to], rounded(flow), toggles(codes[from], codes[to])]),
      ),
    ]);
  },
};
