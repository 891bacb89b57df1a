// What rows ask for, and how rows that overlap are cut so that each input asks for one thing.
import { cubesMeet, intersectCubes, subtractCube, type Cube } from '../logic/cube.ts';
import { ANY_STATE, rowsByState, type Machine, type Transition } from '../machine/machine.ts';
import { MOST_ROWS, requireAtMost } from './parts.ts';
import { isFree } from './words.ts';

export interface Outcome {
  readonly to: number;
  readonly outputs: Cube;
}

/** A row of some one state. */
export type Rule = Outcome & { readonly when: Cube };

export function agree(a: Outcome, b: Outcome): boolean {
  return (a.to === b.to || a.to === ANY_STATE || b.to === ANY_STATE) && cubesMeet(a.outputs, b.outputs);
}

/** All that two outcomes ask for. They must agree. */
export function joined(a: Outcome, b: Outcome): Outcome {
  return { to: a.to === ANY_STATE ? b.to : a.to, outputs: intersectCubes(a.outputs, b.outputs) };
}

/** Each state's rules, cut until no two that `differ` meet. Declines the machine past `most` pieces in all. */
export function separated<Piece extends Rule>(
  rulesByState: readonly (readonly Piece[])[],
  differ: (a: Outcome, b: Outcome) => boolean,
  { machine, method, most }: { readonly machine: Machine; readonly method: string; readonly most: number },
): Piece[][] {
  let count = 0;
  const checkSize = (more: number): void =>
    requireAtMost(machine, method, count + more, most, 'rows once overlaps are cut');
  return rulesByState.map((rules) => {
    let pieces: Piece[] = [];
    for (const rule of rules) {
      let rest = [rule.when];
      pieces = pieces.flatMap((piece) => {
        if (!cubesMeet(piece.when, rule.when) || !differ(piece, rule)) return [piece];
        rest = rest.flatMap((when) => subtractCube(when, piece.when));
        checkSize(rest.length);
        const shared = { ...piece, ...joined(piece, rule), when: intersectCubes(piece.when, rule.when) };
        return [shared, ...subtractCube(piece.when, rule.when).map((when) => ({ ...piece, when }))];
      });
      pieces.push(...rest.map((when) => ({ ...rule, when })));
      checkSize(pieces.length);
    }
    count += pieces.length;
    return pieces;
  });
}

/** The machine with its rows cut until any two that meet and give outputs give the same. */
export function separateOutputs(machine: Machine, method: string): Machine {
  const rows = rowsByState(machine).map((own, from) => own.map((row): Transition => ({ ...row, from })));
  const differ = (a: Outcome, b: Outcome): boolean =>
    a.outputs !== b.outputs && !isFree(a.outputs) && !isFree(b.outputs);
  return { ...machine, transitions: separated(rows, differ, { machine, method, most: MOST_ROWS }).flat() };
}
