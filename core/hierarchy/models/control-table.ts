import type { Cube } from '../../logic/cube.ts';
import type { Row, Table } from '../../logic/network.ts';
import { columnCount } from '../../machine/machine.ts';
import type { Move } from '../scheme.ts';
import { free, type Plan } from './model.ts';
import { pushes, readsResult, returnStates, wiredStates, type Pushdown } from './pushdown.ts';

/** The control logic's inputs, and its outputs, each as a text or as wires. */
export interface ControlInputs<Bits> {
  readonly conditions: Bits;
  readonly given: Bits;
  /** For each reloadable module, whether its body ends, and the value that it returns. */
  readonly endings: Bits;
  /** What the last logic function returned; none if no state asks. */
  readonly result: Bits;
  /** None unless the stack can overflow. */
  readonly full: Bits;
}

export interface ControlOutputs<Bits> {
  readonly operation: Bits;
  readonly overflow: Bits;
  readonly push: Bits;
  readonly pop: Bits;
  readonly value: Bits;
  readonly says: Bits;
  /** For each reloadable module, whether it runs. */
  readonly running: Bits;
}

const INPUT_ORDER = ['conditions', 'given', 'endings', 'result', 'full'] as const;
const OUTPUT_ORDER = ['operation', 'overflow', 'push', 'pop', 'value', 'says', 'running'] as const;

export interface ControlTable {
  readonly table: Table;
  readonly hasResult: boolean;
  /** The table's state after an overflow. */
  readonly halted?: number;
  inputs<Bit>(parts: ControlInputs<readonly Bit[]>): Bit[];
  outputs<Bit>(all: readonly Bit[]): ControlOutputs<readonly Bit[]>;
}

/** The state table of a model's control logic. */
export function controlTable(machine: Pushdown, plan: Plan): ControlTable {
  const { marked, kept, canOverflow } = machine;
  const { restOutputs, inputs, modules } = marked.scheme;
  const reloadable = [...modules.keys()].filter((module) => modules[module].reloadable);
  const hasResult = kept.some((state) => readsResult(marked, state));
  const valued = new Set(
    [...returnStates(machine)].flatMap(([state, during]) => (readsResult(marked, state) ? [...during] : [])),
  );
  const halted = [...plan.tableStates.values()].reduce((most, state) => Math.max(most, state + 1), 0);
  const idle: ControlInputs<Cube> = {
    conditions: free(columnCount(inputs)),
    given: free(plan.given),
    endings: free(2 * reloadable.length),
    result: free(Number(hasResult)),
    full: free(Number(canOverflow)),
  };
  const resting: ControlOutputs<Cube> = {
    operation: restOutputs,
    overflow: '0',
    push: '0',
    pop: '0',
    value: free(Number(hasResult)),
    says: free(plan.says),
    running: '0'.repeat(reloadable.length),
  };
  const rows: Row[] = [];
  const add = (from: number, when: Partial<typeof idle>, to: number, outputs: Partial<typeof resting>): void => {
    rows.push({
      from,
      when: INPUT_ORDER.map((part) => when[part] ?? idle[part]).join(''),
      to,
      outputs: OUTPUT_ORDER.map((part) => outputs[part] ?? resting[part]).join(''),
    });
  };
  const numberOf = (state: number | undefined): number => plan.tableStates.get(state ?? -1) ?? -1;
  const addMove = (state: number, { when, returned, outputs: operation, action }: Move, ending = '--'): void => {
    const { module } = marked.states[state];
    const endings = reloadable.map((other) => (other === module ? ending : '--')).join('');
    const running = reloadable.map((other) => Number(other === module)).join('');
    const isPush = pushes(machine, state, action);
    const isWatched = isPush && canOverflow;
    const stack = { push: isPush ? '1' : '0', pop: action.kind === 'return' ? '1' : '0' };
    const value = action.kind === 'return' && valued.has(module) ? `${action.value}` : undefined;
    for (const { given, says, to } of plan.outcomes(state, action))
      for (const conditions of when) {
        const asked = { conditions, given, endings, result: returned?.toString() };
        add(numberOf(state), { ...asked, full: isWatched ? '0' : undefined }, numberOf(to), {
          operation,
          ...stack,
          value,
          says,
          running,
        });
        if (isWatched) add(numberOf(state), { ...asked, full: '1' }, halted, { operation, says: plan.halting });
      }
  };
  const addWait = (state: number, values: readonly (0 | 1)[]): void => {
    const silent = { when: [idle.conditions], outputs: restOutputs };
    addMove(state, { ...silent, action: { kind: 'goto', state } }, '0-');
    for (const value of values) addMove(state, { ...silent, action: { kind: 'return', node: -1, value } }, `1${value}`);
  };
  for (const state of wiredStates(machine)) {
    const { module, moves } = marked.states[state];
    if (modules[module].reloadable) addWait(state, modules[module].kind === 'function' ? [0, 1] : [0]);
    else for (const move of moves) addMove(state, move);
  }
  if (canOverflow) add(halted, {}, halted, { overflow: '1', says: plan.halting });

  return {
    table: {
      inputs: Object.values(idle).join('').length,
      outputs: Object.values(resting).join('').length,
      states: halted + Number(canOverflow),
      reset: 0,
      rows: rows.sort((a, b) => a.from - b.from),
    },
    hasResult,
    ...(canOverflow && { halted }),
    inputs: (parts) => INPUT_ORDER.flatMap((part) => parts[part]),
    outputs<Bit>(all: readonly Bit[]) {
      let used = 0;
      const parts = OUTPUT_ORDER.map((part) => [part, all.slice(used, (used += resting[part].length))]);
      return Object.fromEntries(parts) as ControlOutputs<readonly Bit[]>;
    },
  };
}
