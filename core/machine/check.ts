import { describeVector } from '../formats/condition.ts';
import { type Diagnostic, FILE_START, InputError, type Place } from '../formats/diagnostic.ts';
import { quoted } from '../formats/findings.ts';
import { CoverTooLarge, findUncovered } from '../logic/cover.ts';
import { findConflicts } from './check-conflicts.ts';
import {
  ANY_STATE,
  columnCount,
  columnNames,
  type Machine,
  type Port,
  portWidth,
  reachableStates,
  rowsByState,
  type Transition,
} from './machine.ts';

type Report = (
  severity: 'warning' | 'note',
  code: string,
  place: Place | undefined,
  message: string,
  mend: string,
) => void;

function checkGaps(machine: Machine, state: number, rows: readonly Transition[], report: Report): void {
  const { name, place } = machine.states[state];
  const mend =
    'if it can happen, add a transition or use --unspecified hold or reset; else the circuit may do anything';
  try {
    const directed = rows.filter(({ to }) => to !== ANY_STATE).map(({ when }) => when);
    const gap = findUncovered(directed, '-'.repeat(columnCount(machine.inputs)));
    if (gap === undefined) return;
    const message = `state ${quoted(name)} has no next state for some inputs, such as ${describeVector(gap, machine.inputs)}`;
    report('note', 'unspecified-input', place, message, mend);
  } catch (error) {
    if (!(error instanceof CoverTooLarge)) throw error;
    report(
      'note',
      'gaps-unknown',
      place,
      `state ${quoted(name)} is too intricate to search for unspecified inputs`,
      mend,
    );
  }
}

function checkStates(machine: Machine, reachable: ReadonlySet<number>, report: Report): void {
  rowsByState(machine).forEach((rows, state) => {
    const { name, place } = machine.states[state];
    const subject = `state ${quoted(name)}`;
    if (!reachable.has(state)) {
      const message = `${subject} cannot be reached from the reset state ${quoted(machine.states[machine.reset].name)}`;
      report('warning', 'unreachable-state', place, message, 'add a transition to it, or remove it');
    } else if (rows.every(({ to }) => to === ANY_STATE)) {
      const message = `${subject} is a dead end: it has no next state, so anything may follow it`;
      report('warning', 'dead-end-state', place, message, 'give it a transition, or check the spelling of its name');
    } else {
      if (machine.states.length > 1 && rows.every(({ to }) => to === ANY_STATE || to === state)) {
        const message = `${subject} is a dead end: no transition leaves it`;
        report('warning', 'dead-end-state', place, message, 'add one, unless only a reset should end it');
      }
      checkGaps(machine, state, rows, report);
    }
  });
}

/** The columns that pass a test, a whole port by its name where all of its bits do. */
function signalsWhere(ports: readonly Port[], test: (column: number) => boolean): { name: string; place?: Place }[] {
  let start = 0;
  return ports.flatMap((port) => {
    const names = columnNames([port]).filter((_, bit) => test(start + bit));
    start += portWidth(port);
    return (names.length === portWidth(port) ? [port.name] : names).map((name) => ({ name, place: port.place }));
  });
}

function checkSignals(machine: Machine, reachable: ReadonlySet<number>, report: Report): void {
  const rows = machine.transitions.filter(({ from }) => from === ANY_STATE || reachable.has(from));
  const isUnread = (column: number): boolean => rows.every(({ when }) => when[column] === '-');
  for (const { name, place } of signalsWhere(machine.inputs, isUnread))
    report(
      'warning',
      'unused-input',
      place,
      `no reachable state reads the input ${quoted(name)}`,
      'use it, or remove it',
    );

  const values = Array.from({ length: columnCount(machine.outputs) }, (_, column) =>
    ['0', '1'].filter((value) => rows.some(({ outputs }) => outputs[column] === value)).join(''),
  );
  for (const { name, place } of signalsWhere(machine.outputs, (column) => values[column] === ''))
    report(
      'warning',
      'undriven-output',
      place,
      `no reachable state drives the output ${quoted(name)}`,
      'give it a value, or remove it',
    );
  for (const [value, other] of ['01', '10'])
    for (const { name, place } of signalsWhere(machine.outputs, (column) => values[column] === value))
      report(
        'warning',
        'constant-output',
        place,
        `the output ${quoted(name)} is never ${other}`,
        `set it to ${other} somewhere, unless it is meant to be constant`,
      );
}

/** Everything doubtful in a machine: errors first, then warnings, then notes, each in the order of the source. */
export function checkMachine(machine: Machine): Diagnostic[] {
  const found = findConflicts(machine);
  const report: Report = (severity, code, place, message, mend) =>
    found.push({ severity, code, file: machine.file, ...(place ?? FILE_START), message, mend });
  const reachable = new Set(reachableStates(machine));
  checkStates(machine, reachable, report);
  checkSignals(machine, reachable, report);
  const rank = ({ severity }: Diagnostic): number => ['error', 'warning', 'note'].indexOf(severity);
  return found.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}

/** Throws `InputError` if two rows hold at once and disagree. */
export function requireConsistent(machine: Machine): void {
  const conflicts = findConflicts(machine);
  if (conflicts.length > 0) throw new InputError(conflicts);
}
