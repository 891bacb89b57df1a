import { describe, expect, test } from 'vitest';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { prove, proveSafe } from '../../core/circuit/prove.ts';
import { cubeContains } from '../../core/logic/cube.ts';
import { Random } from '../../core/logic/random.ts';
import { ANY_STATE, columnCount, columnNames, rowsByState, unnamedPorts } from '../../core/machine/machine.ts';
import { simulate } from '../../core/machine/simulate.ts';
import { allVectors, clockCircuit, mutated, plainCircuit } from '../support/plain-circuit.ts';
import { randomMachine } from '../support/random-machine.ts';

const startOf = (circuit) => circuit.registers.map(({ init }) => init).join('');

/** The length of a shortest failing sequence, or 0, by trying every vector in every configuration. */
function bruteForce(machine, circuit) {
  const rows = rowsByState(machine);
  const lengths = new Map([[[machine.reset, startOf(circuit), ''].join(), 1]]);
  for (const [configuration, length] of lengths) {
    const [state, contents, due] = configuration.split(',');
    for (const vector of allVectors(columnCount(machine.inputs))) {
      const { outputs, next } = clockCircuit(circuit, contents, vector);
      if (!cubeContains(due, outputs)) return length;
      for (const row of (rows[state] ?? []).filter(({ when }) => cubeContains(when, vector))) {
        if (!circuit.latency && !cubeContains(row.outputs, outputs)) return length;
        const following = [row.to, next, circuit.latency ? row.outputs : ''].join();
        if (!lengths.has(following)) lengths.set(following, length + 1);
      }
    }
  }
  return 0;
}

function expectRealFailure(machine, circuit, { inputs, states, output, wanted }) {
  const steps = simulate(machine, inputs);
  const column = columnNames(machine.outputs).indexOf(output);
  expect(states.slice(0, states.length - circuit.latency)).toEqual(
    steps.slice(0, steps.length - circuit.latency).map(({ state }) => machine.states[state].name),
  );
  expect(states).toHaveLength(inputs.length);
  expect(+steps.at(-1 - circuit.latency).outputs[column]).toBe(wanted);
  const last = inputs.reduce(({ next }, vector) => clockCircuit(circuit, next, vector), { next: startOf(circuit) });
  expect(+last.outputs[column]).toBe(1 - wanted);
}

function randomCase(seed) {
  const random = new Random(seed, 1);
  const size = { states: 1 + random.below(7), inputs: random.below(5), outputs: 1 + random.below(3) };
  const plain = randomMachine(seed, { ...size, gaps: random.pick([0, 0.2, 0.4]) });
  // Rows that overlap the others and say less.
  const overlaps = plain.transitions
    .filter(() => random.chance(0.2))
    .map((row) => ({ ...row, to: ANY_STATE, outputs: row.outputs.replace(/./, '-') }));
  const machine = { ...plain, transitions: random.shuffled([...plain.transitions, ...overlaps]) };
  const form = { oneHot: random.chance(0.4), latency: random.below(2), noise: random.below(5), seed };
  return { random, machine, ...plainCircuit(machine, form) };
}

describe('prove', () => {
  test('agrees with brute force, with a shortest and real failure, whatever the hint', () => {
    const seen = new Set();
    for (let seed = 0; seed < 200; seed++) {
      const { random, machine, circuit: correct, codes } = randomCase(seed);
      expect(prove(machine, correct, codes)).toEqual({ proven: true, method: 'invariant' });
      for (let circuit = correct, changes = 0; changes < 6; changes++, circuit = mutated(circuit, random)) {
        const anyCube = () => codes[0][0].replace(/./g, () => random.pick('01--'));
        const hints = [
          undefined,
          codes,
          codes.map(() => []),
          codes.map((cubes) => (random.chance(0.3) ? [] : cubes)),
          codes.map((cubes) => [...cubes, anyCube()]),
          codes.map(() => [anyCube(), anyCube()]),
          [['?']],
        ];
        const shortest = bruteForce(machine, circuit);
        for (const hint of hints) {
          const verdict = prove(machine, circuit, hint);
          expect(verdict.proven ? 0 : verdict.inputs.length, `seed ${seed}`).toBe(shortest);
          if (!verdict.proven) expectRealFailure(machine, circuit, verdict);
          seen.add(verdict.method ?? 'refuted');
        }
      }
    }
    expect([...seen].sort()).toEqual(['cubes', 'invariant', 'refuted', 'search']);
  });

  test('agrees with brute force on arbitrary logic, whose late outputs may read inputs', () => {
    const lengths = new Set();
    for (let seed = 0; seed < 1500; seed++) {
      const random = new Random(seed, 2);
      const machine = randomMachine(seed, { states: 5, inputs: 2, outputs: 1, gaps: 0.75 });
      const luts = Array.from({ length: 8 }, (_, i) => {
        const fanins = Array.from({ length: random.below(8) }, () => random.below(9 + i));
        const bias = random.fraction();
        return { fanins, table: Array.from({ length: 2 ** fanins.length }, () => +random.chance(bias)).join('') };
      });
      const registers = Array.from({ length: 5 }, () => ({ next: random.below(17), init: random.below(2) }));
      const circuit = { ...machine, luts, registers, codeBits: 5, drivers: [random.below(17)], latency: seed % 2 };
      const verdict = prove(machine, circuit);
      expect(verdict.proven ? 0 : verdict.inputs.length, `seed ${seed}`).toBe(bruteForce(machine, circuit));
      if (!verdict.proven) expectRealFailure(machine, circuit, verdict);
      lengths.add(verdict.inputs?.length ?? 0);
    }
    expect(lengths.size).toBeGreaterThan(6);
  });

  /** Two shift registers take the same input, and the output tells whether their ends differ; it never should. */
  function twinShifters(length) {
    const transitions = [{ from: ANY_STATE, when: '-', to: 0, outputs: '0' }];
    const machine = { ...randomMachine(0, { states: 1, inputs: 1, outputs: 1 }), transitions };
    const registers = Array.from({ length: 2 * length }, (_, i) => ({ next: i < 2 ? 2 : i + 1, init: 0 }));
    const luts = [{ fanins: [2 * length + 1, 2 * length + 2], table: '0110' }];
    const drivers = [2 * length + 3];
    const shape = { inputs: machine.inputs, outputs: machine.outputs, latency: 0, clocking: PLAIN_CLOCKING };
    return { machine, circuit: { ...shape, registers, codeBits: 2 * length, luts, drivers } };
  }

  test('copes with a billion contents in one state', () => {
    const { machine, circuit } = twinShifters(30);
    expect(prove(machine, circuit)).toEqual({ proven: true, method: 'search' });
    const faulty = { ...circuit, luts: [{ ...circuit.luts[0], table: '0111' }] };
    const verdict = prove(machine, faulty);
    expect(verdict.inputs).toHaveLength(31);
    expectRealFailure(machine, faulty, verdict);
  });

  test('accepts an invariant in which the inputs choose the cube', () => {
    const { machine, circuit } = twinShifters(1);
    expect(prove(machine, circuit, [['00', '11']]).method).toBe('invariant');
    expect(prove(machine, circuit, [['00']]).method).toBe('search');
  });

  test('proves a machine without outputs', () => {
    const machine = randomMachine(1, { outputs: 0 });
    expect(prove(machine, plainCircuit(machine).circuit).proven).toBe(true);
  });

  test.each([
    [{ luts: [{ fanins: [8], table: '01' }] }, /LUT 0 reads signal 8, which is not defined before it/],
    [{ luts: [{ fanins: [-1], table: '01' }] }, /no signal/],
    [{ luts: [{ fanins: [2], table: '011' }] }, /table of LUT 0 is not 2 bits/],
    [{ luts: [{ fanins: [2], table: '0-' }] }, /table of LUT 0/],
    [{ drivers: [0] }, /1 drivers for 2 outputs/],
    [{ drivers: [0, 9999] }, /output 1 reads/],
    [{ drivers: [0], outputs: unnamedPorts('y', 1) }, /1 outputs, but the machine has 2/],
    [{ codeBits: 4 }, /4 code bits in 3 registers/],
    [{ latency: 2 }, /latency is 2/],
  ])('refuses the malformed %j', (change, message) => {
    const machine = randomMachine(1);
    expect(() => prove(machine, { ...plainCircuit(machine).circuit, ...change })).toThrow(message);
  });
});

describe('proveSafe', () => {
  test('agrees with brute force', () => {
    const verdicts = new Set();
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed, 3);
      const machine = randomMachine(seed, { states: 1 + random.below(6), inputs: 2 });
      const built = plainCircuit(machine, { oneHot: seed % 2 === 0, safe: seed % 5 > 0, latency: random.below(2) });
      const circuit = seed % 3 > 0 ? mutated(mutated(built.circuit, random), random) : built.circuit;
      const used = built.codes.flat();
      const resets = (code, input) =>
        clockCircuit(circuit, code.padEnd(circuit.registers.length, '0'), input).next.startsWith(used[0]);
      const unused = allVectors(circuit.codeBits).filter((code) => !used.includes(code));
      const verdict = proveSafe(circuit, used);
      expect(verdict.proven).toBe(unused.every((code) => allVectors(2).every((input) => resets(code, input))));
      if (!verdict.proven)
        expect([unused.includes(verdict.code), resets(verdict.code, verdict.input)]).toEqual([true, false]);
      verdicts.add(verdict.proven);
    }
    expect(verdicts.size).toBe(2);
  });

  test.each([true, false])('decides 300 one-hot registers, safe: %s', (safe) => {
    const { circuit, codes } = plainCircuit(randomMachine(1, { states: 300, inputs: 32 }), { oneHot: true, safe });
    expect(proveSafe(circuit, codes.flat()).proven).toBe(safe);
    expect(() => proveSafe(circuit, ['01'])).toThrow('"01" is not a code of 300 bits');
  });
});
