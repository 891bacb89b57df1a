import { signalLayout } from '../../circuit/circuit.ts';
import { CircuitRun } from '../../circuit/run.ts';
import { binaryCode } from '../../encoding/plain.ts';
import { columnCount } from '../../machine/machine.ts';
import { bindingWidths } from '../proof/map.ts';
import type { Move, Scheme } from '../scheme.ts';
import type { SchemeDesign } from './design.ts';
import { MarkedRun, type Rebinding } from './marked-run.ts';

export interface DesignStimulus {
  /** The scheme's input columns. */
  readonly inputs: string;
  /** Holds from the next cycle on. */
  readonly rebind?: Rebinding;
  readonly reset?: boolean;
}

/** A cycle of a stack machine, as it is before its clock edge. */
export interface DesignCycle {
  /** What the circuit shows. */
  readonly outputs: string;
  readonly overflow: boolean;
  readonly code: string;
  /** The marked state and its move; once halted, the state of the call that failed, and no move. */
  readonly state: number;
  readonly move?: Move;
  /** The words that the circuit holds, the outermost first, each with the marked state that it stands for. */
  readonly stack: readonly { readonly word: string; readonly state: number }[];
  readonly bindings: readonly number[];
}

/** The columns of `bind_write`, `bind_module` and `bind_version`. */
export function bindingColumns(scheme: Scheme, rebind?: Rebinding): string {
  const { addressBits, versionBits } = bindingWidths(scheme);
  if (rebind && !scheme.virtuals[rebind.virtual]?.versions[rebind.version])
    throw new Error(`The scheme has no version number ${rebind.version} of a virtual module number ${rebind.virtual}.`);
  if (versionBits === 0) return '';
  const { virtual, version } = rebind ?? { virtual: 0, version: 0 };
  return (rebind ? '1' : '0') + binaryCode(virtual, addressBits) + binaryCode(version, versionBits);
}

/**
 * Steps a design's circuit from power-up. The marked scheme runs beside it to name what the circuit holds, since the
 * optimiser may give states that it need not tell apart one code.
 */
export class SchemeDesignRun {
  private readonly design: SchemeDesign;
  private readonly circuit: CircuitRun;
  private readonly marks: MarkedRun;

  constructor(design: SchemeDesign) {
    this.design = design;
    this.circuit = new CircuitRun(design.circuit);
    this.marks = new MarkedRun(design.machine);
  }

  /** The move that the next cycle makes on these inputs. */
  moveFor(inputs: string): Move | undefined {
    return this.marks.moveFor(inputs);
  }

  step({ inputs, rebind, reset = false }: DesignStimulus): DesignCycle {
    const { design, circuit, marks } = this;
    const { scheme } = design.machine.marked;
    if (inputs.length !== columnCount(scheme.inputs))
      throw new Error(`"${inputs}" is not an input vector: it needs ${columnCount(scheme.inputs)} bits.`);
    if (reset && design.circuit.clocking.reset === 'async') marks.reset();
    const { registers } = circuit;
    const move = marks.moveFor(inputs);
    const held = {
      code: registers.slice(0, design.circuit.codeBits),
      state: marks.state,
      ...(move && { move }),
      stack: this.words(registers).map((word, level) => ({ word, state: marks.stack[level] })),
      bindings: [...marks.bindings],
    };
    const shown = circuit.step(inputs + bindingColumns(scheme, rebind), { reset });
    if (reset) marks.reset();
    else if (move) marks.take(move);
    if (rebind) marks.rebind(rebind);
    return { outputs: shown.slice(0, -1), overflow: shown.endsWith('1'), ...held };
  }

  /** A bit that the circuit does without is `-`. */
  private words(registers: string): string[] {
    const { circuit, map } = this.design;
    const { firstRegister } = signalLayout(circuit);
    const height = this.marks.stack.length;
    const contents = (circuit.memories ?? []).map(({ name }) => (height > 0 ? this.circuit.words(name) : []));
    return this.marks.stack.map((_, level) =>
      map.columns
        .map((column) => {
          if (!column) return '-';
          if ('chain' in column) return registers[column.chain[height - 1 - level] - firstRegister];
          const words = contents[column.memory];
          return words[(level + 1) % words.length][column.bit];
        })
        .join(''),
    );
  }
}
