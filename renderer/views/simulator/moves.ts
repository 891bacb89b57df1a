import { describeCondition } from '../../../core/formats/condition.ts';
import { mergeCover } from '../../../core/logic/cover.ts';
import { type Cube, cubeContains } from '../../../core/logic/cube.ts';
import type { Random } from '../../../core/logic/random.ts';
import { ANY_STATE, type Machine, type Transition } from '../../../core/machine/machine.ts';

/** All the ways from one state to another. */
export interface Move {
  readonly to: number;
  readonly cover: readonly Cube[];
  readonly condition: string;
}

const MOST_CUBES_WORDED = 6;

export function movesOf(machine: Machine, rows: readonly Transition[]): Move[] {
  const targets = new Set(rows.map(({ to }) => to).filter((to) => to !== ANY_STATE));
  return [...targets].map((to) => {
    const cover = mergeCover(rows.filter((row) => row.to === to).map(({ when }) => when));
    const words = describeCondition(cover.slice(0, MOST_CUBES_WORDED), machine.inputs);
    const rest = cover.length > MOST_CUBES_WORDED ? ` || … (${cover.length - MOST_CUBES_WORDED} more)` : '';
    return { to, cover, condition: words === '1' ? 'always' : words + rest };
  });
}

/** The inputs that take a move, with as few changes to the present ones as can be. */
export function inputsFor({ cover }: Move, present: string): string {
  if (cover.some((cube) => cubeContains(cube, present))) return present;
  const changes = (cube: Cube): number => [...cube].filter((bit, i) => bit !== '-' && bit !== present[i]).length;
  const nearest = cover.reduce((best, cube) => (changes(cube) < changes(best) ? cube : best));
  return nearest.replace(/-/g, (_, i: number) => present[i]);
}

/** Random inputs for which the next state is specified, if there are any. */
export function randomInputs(rows: readonly Transition[], width: number, random: Random): string {
  const directed = rows.filter(({ to }) => to !== ANY_STATE);
  const cube = directed.length > 0 ? directed[random.below(directed.length)].when : '-'.repeat(width);
  return cube.replace(/-/g, () => String(random.below(2)));
}
