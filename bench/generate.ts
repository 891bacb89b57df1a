import { withColumn } from '../core/logic/cube.ts';
import { Random } from '../core/logic/random.ts';

export interface ControllerShape {
  readonly states: number;
  readonly inputs: number;
  readonly outputs: number;
}

const ROUTINE_STATES = 20;

/**
 * A seeded, completely specified controller as KISS2 text, shaped like a microprogram. States come in routines, each
 * with a few inputs and outputs of its own. A state tests one to five inputs in order of priority, which makes four
 * rows on average. One row goes on to the next state, so that all are reachable; the others wait, branch within the
 * routine, call another routine or return to the start. A state drives a few outputs, and some rows add a pulse.
 */
export function generateController(seed: number, { states, inputs, outputs }: ControllerShape): string {
  const random = new Random(seed, states);
  const some = (count: number, from: Iterable<number>): number[] => random.shuffled(from).slice(0, count);
  const upTo = (count: number): Iterable<number> => new Array<number>(count).keys();
  const rows: string[] = [];

  for (let first = 0; first < states; first += ROUTINE_STATES) {
    const length = Math.min(ROUTINE_STATES, states - first);
    const conditions = some(10, upTo(inputs));
    const actions = some(8, upTo(outputs));
    const branchFrom = (state: number): number => {
      const draw = random.fraction();
      if (draw < 0.3) return state;
      if (draw < 0.8) return first + random.below(length);
      return draw < 0.9 ? ROUTINE_STATES * random.below(Math.ceil(states / ROUTINE_STATES)) : 0;
    };

    for (let state = first; state < first + length; state++) {
      const cubes: string[] = [];
      let rest = '-'.repeat(inputs);
      for (const column of some(1 + random.below(5), conditions)) {
        const [taken, passed] = random.chance(0.75) ? '10' : '01';
        cubes.push(withColumn(rest, column, taken));
        rest = withColumn(rest, column, passed);
      }
      cubes.push(rest);

      let held = '0'.repeat(outputs);
      for (const column of some(1 + random.below(3), actions)) held = withColumn(held, column, '1');
      const onward = random.below(cubes.length);
      cubes.forEach((cube, row) => {
        const next = row === onward ? (state + 1) % states : branchFrom(state);
        const driven = random.chance(0.25) ? withColumn(held, random.pick(actions), '1') : held;
        rows.push(`${cube} s${state} s${next} ${driven}`);
      });
    }
  }
  return [`.i ${inputs}`, `.o ${outputs}`, `.p ${rows.length}`, `.s ${states}`, '.r s0', ...rows, '.e', ''].join('\n');
}
