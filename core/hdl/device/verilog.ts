import type { Circuit, Lut, Signal } from '../../circuit/circuit.ts';
import { deviceCells } from '../../circuit/cost.ts';
import { forPacking, lower } from '../../circuit/lower.ts';
import type { DeviceTarget } from '../../circuit/targets.ts';
import { pairLuts } from '../../logic/cells.ts';
import { columnNames } from '../../machine/machine.ts';
import { counted, wrap } from '../text.ts';
import type { Unit } from '../unit.ts';
import { bits, moduleText } from '../verilog-syntax.ts';
import { PRIMITIVES, type Instance, type LutNets } from './primitives.ts';

function instanceLines({ type, parameters, pins }: Instance, name: string): string[] {
  const list = (values: Instance['pins']): string =>
    Object.entries(values)
      .map(([key, value]) => `.${key}(${value})`)
      .join(', ');
  const settings = list(parameters);
  return wrap(`${type} ${settings && `#(${settings}) `}${name} (${list(pins)});`);
}

/** The same function over a list of signals that includes its own fan-ins. */
function widened({ fanins, table }: Lut, signals: readonly Signal[]): Lut {
  const entryOf = (wide: number): number =>
    fanins.reduce((entry, fanin, i) => entry | (((wide >> signals.indexOf(fanin)) & 1) << i), 0);
  return { fanins: signals, table: Array.from({ length: 1 << signals.length }, (_, m) => table[entryOf(m)]).join('') };
}

/** The circuit as a module of a family's primitives, with the name and the ports of the plain one. */
export function writeDeviceVerilog(circuit: Circuit, unit: Unit, target: DeviceTarget): string {
  const primitives = PRIMITIVES[target.id];
  const netlist = lower(circuit, target, unit.reset !== undefined);
  const { firstLut, luts } = netlist;
  const scope = unit.scope.fork();
  const { clock, reset: resetPort = bits('0'), enable: enablePort = bits('1') } = unit;
  const registerNets = netlist.registers.map(({ inverted }, i) =>
    scope.fresh((i < circuit.codeBits ? `code${i}` : `delay${i - circuit.codeBits}`) + (inverted ? '_n' : '')),
  );
  const lutNets = luts.map((_, i) => scope.fresh(`lut${i}`));
  const nets = [bits('0'), bits('1'), ...columnNames(unit.inputs), resetPort, enablePort, ...registerNets, ...lutNets];

  const netsOf = (index: number, { fanins, table }: Lut = luts[index]): LutNets => ({
    inputs: fanins.map((fanin) => nets[fanin]),
    table,
    output: lutNets[index],
  });
  const partners = new Map(pairLuts(forPacking(netlist, target.packing), firstLut, target.packing.sharedInputs));
  const seconds = new Set(partners.values());
  const lutCell = (index: number): Instance => {
    const partner = partners.get(index);
    if (partner === undefined) return primitives.lut(netsOf(index));
    if (!primitives.pair) throw new Error(`${target.id} has no primitive for two functions`);
    const shared = [...new Set([...luts[index].fanins, ...luts[partner].fanins])];
    return primitives.pair(
      netsOf(index, widened(luts[index], shared)),
      netsOf(partner, widened(luts[partner], shared)),
    );
  };
  const controls = {
    clock,
    reset: unit.reset && nets[netlist.reset],
    enable: circuit.clocking.enable ? nets[netlist.enable] : undefined,
    async: unit.reset !== undefined && circuit.clocking.reset === 'async',
    activeLow: netlist.resetLevel === 'low',
  };
  const place = (cell: Instance, net: string): string[] => instanceLines(cell, scope.fresh(`${net}_cell`));

  const summary = `${target.title} primitives, ${counted(deviceCells(netlist, target), 'logic cell')}`;
  return moduleText(unit, circuit.latency, summary, 'wire', [
    netlist.registers.some(({ inverted }) => inverted)
      ? ['// Registers power up low, so those that start at 1 are stored inverted, as NAME_n.']
      : [],
    [registerNets, lutNets].flatMap((names) => (names.length > 0 ? wrap(`wire ${names.join(', ')};`) : [])),
    lutNets.flatMap((net, i) => (seconds.has(i) ? [] : place(lutCell(i), net))),
    netlist.registers.flatMap(({ next, init }, i) =>
      place(primitives.register({ ...controls, next: nets[next], output: registerNets[i], init }), registerNets[i]),
    ),
    columnNames(unit.outputs).map((name, column) => `assign ${name} = ${nets[netlist.drivers[column]]};`),
  ]);
}
