import { DEFAULT_NODE_LIMIT, DiagramLimitError, Diagrams } from '../../logic/bdd.ts';
import type { Cube } from '../../logic/cube.ts';
import { ANY_STATE, columnNames, type Machine } from '../../machine/machine.ts';
import { image } from './contents.ts';
import { Cycle } from './cycle.ts';
import { hullsSuffice, isInductive } from './induction.ts';
import type { Netlist } from './netlist.ts';
import { shortestFailure, type Failure } from './search.ts';

export type Verdict =
  | {
      readonly proven: true;
      /** `invariant`: the given one holds. `cubes`: one was found, a cube a state. `search`: the exact search ended. */
      readonly method: 'invariant' | 'cubes' | 'search';
    }
  | {
      readonly proven: false;
      /** A shortest failing sequence of input vectors, one a cycle. The output is wrong in the last cycle. */
      readonly inputs: string[];
      /** The clock enable in each of those cycles; only where free-running parts make it matter. */
      readonly enables?: boolean[];
      /** The machine's state in each of those cycles; `*` after a free next state. */
      readonly states: string[];
      /** The name of the wrong output column. */
      readonly output: string;
      readonly wanted: 0 | 1;
    };

export interface Subject {
  readonly netlist: Netlist;
  readonly latency: 0 | 1;
  /** The possible first contents, or the same circuit under reset: a cycle of it from any contents gives them. */
  readonly start: Cube | Netlist;
}

/** The short cuts give up early, as the search may still succeed. */
const SHORT_CUT_NODE_LIMIT = 1 << 20;

/** Diagrams recurse once for each variable, so thousands of free registers can exhaust the stack. */
function isOverflow(error: unknown): error is Error {
  return error instanceof DiagramLimitError || error instanceof RangeError;
}

/** Runs a proof, and says plainly if it was too large. */
export function withinLimits<Result>(proof: () => Result): Result {
  try {
    return proof();
  } catch (error) {
    if (!isOverflow(error)) throw error;
    throw new DiagramLimitError(`The circuit is too hard to prove or refute: ${error.message}.`, { cause: error });
  }
}

/** `invariant` has, for each state, cubes over all registers. */
export function proveSubject(machine: Machine, subject: Subject, invariant?: readonly (readonly Cube[])[]): Verdict {
  const netlist = subject.latency === 1 ? subject.netlist.withEarlyOutputs() : subject.netlist;
  const registers = netlist.next.map((_, register) => register);
  // Only registers that can ever affect an output count. That drops those that merely delay one.
  const cone = netlist.cone(netlist.outputs, true);
  const observed = registers.filter((register) => cone[netlist.register(register)]);
  const succeeds = (tracked: number[], shortCut: (cycle: Cycle) => boolean): boolean => {
    try {
      return shortCut(new Cycle(netlist, tracked, SHORT_CUT_NODE_LIMIT));
    } catch (error) {
      if (isOverflow(error)) return false;
      throw error;
    }
  };

  const store = new Diagrams();
  const { start } = subject;
  let first;
  if (typeof start === 'string') {
    if (invariant && succeeds(registers, (cycle) => isInductive(machine, cycle, start, invariant))) {
      return { proven: true, method: 'invariant' };
    }
    first = { hull: registers.map((i) => (cone[netlist.register(i)] ? start[i] : '-')).join(''), rest: 1, store };
  } else {
    const reset = new Cycle(start, observed, DEFAULT_NODE_LIMIT);
    reset.enter('-'.repeat(start.registers));
    reset.apply('');
    first = image(reset, store);
  }
  const { hull } = first;
  if (succeeds(observed, (cycle) => hullsSuffice(machine, cycle, hull))) return { proven: true, method: 'cubes' };
  const failure = shortestFailure(machine, new Cycle(netlist, observed, DEFAULT_NODE_LIMIT), first);
  return failure ? refutation(machine, subject, failure) : { proven: true, method: 'search' };
}

function refutation(machine: Machine, { netlist, latency }: Subject, { cycles, row, column }: Failure): Verdict {
  const inputs = cycles.map((cycle) => cycle.inputs.slice(0, netlist.inputs));
  const states = cycles.map(({ state }) => machine.states[state].name);
  if (latency === 1) {
    inputs.push(cycles[cycles.length - 1].inputs.slice(netlist.inputs));
    states.push(row.to === ANY_STATE ? '*' : machine.states[row.to].name);
  }
  const output = columnNames(machine.outputs)[column];
  return { proven: false, inputs, states, output, wanted: row.outputs[column] === '1' ? 1 : 0 };
}
