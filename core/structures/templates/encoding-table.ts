// What the grouped and the mixed template share: the encoding table, and the memory of the Moore outputs.
import { binaryCode } from '../../encoding/plain.ts';
import { ANY_STATE, type Machine } from '../../machine/machine.ts';
import type { WorkingPart } from '../../working.ts';
import { OUTPUTS, setsPart, tablePart, type Link } from '../parts.ts';
import { stateOutputs } from './decisions.ts';
import { REGISTER, type Compiled, type Contents, type MemoryShape, type Sizes } from './kind.ts';

const MOST_SHOWN_COLUMNS = 32;

/** A state has a code for each column that holds it: the number of its row, then that of the column. */
export class EncodingTable {
  readonly places: Compiled['places'];
  private readonly machine: Machine;
  private readonly columns: readonly (readonly number[])[];
  private readonly rows: readonly Map<number, number>[];
  private readonly rowBits: number;
  private readonly columnBits: number;
  private readonly home: number;

  /** The columns' codes and rows are chosen so that the reset state gets all zeros. */
  constructor(machine: Machine, columns: readonly ReadonlySet<number>[], rowBits: number, codeBits: number) {
    const { reset } = machine;
    this.machine = machine;
    this.rowBits = rowBits;
    this.columnBits = codeBits - rowBits;
    this.home = columns.findIndex((states) => states.has(reset));
    this.columns = columns.map((states) =>
      [...states].sort((a, b) => Number(b === reset) - Number(a === reset) || a - b),
    );
    this.rows = this.columns.map((states) => new Map(states.map((state, row) => [state, row])));
    this.places = this.columns.flatMap((states, column) =>
      states.map((state) => ({ state, code: this.rowCode(column, state) + this.columnCode(column) })),
    );
  }

  columnCode(column: number): string {
    return binaryCode(column === this.home ? 0 : column + Number(column < this.home), this.columnBits);
  }

  rowCode(column: number, state: number): string {
    if (state === ANY_STATE) return '-'.repeat(this.rowBits);
    return binaryCode(this.rows[column].get(state) ?? 0, this.rowBits);
  }

  mooreContents({ mealyOutputs }: Sizes): Contents {
    const values = stateOutputs(this.machine);
    return this.places.map(({ state, code }) => ({ address: code, data: values[state].slice(mealyOutputs) }));
  }

  working(): WorkingPart[] {
    const { machine, columns } = this;
    const label = (column: number): string => this.columnCode(column) || 'all';
    const order = [...columns.keys()].sort((a, b) => (label(a) < label(b) ? -1 : 1));
    const sets = order.map((column) => columns[column]);
    const groups = setsPart('Groups', machine, sets, (rank) => `Group ${label(order[rank])}`);
    if (columns.length > MOST_SHOWN_COLUMNS) return [groups];
    const rows = Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, row) => [
      binaryCode(row, this.rowBits),
      ...order.map((column) => machine.states[columns[column][row]]?.name ?? ''),
    ]);
    return [tablePart('Encoding table', ['Row', ...order.map(label)], rows), groups];
  }
}

export function outputMemory({ codeBits, outputs, mealyOutputs = 0 }: Sizes): MemoryShape {
  return { name: 'ORAM', addressBits: codeBits, width: outputs - mealyOutputs, feeds: 'outputs' };
}

/** LSTRAM, which gives the row of the next state and the Mealy outputs. */
export function localMemory({ mealyOutputs = 0 }: Sizes, addressBits: number, rowBits: number): MemoryShape {
  return { name: 'LSTRAM', addressBits, width: rowBits + mealyOutputs, feeds: mealyOutputs > 0 ? 'outputs' : 'code' };
}

export function tableLinks({ codeBits, outputs, mealyOutputs = 0 }: Sizes, rowBits: number): Link[] {
  return [
    [REGISTER, 'GSTRAM', 'T', codeBits],
    ['GSTRAM', REGISTER, 'group', codeBits - rowBits],
    ['LSTRAM', REGISTER, 'row', rowBits],
    ['LSTRAM', OUTPUTS, 'Mealy y', mealyOutputs],
    [REGISTER, 'ORAM', 'T', codeBits],
    ['ORAM', OUTPUTS, 'y', outputs - mealyOutputs],
  ];
}
