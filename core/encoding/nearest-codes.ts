import { freedomOf, vectorsIn, withColumn, type Cube } from '../logic/cube.ts';
import { fewestBits } from './plain.ts';
import type { StateCodes } from './faces.ts';

function requireRoom(states: number, width: number): void {
  if (width < fewestBits(states))
    throw new RangeError(`${states} states need at least ${fewestBits(states)} bits, not ${width}`);
}

function flipBit(code: string, column: number): string {
  return withColumn(code, column, code[column] === '1' ? '0' : '1');
}

/** Adds zeros or drops bits on the left. */
function fitted(cube: Cube, width: number): Cube {
  return cube.length < width ? cube.padStart(width, '0') : cube.slice(cube.length - width);
}

function freeCodeIn(cubes: readonly Cube[], taken: ReadonlySet<string>): string | undefined {
  for (const cube of cubes) for (const code of vectorsIn(cube)) if (!taken.has(code)) return code;
  return undefined;
}

/** A breadth-first search, which passes through taken codes only. There must be a free one. */
function freeCodeNear(start: string, taken: ReadonlySet<string>): string {
  const seen = new Set([start]);
  for (const code of seen)
    for (let column = 0; taken.has(start) && column < code.length; column++) {
      const neighbour = flipBit(code, column);
      if (!taken.has(neighbour)) return neighbour;
      seen.add(neighbour);
    }
  return start;
}

/**
 * One distinct binary code of `width` bits for each state: one of its own where that is free, else the nearest free one.
 * The `favoured` states choose first, then those with the least choice, and last those with no code of their own.
 */
export function nearestCodes(wanted: StateCodes, width: number, favoured: readonly boolean[] = []): string[] {
  requireRoom(wanted.length, width);
  const choosers = wanted
    .map((own, state) => {
      const cubes = own.map((cube) => fitted(cube, width));
      return {
        state,
        cubes,
        choice: favoured[state] ? -1 : cubes.reduce((sum, cube) => sum + 2 ** freedomOf(cube), 0),
      };
    })
    .sort((a, b) => Number(a.choice === 0) - Number(b.choice === 0) || a.choice - b.choice);
  const taken = new Set<string>();
  const codes = new Array<string>(wanted.length);
  const displaced = choosers.filter(({ state, cubes }) => {
    const code = freeCodeIn(cubes, taken);
    if (code !== undefined) taken.add((codes[state] = code));
    return code === undefined;
  });
  for (const { state, cubes } of displaced)
    taken.add((codes[state] = freeCodeNear(cubes[0]?.replaceAll('-', '0') ?? '0'.repeat(width), taken)));
  return codes;
}
