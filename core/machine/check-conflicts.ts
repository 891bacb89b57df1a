import { describeVector } from '../formats/condition.ts';
import { type Diagnostic, FILE_START } from '../formats/diagnostic.ts';
import { quoted } from '../formats/findings.ts';
import { cubesMeet, intersectCubes } from '../logic/cube.ts';
import { ANY_STATE, columnNames, type Machine, rowsByState, type Transition } from './machine.ts';

type Effect = Pick<Transition, 'to' | 'outputs'>;
type Pair = readonly [Transition, Transition];

const MAX_CONFLICTS = 20;
const FEW_ROWS = 16;

function nextStatesDiffer(a: Effect, b: Effect): boolean {
  return a.to !== b.to && a.to !== ANY_STATE && b.to !== ANY_STATE;
}

function effectsDiffer(a: Effect, b: Effect): boolean {
  return nextStatesDiffer(a, b) || !cubesMeet(a.outputs, b.outputs);
}

export function rowsConflict(a: Transition, b: Transition): boolean {
  return cubesMeet(a.when, b.when) && effectsDiffer(a, b);
}

/** Rows with 0 in a column never meet rows with 1 there: two halves to search, if that saves comparisons. */
function splitRows(rows: readonly Transition[]): Transition[][] | undefined {
  let bestColumn = -1;
  let fewestPairs = 0.9 * rows.length ** 2;
  for (let column = 0; column < rows[0].when.length; column++) {
    let zeros = 0;
    let ones = 0;
    for (const { when } of rows) {
      if (when[column] === '0') zeros++;
      else if (when[column] === '1') ones++;
    }
    const pairs = (rows.length - zeros) ** 2 + (rows.length - ones) ** 2;
    if (pairs < fewestPairs) [bestColumn, fewestPairs] = [column, pairs];
  }
  if (bestColumn < 0) return undefined;
  return ['1', '0'].map((other) => rows.filter(({ when }) => when[bestColumn] !== other));
}

/** Whether one next state and one set of outputs would suit all the rows, wherever they meet. */
function allAgree(rows: readonly Transition[]): boolean {
  let { to, outputs } = rows[0];
  for (const row of rows) {
    if (effectsDiffer({ to, outputs }, row)) return false;
    if (to === ANY_STATE) to = row.to;
    if (outputs !== row.outputs) outputs = intersectCubes(outputs, row.outputs);
  }
  return true;
}

/** The pairs of which at least one row `isNew`. */
function* conflictingPairs(rows: readonly Transition[], isNew: (row: Transition) => boolean): Generator<Pair> {
  if (!rows.some(isNew) || (rows.length > FEW_ROWS && allAgree(rows))) return;
  const halves = rows.length > FEW_ROWS ? splitRows(rows) : undefined;
  if (halves) {
    for (const half of halves) yield* conflictingPairs(half, isNew);
    return;
  }
  // Rows with the same effect never conflict, so a whole group is passed over at once.
  const byEffect = new Map<string, Transition[]>();
  for (const later of rows) {
    for (const group of byEffect.values())
      if (effectsDiffer(group[0], later))
        for (const earlier of group)
          if ((isNew(later) || isNew(earlier)) && cubesMeet(earlier.when, later.when)) yield [earlier, later];
    const effect = `${later.to} ${later.outputs}`;
    const group = byEffect.get(effect);
    if (group) group.push(later);
    else byEffect.set(effect, [later]);
  }
}

function describeConflict(machine: Machine, state: number, pair: Pair): Diagnostic {
  const [earlier, later] = (pair[0].place?.line ?? 0) > (pair[1].place?.line ?? 0) ? [pair[1], pair[0]] : pair;
  const column = [...later.outputs].findIndex((value, i) => !cubesMeet(value, earlier.outputs[i]));
  const effect = (row: Transition): string =>
    nextStatesDiffer(earlier, later)
      ? `goes to ${quoted(machine.states[row.to].name)}`
      : `sets ${columnNames(machine.outputs)[column]} to ${row.outputs[column]}`;
  const vector = describeVector(intersectCubes(earlier.when, later.when), machine.inputs);
  const situation = `in state ${quoted(machine.states[state].name)}${vector && ` with ${vector}`}`;
  const [here, there] = [later, earlier].map((row) => (row.place ? `line ${row.place.line}` : 'a row'));
  return {
    severity: 'error',
    code: 'conflict',
    file: machine.file,
    ...(later.place ?? FILE_START),
    message: `conflict ${situation}: ${here} ${effect(later)}, but ${there} ${effect(earlier)}`,
    mend: "make the two agree, or narrow a condition so that they never both hold (in a .fsm file, use 'else if')",
    related: [{ ...(earlier.place ?? FILE_START), message: `the other row, which ${effect(earlier)}` }],
  };
}

/** Rows that hold at once and disagree; each pair of source lines once, and at most `MAX_CONFLICTS`. */
export function findConflicts(machine: Machine): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  const identity = (row: Transition): string => JSON.stringify(row.place ?? row);
  for (const [state, rows] of rowsByState(machine).entries())
    // Rows for any state are compared with each other in the first state alone.
    for (const pair of conflictingPairs(rows, ({ from }) => state === 0 || from === state)) {
      const key = pair.map(identity).sort().join();
      if (!found.has(key)) found.set(key, describeConflict(machine, state, pair));
      if (found.size === MAX_CONFLICTS) return [...found.values()];
    }
  return [...found.values()];
}
