/** One character a column: `0`, `1`, or `-` for either. */
export type Cube = string;

export function cubesMeet(a: Cube, b: Cube): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && a[i] !== '-' && b[i] !== '-') return false;
  return true;
}

/** The vectors that lie in both cubes, which must meet. */
export function intersectCubes(a: Cube, b: Cube): Cube {
  let both = '';
  for (let i = 0; i < a.length; i++) both += a[i] === '-' ? b[i] : a[i];
  return both;
}

export function cubeContains(outer: Cube, inner: Cube): boolean {
  for (let i = 0; i < outer.length; i++) if (outer[i] !== '-' && outer[i] !== inner[i]) return false;
  return true;
}

export function withColumn(cube: Cube, column: number, value: string): Cube {
  return cube.slice(0, column) + value + cube.slice(column + 1);
}

/** Disjoint cubes that cover `cube` less `hole`. */
export function subtractCube(cube: Cube, hole: Cube): Cube[] {
  if (!cubesMeet(cube, hole)) return [cube];
  const pieces: Cube[] = [];
  let rest = cube;
  for (let i = 0; i < cube.length; i++) {
    if (hole[i] === '-' || cube[i] !== '-') continue;
    pieces.push(withColumn(rest, i, hole[i] === '1' ? '0' : '1'));
    rest = withColumn(rest, i, hole[i]);
  }
  return pieces;
}

/** The columns that any of the cubes tests, in rising order. */
export function testedColumns(cubes: readonly Cube[]): number[] {
  return [...Array(cubes[0]?.length ?? 0).keys()].filter((column) => cubes.some((cube) => cube[column] !== '-'));
}

/** How many columns a cube leaves free. */
export function freedomOf(cube: Cube): number {
  return cube.split('-').length - 1;
}

/** The vectors of a cube, in rising order. */
export function* vectorsIn(cube: Cube): Generator<string> {
  const free = freedomOf(cube);
  for (let value = 0; value < 2 ** free; value++) {
    const bits = value.toString(2).padStart(free, '0');
    let next = 0;
    yield cube.replaceAll('-', () => bits[next++]);
  }
}
