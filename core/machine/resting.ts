import { ANY_STATE, type Machine } from './machine.ts';

/** What a registered output shows after reset: its value in the reset state if that is fixed, else its default or 0. */
export function restingValue(machine: Machine, column: number): 0 | 1 {
  const rows = machine.transitions.filter(({ from }) => from === machine.reset || from === ANY_STATE);
  const values = new Set(rows.map((row) => row.outputs[column]).filter((value) => value !== '-'));
  return (values.size === 1 ? [...values][0] : machine.outputDefaults?.[column]) === '1' ? 1 : 0;
}
