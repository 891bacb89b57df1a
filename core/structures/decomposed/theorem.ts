import { cubesMeet } from '../../logic/cube.ts';
import {
  codeValues,
  confusedRows,
  inputValues,
  outputValues,
  type RowValues,
} from '../../logic/first-network/row-values.ts';
import { ANY_STATE, rowsByState, type Machine } from '../../machine/machine.ts';
import { Budget } from '../../machine/minimize/budget.ts';
import { specifyAllOf } from '../../machine/minimize/coverage.ts';
import type { Reduction } from '../../machine/reduction.ts';
import { registerCodes, tableOf } from '../../machine/table.ts';
import { blockCodes, type Partition } from './partition.ts';

/**
 * A partial machine as its three covers, and what it imports. A cover of states and inputs is a list of variables on
 * the rows of the labelled machine: two rows share a block unless a variable is 0 on one and 1 on the other.
 */
export interface Trinity {
  readonly inputs: readonly RowValues[];
  readonly states: Partition;
  readonly outputs: readonly RowValues[];
  readonly imports: readonly { readonly machine: number; readonly output: number }[];
}

export interface Condition {
  readonly id: 'copies' | 'inputs' | '1' | '2' | '3' | '4' | '5';
  readonly claim: string;
  /** Where it fails, if it does. */
  readonly fault?: string;
}

function copyFault(original: Machine, { machine, classes }: Reduction): string | undefined {
  if (!classes[machine.reset].includes(original.reset)) return 'the reset state is no copy of the reset state';
  const wantedRows = rowsByState(original);
  const faulty = rowsByState(machine).findIndex((rows, copy) =>
    classes[copy].some((state) =>
      wantedRows[state].some((wanted) => {
        const leadsOn = (to: number): boolean =>
          to === ANY_STATE || wanted.to === ANY_STATE || classes[to].includes(wanted.to);
        const meeting = rows.filter((row) => cubesMeet(row.when, wanted.when));
        const agree = meeting.every((row) => leadsOn(row.to) && cubesMeet(row.outputs, wanted.outputs));
        return !agree || !specifyAllOf(meeting, wanted, new Budget(Infinity));
      }),
    ),
  );
  return faulty < 0 ? undefined : `${machine.states[faulty].name} does not act as its original`;
}

/**
 * The conditions of the general decomposition theorem, for any number of partial machines. All but the fifth make the
 * network realise the outputs; with the fifth it realises the states too.
 *
 * Pairs of rows are enough to look at, since a row asks for one next copy or none, and for a cube of outputs: such
 * demands can all be met if every two can. The labelled machine names the next copy for all partial machines at once,
 * which is the synchronisation that the first condition asks for.
 */
export function checkTheorem(original: Machine, labelled: Reduction, trinities: readonly Trinity[]): Condition[] {
  const { machine, classes } = labelled;
  const table = tableOf(machine);
  const place = (row: number): string =>
    `${machine.states[table.rows[row].from].name} on ${table.rows[row].when || 'any input'}`;
  const lack = (who: string, given: readonly RowValues[], wanted: readonly RowValues[]): string | undefined => {
    const rows = confusedRows(given, wanted);
    return rows && `${who} cannot tell ${place(rows[0])} from ${place(rows[1])}`;
  };
  const parts = trinities.map((trinity, at) => {
    const codes = registerCodes(blockCodes(trinity.states));
    const own = [...codeValues(table, codes, 'from'), ...trinity.inputs];
    const imported = trinity.imports.map((source) => trinities[source.machine].outputs[source.output]);
    return {
      ...trinity,
      name: `M${at + 1}`,
      own,
      imported,
      known: [...own, ...imported],
      next: codeValues(table, codes, 'to'),
    };
  });
  const inAnyPart = (fault: (part: (typeof parts)[number]) => string | undefined): string | undefined =>
    parts.map(fault).find((found) => found !== undefined);

  const owners = new Map<string, number>();
  let sharedState: string | undefined;
  classes.forEach((originals, copy) => {
    const key = trinities.map(({ states }) => states[copy]).join();
    const owner = owners.get(key) ?? copy;
    owners.set(key, owner);
    if (new Set([...classes[owner], ...originals]).size > 1)
      sharedState ??= `${machine.states[owner].name} and ${machine.states[copy].name} share every block`;
  });
  const everything = parts.flatMap(({ own }) => own);
  return [
    { id: 'copies', claim: 'Each copy of a state acts as that state', fault: copyFault(original, labelled) },
    {
      id: 'inputs',
      claim: 'The inputs of each partial machine follow from the primary inputs',
      fault: inAnyPart((part) => lack('the input encoder', inputValues(table), part.inputs)),
    },
    {
      id: '1',
      claim: 'What each partial machine knows gives its next state',
      fault: inAnyPart((part) => lack(part.name, part.known, part.next)),
    },
    {
      id: '2',
      claim: 'What each partial machine knows gives its outputs',
      fault: inAnyPart((part) => lack(part.name, part.known, part.outputs)),
    },
    {
      id: '3',
      claim: 'All that is imported follows from the states and inputs of the network',
      fault: inAnyPart((part) => lack('the network', everything, part.imported)),
    },
    {
      id: '4',
      claim: 'The outputs of the partial machines give the primary outputs',
      fault: lack(
        'the output decoder',
        parts.flatMap(({ outputs }) => outputs),
        outputValues(table),
      ),
    },
    { id: '5', claim: 'The states of the partial machines give the state', fault: sharedState },
  ];
}
