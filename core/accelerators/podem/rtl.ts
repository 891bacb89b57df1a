import { concat, constant, mux, type Expr } from '../../rtl/expression.ts';
import { allOf, anyOf, bitsFor, lowestOne, oneHot } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { standAlone } from '../parts/stand-alone.ts';
import { variableCells, type VariableCell } from '../parts/variables.ts';
import type { Network } from './network.ts';

/** Past this many inputs, a gate is written over a word, and finds its first unknown input on a carry chain. */
const NARROW = 6;

const all = (bits: readonly Expr[]): Expr => (bits.length > NARROW ? concat(bits).all() : allOf(bits));
const any = (bits: readonly Expr[]): Expr => (bits.length > NARROW ? concat(bits).any() : anyOf(bits));

function firstOnly(bits: readonly Expr[]): Expr[] {
  if (bits.length > NARROW) return lowestOne(concat(bits)).bits();
  return bits.map((bit, at) => bit.and(...bits.slice(0, at).map((earlier) => earlier.not())));
}

/** By signal: whether it is known to be 1. A node is x while neither of its two signals is. */
function forwardModel(module: Module, { gates }: Network, cells: readonly VariableCell[]): Expr[] {
  const holds: Expr[] = cells.flatMap(({ isTrue, isFalse }) => [isTrue, isFalse]);
  gates.forEach((signals, gate) =>
    holds.push(
      module.named(`g${gate + 1}_true`, all(signals.map((signal) => holds[signal]))),
      module.named(`g${gate + 1}_false`, any(signals.map((signal) => holds[signal ^ 1]))),
    ),
  );
  return holds;
}

/** For each input, whether the objective arrives there as 1, and as 0. It takes one path, while the goal is x. */
function backwardModel(module: Module, { inputs, gates, goal }: Network, holds: readonly Expr[]): Expr[][] {
  const arriving = holds.map((): Expr[] => []);
  arriving[goal].push(constant(1, 1));
  const objectives = (node: number, name: string): Expr[] =>
    ['true', 'false'].map((value, sign) => module.named(`${name}_wanted_${value}`, any(arriving[2 * node + sign])));
  for (let gate = gates.length - 1; gate >= 0; gate--) {
    const wanted = objectives(inputs + gate, `g${gate + 1}`);
    // A gate with an objective is x, so none of its inputs is 0.
    const chosen = firstOnly(gates[gate].map((signal) => holds[signal].not()));
    gates[gate].forEach((signal, at) =>
      wanted.forEach((objective, sign) => arriving[signal ^ sign].push(objective.and(chosen[at]))),
    );
  }
  return Array.from({ length: inputs }, (_, input) => objectives(input, `x${input + 1}`));
}

export function podemRtl(network: Network): Module {
  const { inputs, goal } = network;
  const module = new Module('accelerator', 'PODEM: a forward and a backward model of one circuit, and a stack.');
  const { start, working, finish } = standAlone(module);
  const cells = variableCells(module, inputs);
  const holds = forwardModel(module, network, cells);
  const objectives = backwardModel(module, network, holds);
  const reached = objectives.map(([one, zero]) => one.or(zero));

  const indexBits = bitsFor(inputs - 1);
  const depth = module.register('depth', bitsFor(inputs), 'no reset');
  const last = module.register('last_input', indexBits, 'no reset');
  const inverted = module.register('last_inverted', 1, 'no reset');
  const retreating = module.register('retreating', 1, 'no reset');
  const failed = module.named('failed', retreating.or(holds[goal ^ 1]));
  const done = module.named('done', mux(failed, depth.eq(0), holds[goal]));
  const stepping = working.and(done.not());
  const deciding = module.named('deciding', stepping.and(failed.not()));
  const inverting = module.named('inverting', stepping.and(failed, inverted.not()));
  const dropping = module.named('dropping', stepping.and(failed, inverted));

  // The last decision is in registers. A drop never follows a push at once, so the one before it is read in time.
  const stack = module.memory('decisions', depth.width, indexBits + 1, { readsApart: true });
  const earlier = stack.read(mux(dropping, depth.sub(1), depth).sub(1));
  module.when(deciding, () => {
    const indexBit = (bit: number): Expr => any(reached.filter((_, input) => (input >> bit) & 1));
    stack.write(depth, concat([last, inverted]));
    last.set(concat(Array.from({ length: indexBits }, (_, bit) => indexBit(bit))));
    inverted.set(0);
    depth.set(depth.add(1));
  });
  module.when(inverting, () => inverted.set(1));
  module.when(dropping, () => {
    last.set(earlier.slice(0, indexBits));
    inverted.set(earlier.bit(indexBits));
    depth.set(depth.sub(1));
  });
  retreating.set(dropping);
  module.when(start, () => depth.set(0));

  const isLast = module.named('is_last', oneHot(last, inputs));
  cells.forEach((cell, input) => {
    module.when(deciding.and(reached[input]), () => cell.assign(objectives[input][0]));
    module.when(inverting.and(isLast.bit(input)), () => cell.assign(cell.isFalse));
    module.when(start.or(dropping.and(isLast.bit(input))), () => cell.release());
  });
  finish({ done, found: failed.not(), values: concat(cells.map(({ isTrue }) => isTrue)), events: [deciding] });
  return module;
}
