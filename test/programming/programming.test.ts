import { describe, expect, test } from 'vitest';
import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { CircuitRun } from '../../core/circuit/run.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { unnamedPorts } from '../../core/machine/machine.ts';
import { simulate } from '../../core/machine/simulate.ts';
import { addTemplate, templateHardware } from '../../core/programming/circuit.ts';
import { programFiles, templateFiles, templateWorking } from '../../core/programming/files.ts';
import { fitsTemplate } from '../../core/programming/fit.ts';
import { onPins } from '../../core/programming/pins.ts';
import { programTemplate } from '../../core/programming/program.ts';
import { proveProgram } from '../../core/programming/proof.ts';
import { sizeTemplate } from '../../core/programming/size.ts';
import { readTemplate, writeTemplate } from '../../core/programming/template-file.ts';
import { addressMap, PROGRAMMABLE_KINDS } from '../../core/programming/template.ts';
import { PAPER_MACHINE } from '../structures/templates/paper.ts';
import { randomMachine } from '../support/random-machine.ts';

const kiss2 = (text) => readMachine(text, 'm.kiss2').machine;
const TOGGLE = kiss2('.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b b 1\n1 b a 1\n');
const broken = ({ limits }) =>
  limits.filter(({ need, room }) => need > room).map(({ id, need, room }) => [id, need, room]);

test.each(PROGRAMMABLE_KINDS.map(({ id }) => id))('every machine that %s was sized for is programmed', (kind) => {
  const variants = [{}, { headroom: 50 }, { maxBrams: 4 }, { selectors: 1, splitTransitions: true }, { states: 20 }];
  for (let seed = 0; seed < 10; seed++) {
    const shape = (i) => ({ states: 1 + ((seed + 3 * i) % 7), inputs: 1 + ((seed + i) % 3), gaps: (seed % 3) / 5 });
    const machines = [0, 1].map((i) => randomMachine(2 * seed + i, shape(i)));
    const options = { kind, ...variants[seed % 5] };
    const template = sizeTemplate(machines, options);
    expect(readTemplate(writeTemplate(template), 't.json')).toEqual(template);
    expect(templateWorking(template)[0].blocks.some((block) => block.kind === 'memory')).toBe(true);
    for (const machine of machines) {
      const { load, split } = programTemplate(machine, template, options);
      expect(load).toHaveLength(addressMap(template).memories.reduce((sum, one) => sum + 2 ** one.addressBits, 0));
      if (!options.splitTransitions) expect(split).toEqual([]);
    }
  }
});

test("the paper's template holds the paper's machine in 320 bits beside MRAM", () => {
  const template = sizeTemplate([PAPER_MACHINE], { kind: 'template-grouped', inputs: 16, outputs: 10 });
  const { ORAM, GSTRAM, LSTRAM } = programTemplate(PAPER_MACHINE, template).images;
  expect([...ORAM, ...GSTRAM, ...LSTRAM].join('')).toHaveLength(320);
});

test('a stored template keeps its address map and its word layout', () => {
  const stored = `{"format": "fsmforge-template", "formatVersion": 1, "name": "t", "kind": "template-mux",
    "sizes": {"inputs": 2, "outputs": 1, "selectors": 1, "codeBits": 1}, "inputNames": [], "outputNames": [],
    "target": "lut4", "blockRam": [], "latency": 0, "reset": "sync", "resetLevel": "high"}`;
  const { files } = programFiles(programTemplate(TOGGLE, readTemplate(stored, 't.json')), 'm');
  const words = (name) =>
    files
      .find((file) => file.name === name)
      .text.trim()
      .split('\n');
  expect(words('m.STRAM.hex')).toEqual(['0', '2', '3', '1']);
  expect(words('m.load.hex')).toEqual(['00', '04', '10', '16', '1b', '1d']);
  expect(words('m.load.csv').slice(-2)).toEqual(['0x6,0x3', '0x7,0x1']);
});

describe('a misfit', () => {
  const template = sizeTemplate([TOGGLE], { kind: 'template-grouped' });

  test('is told each limit that it breaks, and by how much', () => {
    expect(broken(fitsTemplate(PAPER_MACHINE, template)).slice(0, 5)).toEqual([
      ['inputs', 9, 1],
      ['outputs', 8, 1],
      ['selectors', 2, 1],
      ['states', 10, 2],
      ['successors', 4, 2],
    ]);
    expect(() => programTemplate(PAPER_MACHINE, template)).toThrow(
      /states: it needs 10.* room for 2; that is 8 too many/,
    );
    expect(broken(fitsTemplate(kiss2('.i 1\n.o 1\n0 a a 0\n1 a a 1\n'), template))).toEqual([['mealyOutputs', 1, 0]]);
  });

  test('is split only on request', () => {
    const narrow = sizeTemplate([TOGGLE], { kind: 'template-mux', inputs: 9, outputs: 8, states: 16 });
    expect(broken(fitsTemplate(PAPER_MACHINE, narrow))).toEqual([['selectors', 2, 1]]);
    const { split } = programTemplate(PAPER_MACHINE, narrow, { splitTransitions: true });
    expect(split.map(({ name, cycles }) => `${name} ${cycles}`).sort()).toEqual(['a0 2', 'a1 2', 'a2 2']);
    expect(() => sizeTemplate([PAPER_MACHINE], { selectors: 1 })).toThrow(/--split-transitions/);
  });
});

test('a name keeps its pin in every machine, and a borrowed pin is reported', () => {
  const named = (...names) => ({ ...randomMachine(1, { inputs: 2 }), inputs: names.map((name) => ({ name })) });
  const template = sizeTemplate([named('go', 'stop'), named('stop', 'hold')]);
  const uses = (...names) => programTemplate(named(...names), template).inputs;
  expect(uses('hold', 'go')).toEqual([
    { signal: 'hold', pin: 2 },
    { signal: 'go', pin: 1 },
  ]);
  expect(uses('stop', 'new')[1]).toEqual({ signal: 'new', pin: 1, insteadOf: 'go' });
  expect(sizeTemplate([named('go', 'stop'), named('stop', 'hold')], { sharePins: true }).sizes.inputs).toBe(2);
});

describe.each([0, 2])('the proof, with %i blocks,', (maxBrams) => {
  const template = sizeTemplate([TOGGLE], { kind: 'template-mux', maxBrams });
  const hardware = templateHardware(template);
  const claim = { ...programTemplate(TOGGLE, template), machine: onPins(TOGGLE, template) };
  const changed = (changes) => ({ ...hardware, circuit: { ...hardware.circuit, ...changes } });

  test('refuses a missing write, even of a zero, and every wrong bit', () => {
    expect(() => proveProgram(template, hardware, { ...claim, load: claim.load.slice(1) })).toThrow(/load sequence/);
    for (const [at, word] of claim.images.STRAM.entries())
      for (const data of [`${1 - word[0]}${word[1]}`, `${word[0]}${1 - word[1]}`]) {
        const wrong = {
          images: { STRAM: claim.images.STRAM.with(at, data) },
          load: claim.load.with(at, { address: at, data }),
        };
        expect(() => proveProgram(template, hardware, { ...claim, ...wrong })).toThrow(/does not behave/);
      }
  });

  test('refuses a circuit that writes its running bank or unasked, or whose swap keeps the state', () => {
    const { memories, registers } = hardware.circuit;
    const [memory] = memories;
    const write = { ...memory.write, address: memory.write.address.with(-1, hardware.bank) };
    expect(() => proveProgram(template, changed({ memories: [{ ...memory, write }] }), claim)).toThrow(/running bank/);
    const always = { ...memory, write: { ...memory.write, enable: 1 } };
    expect(() => proveProgram(template, changed({ memories: [always] }), claim)).toThrow(/while we is 0/);
    // Without blocks the code bit is made to read its memory directly; with them, the swap is not remembered.
    const deaf = memory.registers
      ? registers.with(-1, { next: 0, init: 0 })
      : registers.with(0, { next: memory.bits.at(-1), init: 0 });
    expect(() => proveProgram(template, changed({ registers: deaf }), claim)).toThrow(/does not behave/);
  });
});

test('a preloaded template runs inside another circuit', () => {
  const template = sizeTemplate([TOGGLE]);
  const { addressBits, dataBits } = addressMap(template);
  const builder = new CircuitBuilder(4);
  const write = { enable: 0, address: Array(addressBits).fill(0), data: Array(dataBits).fill(0) };
  const wires = { inputs: builder.inputs(unnamedPorts('x', 1)), write, swap: 0 };
  const { outputs, code } = addTemplate(builder, template, wires, {
    preload: programTemplate(TOGGLE, template).images,
  });
  builder.outputs(unnamedPorts('y', 1), outputs);
  const run = new CircuitRun(builder.finish({ code, latency: 0, clocking: PLAIN_CLOCKING }));
  const vectors = [...'1011001'];
  expect(vectors.map((vector) => run.step(vector))).toEqual(simulate(TOGGLE, vectors).map((step) => step.outputs));
});

test('a program for another template is refused', () => {
  const program = programTemplate(TOGGLE, sizeTemplate([TOGGLE]));
  expect(() => templateFiles(sizeTemplate([TOGGLE], { states: 8 }), [program])).toThrow(/another template/);
});

describe('a template file', () => {
  const text = writeTemplate(sizeTemplate([PAPER_MACHINE], { kind: 'template-grouped' }));

  test.each([
    ['"rowBits": 2', '"rowBits": 5', /sizes.rowBits: it exceeds codeBits/],
    ['"rowBits": 2', '"rowBitz": 2', /sizes.rowBitz: there is no such key/],
    ['"inputs": 9', '"inputs": "9"', /sizes.inputs: .*number/],
    ['"inputs": 9', '"inputs": nine', /not valid JSON/],
    ['"inputs": 9', '"inputs" 9', /not valid JSON/],
    ['"formatVersion": 1', '"formatVersion": 2', /update fsmforge/],
    ['"name": "controller"', '"name": "../x"', /name: it must be a letter/],
    ['"blockRam": []', '"blockRam": ["MRAM"]', /'MRAM' is no memory that block RAM can hold/],
  ])('with %s as %s is refused at that line', (good, bad, message) => {
    const line = text.slice(0, text.indexOf(good)).split('\n').length;
    const read = () => readTemplate(text.replace(good, bad), 't.json');
    expect(read).toThrow(message);
    expect(read).toThrow(`t.json:${line}:`);
  });

  test('with countless faults, or a huge string, is refused in a few lines', () => {
    const read = (good, bad) => () => readTemplate(text.replace(good, bad), 't.json');
    const many = read('"blockRam": []', `"blockRam": [${Array(500).fill('"x"')}]`);
    expect(many).toThrow(expect.objectContaining({ diagnostics: expect.objectContaining({ length: 21 }) }));
    expect(many).toThrow('note: stopped after 20 errors');
    expect(read('"controller"', `"\\"${'a'.repeat(2e7)}"`)).toThrow(/t.json:4:3: error: name: it must be/);
  });

  test('may have a byte order mark, but must be a template of a size that can be built', () => {
    expect(readTemplate(new TextEncoder().encode(`\ufeff${text}`), 't.json').name).toBe('controller');
    for (const other of ['null', '[]', '{"luts": 3}'])
      expect(() => readTemplate(other, 't.json')).toThrow(/not a template/);
    expect(() => readTemplate(text.replace('"codeBits": 4', '"codeBits": 20'), 't.json')).toThrow(/a bank of over/);
  });
});
