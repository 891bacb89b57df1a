// Walks the register contents that a module can reach, with the inputs kept symbolic.
import { Cycle } from '../circuit/prover/cycle.ts';
import type { Netlist } from '../circuit/prover/netlist.ts';
import { inputError, type InputError } from '../formats/diagnostic.ts';
import { DiagramLimitError, type Bdd, type Diagrams } from '../logic/bdd.ts';
import { columnCount, type Transition } from '../machine/machine.ts';
import type { Control } from './controls.ts';
import { netlistOfCone } from './logic.ts';
import { netsOf, type Cone, type Module, type ModulePort, type Named, type Register } from './module.ts';
import { RowMaker, TooManyRows, type Levels, type Move } from './rows.ts';
import { registerValues } from './state-names.ts';
import { LIMITS } from '../formats/limits.ts';

/** A module, with its ports sorted into their roles. */
export interface Subject {
  readonly module: Module;
  readonly cone: Cone;
  readonly inputs: readonly ModulePort[];
  readonly outputs: readonly ModulePort[];
  readonly reset?: Control & { readonly style: 'sync' | 'async' };
  /** The registers' contents at power-up, and after a reset. */
  readonly start: string;
}

export interface Exploration {
  /** The registers' contents in each state, the start first. */
  readonly contents: readonly string[];
  readonly transitions: readonly Transition[];
  /** The output columns that are `x` somewhere. */
  readonly undefinedColumns: ReadonlySet<number>;
}

const NODE_LIMIT = 1 << 19;

/** The subject's logic. Its inputs are the reset, if it has one, and then the table's columns. */
export function netlistOfSubject({ cone, inputs, outputs, reset }: Subject, underReset = false): Netlist {
  const pin = reset && { net: reset.port.nets[0], active: reset.active };
  return netlistOfCone(cone, {
    inputs: [...(pin ? [pin.net] : []), ...netsOf(inputs, 'input')],
    outputs: netsOf(outputs, 'output'),
    tied: pin && underReset ? [[pin.net, pin.active]] : [],
    asyncReset: reset?.style === 'async' ? pin : undefined,
  });
}

export function portOfColumn(ports: readonly ModulePort[], column: number): ModulePort {
  return ports.flatMap((port) => port.nets.map(() => port))[column];
}

/** Where `f` is 0, and where it is 1, whatever the variables from `firstUndefined` on are. */
function levelsOf(diagrams: Diagrams, f: Bdd, firstUndefined: number, known: Map<Bdd, Levels>): Levels {
  if (f < 2) return [1 - f, f];
  const top = diagrams.top(f);
  if (top >= firstUndefined) return [0, 0];
  let levels = known.get(f);
  if (!levels) {
    const [low, high] = [0, 1].map((side) => levelsOf(diagrams, diagrams.child(f, top, side), firstUndefined, known));
    levels = [diagrams.node(top, low[0], high[0]), diagrams.node(top, low[1], high[1])];
    known.set(f, levels);
  }
  return levels;
}

class Explorer {
  private readonly subject: Subject;
  private readonly cycle: Cycle;
  private readonly rowMaker: RowMaker;
  private readonly firstUndefined: number;
  private readonly states = new Map<string, number>();
  private readonly transitions: Transition[] = [];
  private readonly undefinedColumns = new Set<number>();

  constructor(subject: Subject) {
    const { cone, inputs, reset } = subject;
    const firstColumn = cone.flops.length + (reset ? 1 : 0);
    this.subject = subject;
    this.cycle = new Cycle(netlistOfSubject(subject), [...cone.flops.keys()], NODE_LIMIT);
    this.rowMaker = new RowMaker(this.cycle.diagrams, firstColumn, columnCount(inputs));
    this.firstUndefined = firstColumn + columnCount(inputs);
  }

  run(): Exploration | { readonly followsReset: ModulePort } {
    this.stateOf(this.subject.start);
    try {
      for (const [contents, state] of this.states) {
        const column = this.visit(contents, state);
        if (column >= 0) return { followsReset: portOfColumn(this.subject.outputs, column) };
      }
    } catch (error) {
      if (error instanceof TooManyRows)
        throw this.tooWide(this.blameForRows(error), `more than ${LIMITS.circuitRows} rows`);
      if (error instanceof DiagramLimitError) throw this.tooWide(this.widestReader(), 'too much logic');
      throw error;
    }
    return {
      contents: [...this.states.keys()],
      transitions: this.transitions,
      undefinedColumns: this.undefinedColumns,
    };
  }

  /** Adds a state's rows. Gives the first output column that the reset changes beyond resetting the state, or -1. */
  private visit(contents: string, from: number): number {
    const { cycle } = this;
    const { reset, cone } = this.subject;
    const outputs = (): Bdd[] => cycle.netlist.outputs.map((_, column) => cycle.output(column));
    cycle.enter(contents);
    let duringReset: Bdd[] | undefined;
    if (reset && (reset.style === 'sync' || from === 0)) {
      cycle.apply(String(reset.active));
      duringReset = outputs();
    }
    cycle.apply(reset ? String(1 - reset.active) : '');
    const differing = outputs().findIndex((f, column) => duringReset && f !== duringReset[column]);
    if (differing >= 0) return differing;

    const known = new Map<Bdd, Levels>();
    const split = (f: Bdd): Levels => levelsOf(cycle.diagrams, f, this.firstUndefined, known);
    const isPartial = ([low, high]: Levels): boolean => cycle.diagrams.or(low, high) !== 1;
    const next = cone.flops.map((_, i) => split(cycle.next(i)));
    const lost = next.findIndex(isPartial);
    if (lost >= 0) {
      const { name, place } = cone.flops[lost].register;
      const message = `the register '${name}' can become undefined (x) in a state that is reachable`;
      throw inputError(this.subject.module.file, place, 'import-undefined', message, 'give it a value in every case');
    }
    const levels = outputs().map(split);
    levels.forEach((each, column) => isPartial(each) && this.undefinedColumns.add(column));
    for (const row of this.rowMaker.rows(this.moves(next), levels, LIMITS.circuitRows - this.transitions.length))
      this.transitions.push({ from, ...row });
    return -1;
  }

  /** Splits the inputs by one next bit after another, depth first, so that a flood of states shows at once. */
  private moves(next: readonly Levels[]): Move[] {
    const moves: Move[] = [];
    const pending = [{ bits: '', where: 1 }];
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (part.bits.length === next.length) moves.push({ where: part.where, to: this.stateOf(part.bits) });
      else
        for (const value of [1, 0]) {
          const where = this.cycle.diagrams.and(part.where, next[part.bits.length][value]);
          if (where !== 0) pending.push({ bits: part.bits + value, where });
        }
    }
    return moves;
  }

  private stateOf(contents: string): number {
    const state = this.states.get(contents) ?? this.states.size;
    if (state === LIMITS.circuitStates)
      throw this.tooWide(this.busiestRegister(), `more than ${LIMITS.circuitStates} states`);
    this.states.set(contents, state);
    return state;
  }

  private busiestRegister(): Register | undefined {
    const values = [...registerValues(this.subject.cone.flops, [...this.states.keys()])];
    const counted = values.map(([register, each]) => ({ register, count: new Set(each).size }));
    return counted.sort((a, b) => b.count - a.count).at(0)?.register;
  }

  private blameForRows({ column }: TooManyRows): Named | undefined {
    const rowsPerState = LIMITS.circuitRows / this.states.size;
    if (rowsPerState < this.states.size) return this.busiestRegister();
    return column === undefined ? this.widestReader() : portOfColumn(this.subject.outputs, column);
  }

  /** The register or output that reads the most input bits. */
  private widestReader(): Named | undefined {
    const { netlist } = this.cycle;
    const { cone, outputs } = this.subject;
    const roots = new Map<Named, number[]>();
    const add = (owner: Named, signal: number): unknown => roots.set(owner, [...(roots.get(owner) ?? []), signal]);
    netlist.next.forEach((signal, i) => add(cone.flops[i].register, signal));
    netlist.outputs.forEach((signal, column) => add(portOfColumn(outputs, column), signal));
    const counted = [...roots].map(([owner, signals]) => {
      const read = netlist.cone(signals, false).subarray(netlist.input(0), 2 + this.firstUndefined);
      return { owner, count: read.reduce((sum, bit) => sum + bit, 0) };
    });
    return counted.sort((a, b) => b.count - a.count).at(0)?.owner;
  }

  private tooWide(culprit: Named | undefined, need: string): InputError {
    const { module } = this.subject;
    const { name, place } = culprit ?? module;
    const message = `'${name}' is a datapath, too wide for a state machine: its table would need ${need}`;
    const mend = 'move it out of the module, and give the controller only its flags';
    return inputError(module.file, place, 'import-datapath', message, mend);
  }
}

/** The subject's table, or else an output that the reset drives directly, as a reset pin cannot. */
export function explore(subject: Subject): Exploration | { readonly followsReset: ModulePort } {
  return new Explorer(subject).run();
}
