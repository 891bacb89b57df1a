import { Random } from '../../../core/logic/random.ts';
import { ANY_STATE, columnCount, type Machine, rowsByState, type Transition } from '../../../core/machine/machine.ts';
import { simulateStep, type Step } from '../../../core/machine/simulate.ts';
import type { Trace } from '../../state/workbench.ts';
import { inputsFor, type Move, randomInputs } from './moves.ts';

export const MOST_CYCLES = 20_000;

/** A run from reset with a cursor. Its last cycle is the one that has not been clocked yet. */
export class Simulation {
  machine = $state.raw<Machine>();
  steps = $state.raw<readonly Step[]>([]);
  cursor = $state(0);
  isRandom = $state(false);
  /** The sequence that was opened, until its inputs are changed. */
  trace = $state.raw<Trace>();
  private rows: Transition[][] = [];
  private readonly random = new Random(Date.now());

  get present(): Step {
    return this.steps[this.cursor];
  }

  get canStep(): boolean {
    return this.cursor < this.steps.length - 1 || (this.steps.length < MOST_CYCLES && this.present.state !== ANY_STATE);
  }

  rowsOf(state: number): readonly Transition[] {
    return this.rows[state] ?? [];
  }

  /** The inputs so far are replayed on the machine, if it still has the same ones. */
  use(machine: Machine): void {
    const ports = (each?: Machine): string => JSON.stringify(each?.inputs.map(({ name, range }) => [name, range]));
    const meaning = (each?: Machine): string => JSON.stringify([each?.reset, each?.transitions]);
    const fits = ports(machine) === ports(this.machine);
    if (this.trace && meaning(machine) !== meaning(this.machine)) this.trace = undefined;
    this.machine = machine;
    this.rows = rowsByState(machine);
    if (fits) this.replay(0, this.vectorsFrom(0));
    else this.reset();
  }

  reset(): void {
    this.trace = undefined;
    this.cursor = 0;
    this.replay(0, ['0'.repeat(columnCount(this.machine?.inputs ?? []))]);
  }

  /** Throws if the sequence does not fit the machine. */
  open(trace: Trace): void {
    if (trace.inputs.length === 0) return this.reset();
    if (trace.inputs.length > MOST_CYCLES)
      throw new Error(`${trace.title} has more than ${MOST_CYCLES} cycles: run it with "fsmforge simulate".`);
    this.replay(0, trace.inputs);
    this.trace = trace;
    this.cursor = trace.fault ? trace.inputs.length - 1 : 0;
  }

  moveTo(cycle: number): void {
    this.cursor = Math.max(0, Math.min(this.steps.length - 1, cycle));
  }

  /** Changes the present cycle; the later ones keep their inputs. */
  setInputs(inputs: string): void {
    if (inputs === this.present.inputs) return;
    if (this.cursor < (this.trace?.inputs.length ?? 0)) this.trace = undefined;
    this.replay(this.cursor, [inputs, ...this.vectorsFrom(this.cursor + 1)]);
  }

  step(): void {
    if (!this.canStep) return;
    const { inputs, next } = this.present;
    if (this.cursor === this.steps.length - 1)
      this.replay(this.cursor + 1, [
        this.isRandom ? randomInputs(this.rowsOf(next), inputs.length, this.random) : inputs,
      ]);
    this.cursor++;
  }

  /** Gives the present cycle random inputs, if no later cycle would be changed by that. */
  shuffle(): void {
    const { state, inputs } = this.present;
    if (this.cursor === this.steps.length - 1 && this.cursor >= (this.trace?.inputs.length ?? 0))
      this.setInputs(randomInputs(this.rowsOf(state), inputs.length, this.random));
  }

  take(move: Move): void {
    this.setInputs(inputsFor(move, this.present.inputs));
    this.step();
  }

  private vectorsFrom(cycle: number): string[] {
    return this.steps.slice(cycle).map(({ inputs }) => inputs);
  }

  /** Replaces the cycles from `first` on. */
  private replay(first: number, vectors: readonly string[]): void {
    const { machine } = this;
    if (!machine) return;
    const steps = this.steps.slice(0, first);
    for (const inputs of vectors) {
      const state = steps.at(-1)?.next ?? machine.reset;
      steps.push(simulateStep({ ...machine, transitions: this.rowsOf(state) }, state, inputs));
    }
    this.steps = steps;
  }
}
