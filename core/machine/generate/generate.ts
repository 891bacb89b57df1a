import { Random } from '../../logic/random.ts';
import { choice, count, findMethod, resolveOptions, type OptionSpec } from '../../method.ts';
import { unnamedPorts, type Machine } from '../machine.ts';
import { SCHEMES, layBranches, type Branch } from './branches.ts';
import { branchRows, counterRows, type Shape } from './rows.ts';

export interface GenerateOptions extends Shape {
  readonly scheme: string;
  readonly dominated: string;
  readonly specified: string;
  readonly seed: number;
}

/** Inputs and outputs for each bit of a shortest state code. */
const PROPORTIONS = [
  { id: 'balanced', title: 'Balanced', help: 'as many inputs and outputs as state bits', inputs: 1, outputs: 1 },
  { id: 'state', title: 'State-dominated', help: 'half as many inputs and outputs', inputs: 0.5, outputs: 0.5 },
  { id: 'input', title: 'Input-dominated', help: 'over twice as many inputs', inputs: 2.5, outputs: 1 },
  { id: 'output', title: 'Output-dominated', help: 'three times as many outputs', inputs: 1, outputs: 3 },
];

const SPECIFICATIONS = [
  { id: 'complete', title: 'Complete', help: 'every input has a next state and every output a value', gaps: 0 },
  {
    id: 'incomplete',
    title: 'Incomplete',
    help: 'a fifth of the outputs and of the spare rows are left open',
    gaps: 0.2,
  },
  { id: 'weak', title: 'Weak', help: 'three fifths of them are left open', gaps: 0.6 },
];

export const GENERATE_OPTIONS: readonly OptionSpec[] = [
  count('states', 'States', 'how many states', 16, 1, 10_000),
  choice('scheme', 'Scheme', 'how the states are joined', 'mixed', SCHEMES),
  choice('dominated', 'Proportions', 'which part of the machine is largest', 'balanced', PROPORTIONS),
  choice('specified', 'Specification', 'how much is left open', 'complete', SPECIFICATIONS),
  count('inputs', 'Inputs', 'how many inputs, or more if the forks need them; 0 follows --dominated', 0, 0, 256),
  count('outputs', 'Outputs', 'how many outputs; 0 follows --dominated', 0, 0, 256),
  count('backward', 'Steps back', 'the percentage of states that can step back', 30, 0, 100),
  count('waits', 'Waits', 'the percentage of states that can wait', 50, 0, 100),
  count('mealy', 'Mealy rows', "the percentage of rows whose outputs differ from their state's", 25, 0, 100),
  count('seed', 'Seed', 'another seed gives another machine', 1, 0, 2 ** 31 - 1),
];

/** The inputs that the widest fork needs to tell its ways apart. */
function fewestInputs(branches: readonly Branch[]): number {
  const ways = new Map<number, number>();
  for (const { from } of branches) if (from !== undefined) ways.set(from, (ways.get(from) ?? 1) + 1);
  return Math.ceil(Math.log2(Math.max(2, ...ways.values())));
}

/** A seeded machine, built from branches as the BENGEN generator does. It has no conflict and no unreachable state. */
export function generateMachine(given: Partial<GenerateOptions> = {}): Machine {
  const options = resolveOptions<GenerateOptions>(GENERATE_OPTIONS, given);
  const { states, scheme, seed } = options;
  const random = new Random(seed, states);
  const proportions = findMethod(PROPORTIONS, options.dominated, 'dominated');
  const { gaps } = findMethod(SPECIFICATIONS, options.specified, 'specified');
  const branches = layBranches(states, findMethod(SCHEMES, scheme, 'scheme'), random);
  const stateBits = (states - 1).toString(2).length;
  const inputs = Math.max(options.inputs || Math.ceil(stateBits * proportions.inputs), fewestInputs(branches));
  const outputs = options.outputs || Math.ceil(stateBits * proportions.outputs);
  const shape = { ...options, inputs, outputs };
  const rows = scheme === 'counter' ? counterRows(shape, random) : branchRows(branches, shape, random);
  const name = `${scheme}${states}_${seed}`;
  return {
    name,
    file: `${name}.kiss2`,
    inputs: unnamedPorts('x', inputs),
    outputs: unnamedPorts('y', outputs),
    states: Array.from({ length: states }, (_, state) => ({ name: `s${state}` })),
    reset: 0,
    transitions: rows
      .filter(({ isForward }) => isForward || !random.chance(gaps))
      .map(({ from, when, to, outputs: word }) => ({
        from,
        when,
        to,
        outputs: word.replace(/./g, (bit) => (random.chance(gaps) ? '-' : bit)),
      })),
  };
}
