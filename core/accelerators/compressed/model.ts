import { poll, type Model, type RunControl } from '../architecture.ts';
import { ROW_ELEMENTS, elementsOf, replyOf, type Capacity } from './protocol.ts';

const CYCLES_BETWEEN_POLLS = 1 << 18;
/** An element's state. Their sum over a row counts its free elements, unless one is true. */
const [FALSE, FREE, TRUE] = [0, 1, 4];
const [HAS_ZEROS, HAS_ONES] = [1, 2];

/** The search of rtl.ts, a pass at a time. */
class RowSearch {
  cycles = 0;
  readonly values: Uint8Array;
  private readonly elements: Int32Array;
  private readonly states: Uint8Array;
  private readonly kinds: Uint8Array;
  /** The fixed columns in their order, and where among them the open decisions are: the RTL's stack of masks. */
  private readonly trail: number[] = [];
  private readonly decisions: number[] = [];

  constructor(elements: Int32Array, columns: number) {
    this.elements = elements;
    this.values = new Uint8Array(columns);
    this.kinds = new Uint8Array(columns);
    this.states = new Uint8Array(2 * columns + 2).fill(FREE, 0, 2 * columns);
  }

  private fix(column: number): void {
    const element = 2 * column + this.values[column];
    this.states[element] = TRUE;
    this.states[element ^ 1] = FALSE;
    this.trail.push(column);
  }

  /** Gives every free column the value, and fixes the first. */
  private branch(value: number): void {
    const { states, values } = this;
    for (let column = 0; column < values.length; column++) if (states[2 * column] === FREE) values[column] = value;
    this.fix(states.indexOf(FREE) >> 1);
    this.cycles++;
  }

  private backtrack(): boolean {
    const kept = this.decisions.pop();
    if (kept === undefined) return false;
    for (const column of this.trail.splice(kept)) this.states[2 * column] = this.states[2 * column + 1] = FREE;
    this.branch(1);
    return true;
  }

  /** One pass over the rows, and what follows from it. Says whether the matrix is satisfiable, once that is known. */
  pass(): boolean | undefined {
    const { elements, states, values, kinds } = this;
    let [changed, unfinished] = [false, false];
    kinds.fill(0);
    for (let at = 0; at < elements.length; at += ROW_ELEMENTS) {
      const sum = states[elements[at]] + states[elements[at + 1]] + states[elements[at + 2]];
      if (sum >= TRUE) continue;
      if (sum === FALSE) {
        // Fetching, the rows up to this one, and returning.
        this.cycles += at / ROW_ELEMENTS + 3;
        return this.backtrack() ? undefined : false;
      }
      for (let place = at; place < at + ROW_ELEMENTS; place++) {
        const element = elements[place];
        if (states[element] !== FREE) continue;
        values[element >> 1] = element & 1;
        kinds[element >> 1] |= element & 1 ? HAS_ONES : HAS_ZEROS;
        if (sum === FREE) this.fix(element >> 1);
      }
      if (sum === FREE) changed = true;
      else unfinished = true;
    }
    // Fetching, every row, and surveying.
    this.cycles += elements.length / ROW_ELEMENTS + 2;
    if (!unfinished) return true;
    for (let column = 0; column < values.length; column++) {
      if (states[2 * column] !== FREE || kinds[column] === HAS_ONES + HAS_ZEROS) continue;
      changed ||= kinds[column] !== 0;
      this.fix(column);
    }
    if (changed) return undefined;
    this.decisions.push(this.trail.length);
    this.branch(0);
    return undefined;
  }
}

export function compressedModel(capacity: Capacity, control: RunControl): Model {
  let earlierCycles = 0;
  return (request) => {
    const search = new RowSearch(elementsOf(request, capacity), capacity.columns);
    let satisfiable: boolean | undefined;
    for (let polled = 0; (satisfiable = search.pass()) === undefined;) {
      if (search.cycles - polled < CYCLES_BETWEEN_POLLS) continue;
      polled = search.cycles;
      poll(control, search.cycles, earlierCycles);
    }
    earlierCycles += search.cycles;
    return replyOf({ cycles: search.cycles, satisfiable, values: Array.from(search.values) }, capacity);
  };
}
