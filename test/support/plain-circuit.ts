import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { Random } from '../../core/logic/random.ts';
import { ANY_STATE, columnCount } from '../../core/machine/machine.ts';

/**
 * A correct circuit, a product term a row, that owes nothing to the optimiser; and its states' codes. `noise` adds
 * registers with random logic that the outputs read without effect. `safe` sends unused codes to reset.
 */
export function plainCircuit(machine, { oneHot = false, latency = 0, noise = 0, safe = false, seed = 0 } = {}) {
  const random = new Random(seed);
  const count = machine.states.length;
  const [inputs, outputs] = [machine.inputs, machine.outputs].map(columnCount);
  const bits = oneHot ? count : Math.ceil(Math.log2(count));
  const codeOf = (state) => (oneHot ? '1'.padStart(state + 1, '0') : bits ? state.toString(2).padStart(bits, '0') : '');
  const codes = machine.states.map((_, state) => codeOf(state).padEnd(bits, '0'));
  const signals = (first, length) => Array.from({ length }, (_, i) => first + i);
  const [pins, registers] = [signals(2, inputs), signals(2 + inputs, bits + noise + latency * outputs)];

  const luts = [];
  const lut = (fanins, entry) => {
    const table = Array.from({ length: 2 ** fanins.length }, (_, m) => (entry(m) ? 1 : 0)).join('');
    return 1 + inputs + registers.length + luts.push({ fanins, table });
  };
  const sixes = (list) => Array.from({ length: Math.ceil(list.length / 6) }, (_, i) => list.slice(6 * i, 6 * i + 6));
  const or = (list) => (list.length > 1 ? or(sixes(list).map((part) => lut(part, Boolean))) : (list[0] ?? 0));
  const and = (list, cube = '1'.repeat(list.length)) => {
    const literals = list.map((signal, i) => [signal, cube[i]]).filter(([, value]) => value !== '-');
    const parts = sixes(literals).map((part) =>
      lut(
        part.map(([signal]) => signal),
        (m) => part.every(([, value], i) => +value === ((m >> i) & 1)),
      ),
    );
    return parts.length > 1 ? and(parts) : (parts[0] ?? 1);
  };
  /** Whether at least one, and at least two, of the signals are 1. */
  const tally = (list) => {
    if (list.length === 1) return [list[0], 0];
    const [[a, twoA], [b, twoB]] = [list.slice(0, list.length >> 1), list.slice(list.length >> 1)].map(tally);
    return [or([a, b]), lut([a, b, twoA, twoB], (m) => m >= 3)];
  };

  const code = registers.slice(0, bits);
  const inState = codes.map((bitsOfState, state) => (oneHot ? code[state] : and(code, bitsOfState)));
  const rows = machine.transitions;
  const terms = rows.map(({ from, when }) => and([inState[from] ?? 1, ...pins], `1${when}`));
  let next = code.map((_, bit) =>
    or(terms.filter((_, r) => rows[r].to !== ANY_STATE && codes[rows[r].to][bit] === '1')),
  );
  if (safe) {
    const used = oneHot ? and(tally(code), '10') : or(inState);
    next = next.map((signal, bit) => lut([signal, used], (m) => (m & 2 ? m & 1 : +codes[machine.reset][bit])));
  }
  const noisy = registers.slice(bits, bits + noise);
  const anyLeaf = () => random.pick([...pins, ...code, ...noisy]);
  const noiseNext = noisy.map(() => lut([anyLeaf(), anyLeaf(), anyLeaf()], () => random.chance(0.5)));
  const values = signals(0, outputs).map((column) => {
    const value = or(terms.filter((_, r) => rows[r].outputs[column] === '1'));
    const mask = or(noisy);
    const xor = (a) => lut([a, mask], (m) => m === 1 || m === 2);
    return noise > 0 ? xor(xor(value)) : value;
  });
  const circuit = {
    inputs: machine.inputs,
    outputs: machine.outputs,
    registers: [...next, ...noiseNext, ...(latency ? values : [])].map((signal, i) => ({
      next: signal,
      init: +(codes[machine.reset][i] ?? 0),
    })),
    codeBits: bits + noise,
    luts,
    drivers: latency ? registers.slice(bits + noise) : values,
    latency,
    clocking: PLAIN_CLOCKING,
  };
  return { circuit, codes: codes.map((each) => [each + '-'.repeat(noise)]) };
}

/** The circuit with one LUT entry changed. */
export function mutated(circuit, random) {
  const at = random.below(circuit.luts.length);
  const { fanins, table } = circuit.luts[at];
  const entry = random.below(table.length);
  const changed = table.slice(0, entry) + (1 - table[entry]) + table.slice(entry + 1);
  return { ...circuit, luts: circuit.luts.with(at, { fanins, table: changed }) };
}

/** One cycle of a circuit, on bit strings. */
export function clockCircuit(circuit, contents, inputs) {
  const values = [0, 1, ...[...inputs, ...contents].map(Number)];
  for (const { fanins, table } of circuit.luts) {
    values.push(+table[fanins.reduce((m, fanin, i) => m | (values[fanin] << i), 0)]);
  }
  return {
    outputs: circuit.drivers.map((driver) => values[driver]).join(''),
    next: circuit.registers.map(({ next }) => values[next]).join(''),
  };
}

export function allVectors(width) {
  return Array.from({ length: 2 ** width }, (_, m) => (m + 2 ** width).toString(2).slice(1));
}
