import { cubeContains, type Cube } from '../../logic/cube.ts';
import { ANY_STATE, rowsByState, type Machine } from '../../machine/machine.ts';
import { commonHull } from './contents.ts';
import type { Cycle } from './cycle.ts';

/**
 * Whether the cubes claimed for each state prove the circuit: they hold the start, and from each of them every row
 * gives its outputs and lands in its successor's cubes. By induction no specified sequence leaves them, or goes wrong.
 */
export function isInductive(machine: Machine, cycle: Cycle, start: Cube, cubes: readonly (readonly Cube[])[]): boolean {
  if (!cubes[machine.reset].some((cube) => cubeContains(cube, start))) return false;
  const landsInOne = (targets: readonly Cube[]): boolean => {
    let where = 0;
    return targets.some((target) => (where = cycle.diagrams.or(where, cycle.landsIn(target))) === 1);
  };
  return rowsByState(machine).every((rows, state) =>
    cubes[state].every((cube) => {
      cycle.enter(cube);
      return rows.every((row) => {
        cycle.apply(row.when);
        return cycle.wrongOutput(row.outputs) < 0 && (row.to === ANY_STATE || landsInOne(cubes[row.to]));
      });
    }),
  );
}

/**
 * Whether one cube for each state proves the circuit. The cubes grow from the start until no row leads out of them,
 * so they hold all that is reachable. They may hold more, so a wrong output within them shows nothing.
 */
export function hullsSuffice(machine: Machine, cycle: Cycle, start: Cube): boolean {
  const rows = rowsByState(machine);
  const hulls = new Array<Cube | undefined>(rows.length);
  hulls[machine.reset] = start;
  // A map's iterator also visits what is added meanwhile, so this is a queue without repeats.
  const pending = new Map([[machine.reset, start]]);
  for (const [state, hull] of pending) {
    pending.delete(state);
    cycle.enter(hull);
    for (const { when, outputs, to } of rows[state]) {
      cycle.apply(when);
      if (cycle.wrongOutput(outputs) >= 0) return false;
      if (to === ANY_STATE) continue;
      const landed = cycle.nextHull();
      const grown = commonHull(hulls[to] ?? landed, landed);
      if (grown !== hulls[to]) pending.set(to, grown);
      hulls[to] = grown;
    }
  }
  return true;
}
