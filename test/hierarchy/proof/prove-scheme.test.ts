import { describe, expect, test } from 'vitest';
import { signalLayout } from '../../../core/circuit/circuit.ts';
import { proveScheme } from '../../../core/hierarchy/proof/prove-scheme.ts';
import { Random } from '../../../core/logic/random.ts';
import { ADAPTIVE, build, MODELS, RELOADABLE, schemeOf, STORAGES, TREE } from '../design/support.ts';
import { follows } from './follow.ts';

const verdictOn = (design, circuit = design.circuit, map = design.map) =>
  proveScheme(design.machine.marked.scheme, circuit, map);

function flipped(circuit, lut, entry) {
  const { fanins, table } = circuit.luts[lut];
  const changed = table.slice(0, entry) + (1 - table[entry]) + table.slice(entry + 1);
  return { ...circuit, luts: circuit.luts.with(lut, { fanins, table: changed }) };
}

const withNext = (circuit, signal, next) => {
  const index = signal - signalLayout(circuit).firstRegister;
  return { ...circuit, registers: circuit.registers.with(index, { ...circuit.registers[index], next }) };
};
const withWrite = (circuit, memory, change) => {
  const old = circuit.memories[memory];
  return { ...circuit, memories: circuit.memories.with(memory, { ...old, write: { ...old.write, ...change } }) };
};

describe.each(MODELS)('%s', (structure) => {
  test.each(STORAGES)('with a stack in %s, no flipped LUT bit that changes a run is proved', async (stack) => {
    const design = await build(stack === 'lut-ram' ? ADAPTIVE : TREE, { structure, stack, target: 'lut4' });
    const random = new Random(1);
    let seen = 0;
    for (let trial = 0; trial < 40; trial++) {
      const lut = random.below(design.circuit.luts.length);
      const circuit = flipped(design.circuit, lut, random.below(design.circuit.luts[lut].table.length));
      if (follows(design.machine.marked.scheme, circuit, 100, trial)) continue;
      seen++;
      expect(verdictOn(design, circuit).proven).toBe(false);
    }
    expect(seen).toBeGreaterThan(10);
    expect(follows(design.machine.marked.scheme, design.circuit, 300, 1)).toBe(true);
  });
});

test('a fault that only a stack of 1024 words meets is found', async () => {
  const design = await build(TREE, { stack: 'block-ram', stackDepth: 1024 });
  const { circuit, map } = design;
  expect(design.proof).toMatchObject({ stackDepth: 1024 });
  expect(verdictOn(design, withNext(circuit, map.pointer[10], 0)).reason).toMatch(
    /'full' is wrong at height 1024|pointer/,
  );
  const address = circuit.memories[0].write.address.with(9, 0);
  expect(verdictOn(design, withWrite(circuit, 0, { address })).reason).toMatch(/wrong word at height 512/);
});

test('a broken stack is refuted', async () => {
  const [shifting, block] = await Promise.all(['registers', 'block-ram'].map((stack) => build(TREE, { stack })));
  const { chain } = shifting.map.columns[0];
  expect(verdictOn(shifting, withNext(shifting.circuit, chain[2], chain[1])).reason).toMatch(/word 2 of the stack/);
  expect(verdictOn(block, withWrite(block.circuit, 0, { enable: 1 })).reason).toMatch(/not written on just a push/);
  expect(verdictOn(block, withWrite(block.circuit, 0, { data: [0, 0] })).reason).toMatch(/not given the pushed word/);
  const { firstRegister } = signalLayout(block.circuit);
  const bypass = firstRegister + block.circuit.registers.findIndex(({ next }) => next === block.map.push);
  expect(verdictOn(block, withNext(block.circuit, bypass, 0)).reason).toMatch(/top of the stack is wrong/);
});

test('the map is checked, not trusted', async () => {
  const design = await build(TREE, { stack: 'lut-ram' });
  const { circuit, map } = design;
  const states = map.states.map((state, i) => ({
    ...state,
    at: map.states[i && 1 + (i % (map.states.length - 1))].at,
  }));
  const lies = [{ states }, { overflow: undefined }, { push: map.pop, pop: map.push }, { columns: [] }, { depth: 2 }];
  for (const lie of lies) expect(verdictOn(design, circuit, { ...map, ...lie }).proven, Object.keys(lie)).toBe(false);
  expect(verdictOn(design).proven).toBe(true);
});

test('a circuit is refuted against another scheme, and one that only idles against its own', async () => {
  const design = await build(TREE);
  const { circuit, map } = design;
  expect(proveScheme(schemeOf(TREE.replace('if a', 'if !a')), circuit, map).reason).toMatch(/leaves the scheme/);
  const { firstRegister } = signalLayout(circuit);
  const registers = circuit.registers.map((register, i) => ({ ...register, next: firstRegister + i }));
  const frozen = { ...circuit, registers, drivers: circuit.drivers.map(() => 0) };
  const bare = { states: map.states, depth: 0, pointer: [], columns: [], push: 0, pop: 0 };
  expect(verdictOn(design, frozen, bare).reason).toMatch(/idle for ever/);
});

test('the bindings and the contents of a template are part of the proof', async () => {
  const adaptive = await build(ADAPTIVE);
  expect(verdictOn(adaptive, withWrite(adaptive.circuit, adaptive.map.bindings, { enable: 1 })).reason).toMatch(/port/);
  const reloadable = await build(RELOADABLE);
  const { circuit } = reloadable;
  const bit = circuit.memories.find(({ name }) => name === 'body_STRAM').bits.at(-1);
  expect(verdictOn(reloadable, flipped(circuit, bit - signalLayout(circuit).firstLut, 0)).proven).toBe(false);
});
