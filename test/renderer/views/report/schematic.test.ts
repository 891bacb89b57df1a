import { expect, test } from 'vitest';
import { circuitCost } from '../../../../core/circuit/cost.ts';
import { Netlist } from '../../../../renderer/views/report/netlist.ts';
import { layOutSchematic, pinOffset } from '../../../../renderer/views/report/schematic-layout.ts';
import {
  coneScope,
  criticalScope,
  MOST_LUTS,
  overviewScope,
} from '../../../../renderer/views/report/schematic-scope.ts';
import { plainCircuit } from '../../../support/plain-circuit.ts';
import { randomMachine } from '../../../support/random-machine.ts';

function netlistOf(seed, states) {
  const made = plainCircuit(randomMachine(seed, { states }), { oneHot: seed % 2 === 0, latency: seed % 3 ? 0 : 1 });
  return new Netlist(made.circuit ?? made);
}

test.each([1, 2, 3, 4, 5, 6])('the critical path of circuit %i is a path as long as the depth', (seed) => {
  const netlist = netlistOf(seed, 2 * seed);
  const path = netlist.criticalPath;
  expect(path.length - 1).toBe(circuitCost(netlist.circuit).depth);
  path.slice(1).forEach((lut, i) => expect(netlist.fanins(lut)).toContain(path[i]));
  expect(netlist.criticalEnd.driver).toBe(path.at(-1));
});

test.each([1, 2, 3, 4, 5, 6])('in circuit %i no parts overlap, and each wire joins its driver to a pin', (seed) => {
  const netlist = netlistOf(seed, 2 * seed);
  for (const scope of [overviewScope(netlist), criticalScope(netlist), coneScope(netlist, netlist.luts.at(-1))]) {
    const { parts, wires, width, height } = layOutSchematic(netlist, scope);
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(parts.filter((a) => parts.some((b) => a !== b && meet(a, b)))).toEqual([]);
    expect(parts.every((part) => part.y > 0 && part.x + part.width < width && part.y + part.height < height)).toBe(
      true,
    );
    const partOf = (id) => parts.find(({ signal, endpoint }) => (endpoint ?? signal) === id);
    for (const { signal, to, pieces } of wires) {
      const [from, end] = [partOf(signal), partOf(to)];
      const [start, finish] = [pieces[0], pieces.at(-1)].map((piece) => piece.match(/[\d.]+/g).map(Number));
      expect(start.slice(0, 2)).toEqual([from.x + from.width, from.y + from.height / 2]);
      expect(finish.at(-2)).toBe(end.x);
      const fanins = netlist.fanins(end.signal);
      const pins = end.endpoint
        ? [end.height / 2]
        : fanins.flatMap((fanin, pin) => (fanin === signal ? pinOffset(pin) : []));
      expect(pins).toContain(finish.at(-1) - end.y);
    }
    const inner = [...scope.luts].flatMap((lut) => netlist.fanins(lut).filter((fanin) => scope.luts.has(fanin)));
    expect(wires.filter(({ signal, to }) => scope.luts.has(signal) && scope.luts.has(to))).toHaveLength(inner.length);
  }
});

test('a large network is cut around its critical path, and says so', () => {
  const netlist = netlistOf(2, 300);
  const { luts, caption } = overviewScope(netlist);
  expect(luts.size).toBe(MOST_LUTS);
  expect(caption).toContain(`${MOST_LUTS} of ${netlist.luts.length} LUTs`);
  expect(netlist.criticalPath.slice(1).every((lut) => luts.has(lut))).toBe(true);
});

test('a LUT has its formula and its INIT value', () => {
  const inputs = [{ name: 'a' }, { name: 'b' }];
  const luts = [{ fanins: [2, 3], table: '0100' }];
  const netlist = new Netlist({ inputs, outputs: [{ name: 'y' }], registers: [], codeBits: 0, luts, drivers: [4] });
  expect([netlist.formula(4), netlist.init(4)]).toEqual(['a & ~b', "4'h2"]);
});
