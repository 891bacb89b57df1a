import type { Assignment } from '../encoding/encoder.ts';
import { FILE_START, InputError, inputError } from '../formats/diagnostic.ts';
import type { Cube } from '../logic/cube.ts';
import type { Table } from '../logic/network.ts';
import { tableOf } from '../machine/table.ts';

/** Disjoint cubes that hold every unused code: the branches that the tree of used codes lacks. */
export function* unusedCodes(used: readonly Cube[], prefix = ''): Generator<Cube> {
  for (let [codes, path] = [used, prefix]; path.length < used[0].length;) {
    const [zeros, ones] = ['1', '0'].map((other) => codes.filter((code) => code[path.length] !== other));
    if (zeros.length === codes.length && ones.length === codes.length) {
      path += '-';
      continue;
    }
    const [fewer, rare, common] = zeros.length < ones.length ? [zeros, '0', '1'] : [ones, '1', '0'];
    if (fewer.length === 0) yield (path + rare).padEnd(used[0].length, '-');
    else yield* unusedCodes(fewer, path + rare);
    [codes, path] = [fewer === zeros ? ones : zeros, path + common];
  }
}

/** Safe mode simulates each cube of unused codes; one-hot has about half the square of its states. */
const MOST_UNUSED_CUBES = 33_000;
const TOO_MANY_UNUSED = 'too-many-unused-codes';

export function leavesTooManyUnused(error: unknown): error is InputError {
  return error instanceof InputError && error.diagnostics[0].code === TOO_MANY_UNUSED;
}

/** The table with a further state for each cube of unused codes, which leads to reset whatever the inputs. */
export function safeTable({ machine, codes: encoding }: Assignment): { table: Table; codes: readonly Cube[] } {
  const table = tableOf(machine);
  const codes = [...encoding];
  const rows = [...table.rows];
  const [when, outputs] = ['-'.repeat(table.inputs), '-'.repeat(table.outputs)];
  for (const cube of unusedCodes(encoding)) {
    rows.push({ from: codes.push(cube) - 1, when, to: table.reset, outputs });
    if (codes.length - encoding.length > MOST_UNUSED_CUBES) {
      const message = `these ${cube.length}-bit codes leave too many unused ones for safe mode (over ${MOST_UNUSED_CUBES} cubes)`;
      throw inputError(machine.file, FILE_START, TOO_MANY_UNUSED, message, 'choose the auto, binary or gray encoding');
    }
  }
  return { table: { ...table, states: codes.length, rows }, codes };
}
