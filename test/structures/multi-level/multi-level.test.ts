import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { designFiles } from '../../../core/explore/files.ts';
import { optionsFor } from '../../../core/explore/options.ts';
import { wholeDesign } from '../../../core/explore/whole.ts';
import { writeMachine } from '../../../core/formats/formats.ts';
import { Random } from '../../../core/logic/random.ts';
import { MULTI_LEVEL_STRUCTURES } from '../../../core/structures/multi-level/structures.ts';
import { judge, lacks, lacksShared, scratchFolder } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { machineOf, partOf, widthOf } from '../support.ts';

const IDS = MULTI_LEVEL_STRUCTURES.map(({ id }) => id);

/** `wholeDesign` returns only what it has proved. */
const designOf = (machine, given) => wholeDesign(machine, optionsFor(machine, { asPublished: true, ...given }));
const blockOf = (design, name) => partOf(design, 'Block diagram').blocks.find((block) => block.name === name);
const decoderRows = (design, name) => partOf(design, `Decoder ${name}`).rows.map((row) => row.join(' '));
const firstLevel = (design) => design.working.find(({ title }) => title.startsWith('First level'));

/** The thesis's table 3.1. */
const S1 = machineOf(
  ['a1', 'a2', 'a3', 'a4', 'a5'],
  [
    ...['11- a1 a2 10000', '01- a1 a3 11000', '-0- a1 a4 01000', '-1- a2 a3 11000', '-0- a2 a4 01000'],
    ...['-1- a3 a3 01000', '-00 a3 a4 01000', '-01 a3 a5 01100', '--1 a4 a5 00110', '--0 a4 a3 00000'],
    ...['1-- a5 a1 10001', '0-1 a5 a5 00110', '0-0 a5 a4 01100'],
  ],
);

/** The thesis's table 4.8, over x3 to x8, and a way back from the states that it leaves out. */
const S2 = machineOf(
  ['a5', 'a6', 'a7', 'a8', 'a9', 'a10'],
  [
    ...['1----- a5 a6 01100', '01---- a5 a7 00010', '00---- a5 a7 00110', '-111-- a6 a7 00010'],
    ...['-110-- a6 a7 00110', '-101-- a6 a8 00010', '-100-- a6 a9 00011', '-0-1-- a6 a9 00001'],
    ...['-0-0-- a6 a10 00001', '--1-11 a7 a8 00010', '--0-11 a7 a8 00111', '--1-01 a7 a9 00010'],
    ...['--0-01 a7 a9 00111', '-----0 a7 a10 00111', '------ a8 a5 00000', '------ a9 a5 00000', '------ a10 a5 00000'],
  ],
);

describe("the thesis's examples", () => {
  test('the first level of S1 has as many functions as published', () => {
    const counts = IDS.map((structure) => [structure, firstLevel(designOf(S1, { structure })).rows[0][3].length]);
    const published = { p: 8, py: 6, pd: 7, py0: 5, pa: 7, pay: 5, pyy: 4, pay0: 4, pays: 2, paysc: 2 };
    expect(Object.fromEntries(counts)).toEqual(published);
  });

  test.each([
    ['3.4', 'py', 'Y', '000 10000,001 11000,010 01000,011 01100,100 00110,101 00000,110 10001'],
    [
      '4.2',
      'py0',
      'Y',
      '00000 10000,00001 11000,00010 01000,00100 11000,00101 01000,01000 01000,01001 01100,01100 00110,' +
        '01101 00000,10000 01100,10001 00110,10010 10001',
    ],
    [
      '4.4',
      'pa',
      'CC',
      '00000 001,00001 010,00010 011,00100 010,00101 011,01000 010,01001 011,01010 100,01100 010,01101 100,' +
        '10000 000,10001 011,10010 100',
    ],
    ['4.6', 'pyy', 'CC', '0000 001,0010 010,0100 010,0101 011,0110 011,0111 100,1000 100,1010 010,1100 000'],
  ])('table %s is the decoder of %s', (_, structure, name, rows) => {
    expect(decoderRows(designOf(S1, { structure }), name)).toEqual(rows.split(','));
  });

  test('the fields of S1 are the published ones', () => {
    const design = designOf(S1, { structure: 'pd' });
    expect(['D1', 'D2'].map((name) => partOf(design, `Decoder ${name}`).columns)).toEqual([
      ['Z1 Z2', 'Y1 Y3'],
      ['Z3 Z4', 'Y2 Y4 Y5'],
    ]);
  });

  test('each decoder of S2 reads two of the three shared bits', () => {
    const design = designOf(S2, { structure: 'pays' });
    expect(firstLevel(design).columns[3]).toBe('Ψ1 Ψ2 Ψ3');
    expect(partOf(design, 'Decoder Y').columns[0]).toBe('Q1 Q2 Q3 Ψ1 Ψ2');
    expect(partOf(design, 'Decoder CC').columns[0]).toBe('Q1 Q2 Q3 Ψ2 Ψ3');
  });
});

describe('where the decoders go', () => {
  const machine = randomMachine(3, { states: 14, inputs: 4, outputs: 7 });
  const placed = (given) => {
    const design = designOf(machine, { target: 'lut4', ...given });
    const memories = (design.circuit.memories ?? []).map(({ name }) => name);
    return { design, memories, latency: design.circuit.latency };
  };

  test('a converter in block RAM is the state register, and delays nothing', () => {
    const { design, ...place } = placed({ structure: 'pay0', maxBrams: 9, maxLatency: 0 });
    expect(place).toEqual({ memories: ['CC'], latency: 0 });
    expect(design.circuit.memories[0].registers).toEqual([0, 1, 2, 3]);
    expect(design.circuit.registers).toHaveLength(4);
    expect(widthOf(design, 'RG (in CC)', 'P')).toBe(4);
    expect(blockOf(design, 'CC').size).toMatchObject({ width: 4, brams: 1 });
  });

  test('outputs from block RAM come a cycle late, or stay in LUTs', () => {
    expect(placed({ structure: 'paysc', maxBrams: 1 })).toMatchObject({ memories: ['YCC'], latency: 1 });
    expect(placed({ structure: 'paysc', maxBrams: 1, maxLatency: 0 })).toMatchObject({ memories: [], latency: 0 });
    expect(placed({ structure: 'paysc' })).toMatchObject({ memories: [], latency: 0 });
  });

  test('one block goes to the decoder that saves the most, and two save more', () => {
    const [none, one, two] = [0, 1, 2].map((maxBrams) => placed({ structure: 'pay0', maxBrams }));
    expect(blockOf(none.design, 'Y').luts).toBeGreaterThan(blockOf(none.design, 'CC').luts);
    expect([one.memories, two.memories]).toEqual([['Y'], ['CC', 'Y']]);
    expect(two.design.cost.luts).toBe(blockOf(two.design, 'P').luts);
  });

  test('a decoder that is only wires takes no block', () => {
    const toggle = machineOf(['a'], ['0 a a 0', '1 a a 1']);
    const { circuit } = designOf(toggle, { structure: 'py', maxBrams: 4 });
    expect([circuit.memories, circuit.latency]).toEqual([undefined, 0]);
  });

  test('delayed outputs rest at their defaults', () => {
    const { circuit } = designOf(
      { ...machine, outputDefaults: '1-0---1' },
      { structure: 'py0', maxBrams: 1, registerOutputs: true },
    );
    expect(circuit.drivers.map((driver) => circuit.registers[driver - 6].init).join('')).toBe('1000001');
  });

  test('an output that the encoder made a state bit stays out of the decoder', () => {
    const moore = machineOf(['a', 'b', 'c'], ['0 a a 00', '1 a b 01', '0 b c 11', '1 b a 10', '- c a 01']);
    const design = designOf(moore, { structure: 'py', encoding: 'output-coded' });
    expect(partOf(design, 'Decoder Y').columns[1]).toBe('Y2');
    expect(widthOf(design, 'RG', 'Outputs')).toBe(1);
  });

  test('the optimiser shrinks the logic and leaves the codes and the decoders', () => {
    const given = { structure: 'pays', encoding: 'binary', effort: 'low', goal: 'area', target: 'lut4' };
    const [plain, optimised] = [true, false].map((asPublished) => designOf(S1, { ...given, asPublished }));
    expect(optimised.cost.luts).toBeLessThan(plain.cost.luts);
    expect(optimised.working.slice(1)).toEqual(plain.working.slice(1));
  });
});

test.each(IDS)('%s is right on random machines, within its budget and latencies', (structure) => {
  for (let seed = 0; seed < 16; seed++) {
    const random = new Random(seed, IDS.indexOf(structure));
    const size = { states: 1 + random.below(12), inputs: 1 + random.below(5), outputs: 1 + random.below(6) };
    const plain = randomMachine(seed, { ...size, gaps: random.pick([0, 0.3, 0.6]) });
    // Each row's next state and outputs come from rows of their own, which overlap.
    const overlapping = plain.transitions.flatMap((row) => [
      { ...row, outputs: '-'.repeat(size.outputs) },
      { ...row, to: -1, when: row.when.replace('-', '1') },
    ]);
    const given = {
      structure,
      maxBrams: random.below(3),
      target: random.pick(['lut4', 'lut6', 'ice40', 'xc7']),
      encoding: random.pick(['auto', 'gray', 'one-hot']),
      ...random.pick([{}, { maxLatency: 0 }, { registerOutputs: true }, { reset: 'async', enable: true }]),
    };
    const design = designOf(seed % 2 ? { ...plain, transitions: overlapping } : plain, given);
    const { blocks } = partOf(design, 'Block diagram');
    expect(design.cost.brams ?? 0).toBeLessThanOrEqual(given.maxBrams);
    expect(blocks.reduce((sum, { size }) => sum + (size?.brams ?? 0), 0)).toBe(design.cost.brams ?? 0);
  }
});

test.skipIf(lacksShared() || lacks('yosys')).each([
  ['pa', 0],
  ['paysc', 1],
])('the judge proves %s with its decoder in block RAM', (structure, latency) => {
  const design = designOf(S1, { structure, target: 'lut4', maxBrams: 1 });
  expect([design.cost.brams, design.circuit.latency]).toEqual([1, latency]);
  const [table, verilog] = ['example.kiss2', 'example.v'].map((name) => join(scratchFolder(), name));
  writeFileSync(table, writeMachine(S1, 'kiss2'));
  writeFileSync(verilog, designFiles(design, 'example').files.find(({ name }) => name === 'example.v').text);
  expect(judge(table, verilog, '--latency', String(latency))).toMatchObject({ proven: true });
});
