import { fewestBits } from '../../encoding/plain.ts';
import { Random } from '../../logic/random.ts';
import { rowsByState, type Machine } from '../../machine/machine.ts';
import type { Reduction } from '../../machine/reduction.ts';
import type { Method } from '../../method.ts';
import { MOST_ROWS } from '../parts.ts';
import { closedPartitions, implicationsOf } from './closed-partitions.ts';
import { gridPartitions } from './grid.ts';
import { blockCount, largestBlock, tellAllApart, type Partition } from './partition.ts';
import { splitStates } from './split-states.ts';

export const DECOMPOSITIONS: readonly Method[] = [
  { id: 'auto', title: 'Automatic', help: 'the kind that takes the fewest LUTs' },
  { id: 'general', title: 'General', help: "each partial machine may read the other's state" },
  { id: 'serial', title: 'Serial', help: "only the second partial machine reads the other's state" },
  { id: 'parallel', title: 'Parallel', help: "neither partial machine reads the other's state" },
];

export const MOST_STATES = 256;

/** The states of two partial machines, as partitions of a machine whose states are copies of the given one's. */
export interface Plan {
  readonly kind: 'general' | 'serial' | 'parallel';
  readonly labelled: Reduction;
  readonly partitions: readonly [Partition, Partition];
}

/** Orders by the bits of both registers, then by the states of both partial machines. */
function smaller(a: readonly number[], b: readonly number[]): number {
  const bits = ([first, second]: readonly number[]): number => fewestBits(first) + fewestBits(second);
  return bits(a) - bits(b) || a[0] + a[1] - b[0] - b[1];
}

function parallelPair(closed: readonly Partition[]): [Partition, Partition] | undefined {
  const counts = closed.map(blockCount);
  let best: [number, number] | undefined;
  for (let second = 0; second < closed.length; second++) {
    for (let first = 0; first < second; first++) {
      if (counts[first] * counts[second] < closed[first].length) continue;
      if (best && smaller([counts[first], counts[second]], [counts[best[0]], counts[best[1]]]) >= 0) continue;
      if (tellAllApart(closed[first], closed[second])) best = [first, second];
    }
  }
  return best && [closed[best[0]], closed[best[1]]];
}

/** The best plan of each kind that is asked for, with and without copies. Each partial machine is smaller than the whole. */
export function plansFor(machine: Machine, kind: string, seed: number): Plan[] {
  const wants = (other: Plan['kind']): boolean => kind === 'auto' || kind === other;
  const forms = [
    {
      labelled: { machine, classes: machine.states.map((_, state) => [state]) } as Reduction,
      known: [] as Partition[],
    },
  ];
  const split = kind === 'general' ? undefined : splitStates(machine);
  if (split && split.closed.length <= MOST_STATES && rowsByState(split.labelled.machine).flat().length <= MOST_ROWS)
    forms.push({ labelled: split.labelled, known: [split.closed] });

  return forms.flatMap(({ labelled, known }) => {
    const implied = implicationsOf(labelled.machine);
    const isSmaller = (count: number): boolean => count > 1 && count < machine.states.length;
    const closed =
      kind === 'general'
        ? []
        : [...known, ...closedPartitions(implied)].filter((partition) => isSmaller(blockCount(partition)));
    const plans: Plan[] = [];
    const pair = wants('parallel') ? parallelPair(closed) : undefined;
    if (pair) plans.push({ kind: 'parallel', labelled, partitions: pair });
    const front = closed
      .map((partition) => ({ partition, sizes: [blockCount(partition), largestBlock(partition)] }))
      .filter(({ sizes }) => isSmaller(sizes[1]))
      .sort((a, b) => smaller(a.sizes, b.sizes))
      .at(0);
    if (front && wants('serial'))
      plans.push({ kind: 'serial', labelled, partitions: gridPartitions(implied, new Random(seed), front.partition) });
    if (wants('general') && known.length === 0)
      plans.push({ kind: 'general', labelled, partitions: gridPartitions(implied, new Random(seed)) });
    return plans;
  });
}
