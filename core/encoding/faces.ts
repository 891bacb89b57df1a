import { cubesMeet, freedomOf, subtractCube, type Cube } from '../logic/cube.ts';

/** For each state the cubes of its codes, all of one width. States may share codes, and a state may have none. */
export type StateCodes = readonly (readonly Cube[])[];

export interface Verdict {
  /** The smallest cube that holds every code of every member. */
  readonly face: Cube;
  /** The other states that have a code in the face, unless they are merged with a member. */
  readonly intruders: readonly number[];
  /** Whether every member has a code and there is no intruder. */
  readonly satisfied: boolean;
}

export function codeWidth(codes: StateCodes): number {
  return codes.find((cubes) => cubes.length > 0)?.[0].length ?? 0;
}

function without(cube: Cube, holes: readonly Cube[], mostPieces: number): Cube[] | undefined {
  let pieces = [cube];
  for (const hole of holes) {
    pieces = pieces.flatMap((piece) => subtractCube(piece, hole));
    if (pieces.length > mostPieces) return undefined;
    if (pieces.length === 0) break;
  }
  return pieces;
}

/**
 * Makes a judge of sets of states. Codes satisfy a set if its members span a face that holds no other state's code: one
 * product of state bits then tells the members from all the rest. A state that is merged with a member, and so has the
 * same cube, does not count as another.
 *
 * The distinct cubes are the bits of a big integer, so a set costs a few operations for each column of the code.
 */
export function faceJudge(codes: StateCodes): (members: readonly number[]) => Verdict {
  const cubes = [...new Set(codes.flat())];
  const numbers = new Map(cubes.map((cube, number) => [cube, number]));
  const owners = cubes.map((): number[] => []);
  const masks = codes.map((own, state) =>
    own.reduce((mask, cube) => {
      const number = numbers.get(cube) ?? 0;
      owners[number].push(state);
      return mask | (1n << BigInt(number));
    }, 0n),
  );
  const having = (column: number, value: string): bigint =>
    BigInt(`0b0${cubes.reduce((digits, cube) => (cube[column] === value ? '1' : '0') + digits, '')}`);
  const columns = Array.from({ length: codeWidth(codes) }, (_, column) => [having(column, '0'), having(column, '1')]);

  return (members) => {
    const own = members.reduce((mask, member) => mask | masks[member], 0n);
    let harmless = own;
    let face = '';
    for (const [zeros, ones] of columns) {
      const value = (own & zeros) === own ? '0' : (own & ones) === own ? '1' : '-';
      if (value !== '-') harmless |= value === '0' ? ones : zeros;
      face += value;
    }
    const digits = harmless.toString(2);
    const intruders = [...new Set(owners.filter((_, number) => digits[digits.length - 1 - number] !== '1').flat())];
    const satisfied = intruders.length === 0 && members.every((member) => codes[member].length > 0);
    return { face, intruders: intruders.sort((a, b) => a - b), satisfied };
  };
}

function cubeSize(cube: Cube): bigint {
  return 1n << BigInt(freedomOf(cube));
}

/** Counting a union of cubes is hard in general; past this many pieces of one cube it is given up. */
const MOST_PIECES = 200;

/** How many codes lie in at least one of the cubes; nothing if they overlap too intricately to count quickly. */
export function countCodes(cubes: readonly Cube[]): bigint | undefined {
  const largestFirst = [...new Set(cubes)]
    .map((cube) => ({ cube, size: cubeSize(cube) }))
    .sort((a, b) => Number(b.size - a.size));
  const counted: Cube[] = [];
  let count = 0n;
  for (const { cube, size } of largestFirst) {
    const overlaps = counted.filter((other) => cubesMeet(cube, other));
    const pieces = without(cube, overlaps, MOST_PIECES);
    if (!pieces) return undefined;
    for (const piece of pieces) count += cubeSize(piece);
    if (size > 1n) counted.push(cube);
  }
  return count;
}

/** The fewest bits that must change between a code of one state and a code of another. */
export function codeDistance(from: readonly Cube[], to: readonly Cube[]): number {
  const opposed = (a: Cube, b: Cube): number =>
    [...a].filter((value, column) => value !== '-' && b[column] !== '-' && value !== b[column]).length;
  return Math.min(...from.flatMap((a) => to.map((b) => opposed(a, b))));
}
