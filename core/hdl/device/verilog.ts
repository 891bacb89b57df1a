import type { Circuit, Lut, Signal } from '../../circuit/circuit.ts';
import { deviceCells } from '../../circuit/cost.ts';
import { fitMemories } from '../../circuit/fit-memories.ts';
import { forPacking, lower } from '../../circuit/lower.ts';
import { blockCount } from '../../circuit/memory-cost.ts';
import type { Piece } from '../../circuit/pieces.ts';
import type { DeviceTarget } from '../../circuit/targets.ts';
import { counted } from '../../formats/findings.ts';
import { pairLuts } from '../../logic/cells.ts';
import { columnCount, columnNames } from '../../machine/machine.ts';
import { blocksSummary, pieceControls, pieceRemark, ramLuts } from '../netlist.ts';
import { wrap } from '../text.ts';
import { circuitPorts, type Unit } from '../unit.ts';
import { dataDeclaration, inferredMemory, namePieces } from '../verilog-memory.ts';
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
  const fitted = fitMemories(circuit, target, unit.reset !== undefined);
  const netlist = lower(fitted.logic, target, unit.reset !== undefined, fitted.pieces);
  const { firstLut, luts, pieces } = netlist;
  const scope = unit.scope.fork();
  const { clock, reset: resetPort = bits('0'), enable: enablePort = bits('1') } = unit;
  const registerNets = netlist.registers.map(({ inverted }, i) =>
    scope.fresh(fitted.registerNames[i] + (inverted ? '_n' : '')),
  );
  const lutNets = luts.map((_, i) => scope.fresh(`lut${i}`));
  const columns = columnNames(circuitPorts(unit, 'inputs'));
  const blockBits = new Array<string>(columnCount(fitted.logic.inputs) - columns.length);
  const nets = [bits('0'), bits('1'), ...columns, ...blockBits, resetPort, enablePort, ...registerNets, ...lutNets];
  const names = namePieces(pieces, scope, nets);
  const { block } = primitives;
  if (block)
    for (const [i, { data, address }] of pieces.entries())
      data.forEach((signal, bit) => (nets[signal] = `${names[i].data}[${block.pinOf(bit, address.length)}]`));
  const inRam = ramLuts(pieces, firstLut);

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

  const freeControls = { clock, async: false, activeLow: false };
  const net = (signal: Signal): string => nets[signal];
  const memory = (piece: Piece, i: number): string[] => {
    const clocking = { ...circuit.clocking, resetLevel: netlist.resetLevel };
    const pins = pieceControls(piece, {
      clocking,
      clock,
      reset: controls.reset,
      enable: unit.enable && net(netlist.blockEnable),
    });
    if (!block) return inferredMemory(piece, names[i], pins, target, net, target.blockRam.resetNeedsEnable);
    const { address, write } = piece;
    const port = write && { enable: net(write.enable), address: write.address.map(net), data: write.data.map(net) };
    const cell = block.instance({
      ...pins,
      address: address.map(net),
      columns: piece.columns,
      output: names[i].data,
      write: port,
    });
    return [`// ${pieceRemark(piece)}`, ...instanceLines(cell, names[i].array)];
  };

  const cells = counted(deviceCells(netlist, target), 'logic cell');
  const summary = `${target.title} primitives, ${cells}${blocksSummary(blockCount(pieces, target))}`;
  return moduleText(unit, circuit.latency, summary, 'wire', [
    netlist.registers.some(({ inverted }) => inverted)
      ? ['// Registers power up low, so those that start at 1 are stored inverted, as NAME_n.']
      : [],
    [registerNets, lutNets.filter((_, i) => !inRam.has(i))].flatMap((wires) =>
      wires.length > 0 ? wrap(`wire ${wires.join(', ')};`) : [],
    ),
    pieces.map((piece, i) =>
      block ? `wire [${block.dataPins - 1}:0] ${names[i].data};` : dataDeclaration(piece, names[i]),
    ),
    lutNets.flatMap((name, i) => (seconds.has(i) || inRam.has(i) ? [] : place(lutCell(i), name))),
    netlist.registers.flatMap(({ next, init, freeRunning }, i) =>
      place(
        primitives.register({
          ...(freeRunning ? freeControls : controls),
          next: nets[next],
          output: registerNets[i],
          init,
        }),
        registerNets[i],
      ),
    ),
    columnNames(circuitPorts(unit, 'outputs')).map(
      (name, column) => `assign ${name} = ${nets[netlist.drivers[column]]};`,
    ),
    ...pieces.map(memory),
  ]);
}
