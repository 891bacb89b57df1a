import { DiagramLimitError, Diagrams, type Bdd } from '../logic/bdd.ts';
import { cubeContains, type Cube } from '../logic/cube.ts';
import { Random } from '../logic/random.ts';
import { inputProbabilities } from '../machine/input-probabilities.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine } from '../machine/machine.ts';
import { steadyState } from '../machine/steady-state.ts';
import { InputModel, expectedToggles, rounded, toggles } from '../machine/switching.ts';
import { FIRST_INPUT, machinePorts, signalLayout, type Circuit, type Lut, type Signal } from './circuit.ts';
import { commonHull } from './prover/contents.ts';

/** What is needed of a design. The codes must be proved: in each state, the code bits hold one of them. */
export interface CodedCircuit {
  readonly machine: Machine;
  readonly circuit: Circuit;
  readonly codes: readonly (readonly Cube[])[];
  readonly options: { readonly inputProbabilities: string; readonly seed: number };
}

export interface Switching {
  /** The state registers that change in an average cycle. */
  readonly switching: number;
  readonly switchingEstimated: boolean;
}

/** Limits of the exact figure: pairs of a state and a register content beyond one a state, and signals evaluated. */
const [MOST_FURTHER_PAIRS, MOST_EVALUATIONS] = [5000, 300_000];
const WIDEST_LUT = 6;
const [RUNS, MOST_CYCLES_A_RUN, MOST_EVALUATIONS_A_RUN] = [8, 5000, 150_000];

/** The next values of the code bits, as functions of the inputs. Only the LUTs that matter are evaluated. */
class NextState {
  evaluations = 0;
  readonly resetContent: string;
  /** For each state, the bits on which all of its codes agree. These need no evaluation. */
  readonly fixed: readonly Cube[];
  private readonly circuit: Circuit;
  private readonly diagrams: Diagrams;
  private readonly firstOwnInput: Signal;
  private readonly layout: ReturnType<typeof signalLayout>;

  constructor({ circuit, codes }: CodedCircuit, diagrams: Diagrams) {
    [this.circuit, this.diagrams, this.layout] = [circuit, diagrams, signalLayout(circuit)];
    this.firstOwnInput = FIRST_INPUT + columnCount(machinePorts(circuit, 'inputs'));
    this.resetContent = circuit.registers
      .slice(0, circuit.codeBits)
      .map(({ init }) => init)
      .join('');
    this.fixed = codes.map(([first = '', ...others]) => others.reduce(commonHull, first));
  }

  from(content: string, input: (column: number) => Bdd): (bit: number) => Bdd {
    const { firstRegister, firstLut } = this.layout;
    const known = new Map<Signal, Bdd>();
    const select = (lut: Lut, fanin: number, entry: number): Bdd => {
      if (fanin === lut.fanins.length) return Number(lut.table[entry]);
      const value = valueOf(lut.fanins[fanin]);
      // A memory's bit is as much work as the many LUTs that would hold it.
      if (fanin === lut.fanins.length - WIDEST_LUT && fanin > 0) this.evaluations++;
      if (value < 2) return select(lut, fanin + 1, entry | (value << fanin));
      return this.diagrams.ite(value, select(lut, fanin + 1, entry | (1 << fanin)), select(lut, fanin + 1, entry));
    };
    const valueOf = (signal: Signal): Bdd => {
      if (signal < this.firstOwnInput) return signal < FIRST_INPUT ? signal : input(signal - FIRST_INPUT);
      if (signal < firstRegister) return 0;
      // Registers beyond the code that the next state reads are settings, which keep their initial values.
      if (signal < firstLut)
        return Number(content[signal - firstRegister] ?? this.circuit.registers[signal - firstRegister].init);
      let value = known.get(signal);
      if (value === undefined) {
        this.evaluations++;
        known.set(signal, (value = select(this.circuit.luts[signal - firstLut], 0, 0)));
      }
      return value;
    };
    return (bit) => {
      this.evaluations++;
      return valueOf(this.circuit.registers[bit].next);
    };
  }
}

/** Solves the chain of the pairs of a state and a register content that can occur. */
function exactSwitching(design: CodedCircuit, ones: readonly number[]): number | undefined {
  const model = new InputModel(ones);
  const { diagrams } = model;
  const exits = model.exits(design.machine);
  const next = new NextState(design, diagrams);
  const pairs: { state: number; content: string }[] = [];
  const numbers = exits.map(() => new Map<string, number>());
  const numberOf = (state: number, content: string): number => {
    const number = numbers[state].get(content) ?? pairs.push({ state, content }) - 1;
    numbers[state].set(content, number);
    return number;
  };
  const start = numberOf(design.machine.reset, next.resetContent);
  const chain: Map<number, number>[] = [];
  for (const { state, content } of pairs) {
    const nextBit = next.from(content, (column) => diagrams.variable(column));
    const edges = new Map<number, number>(exits[state].length > 0 ? [] : [[start, 1]]);
    for (const { to, when, chance } of exits[state]) {
      const cases = [{ code: next.fixed[to], within: when }];
      for (let found = cases.pop(); found; found = cases.pop()) {
        if (pairs.length > exits.length + MOST_FURTHER_PAIRS || next.evaluations > MOST_EVALUATIONS) return undefined;
        const { code, within } = found;
        const share = model.chanceOf(within) / model.chanceOf(when);
        if (share === 0) continue;
        const open = code.indexOf('-');
        if (open < 0) {
          edges.set(numberOf(to, code), chance * share);
          continue;
        }
        const value = nextBit(open);
        cases.push(
          { code: code.replace('-', '0'), within: diagrams.without(within, value) },
          { code: code.replace('-', '1'), within: diagrams.and(within, value) },
        );
      }
    }
    chain.push(edges);
  }
  const { shares, exact } = steadyState(chain, start);
  const contents = pairs.map(({ content }) => content);
  return exact ? expectedToggles(chain, shares, contents) : undefined;
}

/**
 * Draws a specified step of a state, however rare those are: a row by its chance, then a vector in it. The draw stands
 * only if no earlier row holds the vector, so that overlaps count once.
 */
function stepSampler(machine: Machine, ones: readonly number[], random: Random) {
  const chanceOf = (cube: Cube): number =>
    ones.reduce((all, one, column) => all * (cube[column] === '-' ? 1 : cube[column] === '1' ? one : 1 - one), 1);
  const choices = rowsByState(machine).map((all) => {
    const rows = all.filter(({ to, when }) => to !== ANY_STATE && chanceOf(when) > 0);
    let sum = 0;
    return { rows, bounds: rows.map(({ when }) => (sum += chanceOf(when))), sum };
  });
  return (state: number): { to: number; vector: string } | undefined => {
    const { rows, bounds, sum } = choices[state];
    while (rows.length > 0) {
      const draw = random.fraction() * sum;
      const row = rows[bounds.findIndex((bound) => draw <= bound)];
      let vector = '';
      for (const value of row.when) vector += value === '-' ? Number(random.chance(ones[vector.length])) : value;
      if (rows.find(({ when }) => cubeContains(when, vector)) === row) return { to: row.to, vector };
    }
    return undefined;
  };
}

/** Several runs from reset, because one run sees only one closed class. */
export function simulatedSwitching(design: CodedCircuit, ones: readonly number[]): number {
  const { machine, options } = design;
  const sample = stepSampler(machine, ones, new Random(options.seed));
  const next = new NextState(design, new Diagrams());
  let sum = 0;
  for (let run = 0; run < RUNS; run++) {
    let [state, content] = [machine.reset, next.resetContent];
    const counts: number[] = [];
    for (next.evaluations = 0; counts.length < MOST_CYCLES_A_RUN && next.evaluations < MOST_EVALUATIONS_A_RUN;) {
      const step = sample(state);
      const nextBit = next.from(content, (column) => Number(step?.vector[column]));
      const after = step ? next.fixed[step.to].replace(/-/g, (_, bit: number) => `${nextBit(bit)}`) : next.resetContent;
      counts.push(toggles(content, after));
      [state, content] = [step?.to ?? machine.reset, after];
    }
    const settled = counts.slice(Math.floor(counts.length / 5));
    sum += settled.reduce((all, count) => all + count) / settled.length;
  }
  return sum / RUNS;
}

export function circuitSwitching(design: CodedCircuit): Switching {
  const ones = inputProbabilities(design.machine, design.options.inputProbabilities);
  try {
    const exact = exactSwitching(design, ones);
    if (exact !== undefined) return { switching: rounded(exact), switchingEstimated: false };
  } catch (error) {
    if (!(error instanceof DiagramLimitError)) throw error;
  }
  return { switching: Number(simulatedSwitching(design, ones).toPrecision(3)), switchingEstimated: true };
}
