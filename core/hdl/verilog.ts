import { FIRST_INPUT, signalLayout, type Circuit } from '../circuit/circuit.ts';
import { fitMemories } from '../circuit/fit-memories.ts';
import { findTarget, type Target } from '../circuit/targets.ts';
import { columnCount, columnNames } from '../machine/machine.ts';
import { formulaText, lutFormula, type Operators } from './formula.ts';
import { circuitSummary, clockAlone, innerNets, pieceControls, ramLuts, registerKinds } from './netlist.ts';
import { wrap } from './text.ts';
import { circuitPorts, type Unit } from './unit.ts';
import { dataDeclaration, inferredMemory, namePieces } from './verilog-memory.ts';
import { bits, clockedBlock, moduleText, unusedSink } from './verilog-syntax.ts';

export const VERILOG_OPERATORS: Operators = {
  not: '~',
  and: '&',
  or: '|',
  xor: '^',
  mux: (select, high, low) => `${select} ? ${high} : ${low}`,
  muxNeedsBrackets: true,
};

/** Icarus compiles in time quadratic in a bus's selects, so past this many LUTs each input bit gets a wire. */
const MANY_LUTS = 1000;

/** The circuit as a Verilog-2001 module, one assignment a LUT, and one array for each of the target's memories. */
export function writeVerilog(circuit: Circuit, unit: Unit, target: Target = findTarget('lut6')): string {
  const fitted = fitMemories(circuit, target, unit.reset !== undefined);
  const { logic, pieces } = fitted;
  const scope = unit.scope.fork();
  const { registers, luts } = innerNets(fitted, scope);
  const columns = columnNames(circuitPorts(unit, 'inputs'));
  const inputs = columns.map((name) => (luts.length > MANY_LUTS && name.includes('[') ? scope.fresh(name) : name));
  const blockBits = new Array<string>(columnCount(logic.inputs) - columns.length);
  const nets = [bits('0'), bits('1'), ...inputs, ...blockBits, ...registers, ...luts];
  const names = namePieces(pieces, scope, nets);
  const inits = logic.registers.map(({ init }) => nets[init]);
  const read = new Set<number>();
  const reader = (signal: number): string => {
    read.add(signal);
    return nets[signal];
  };
  const inRam = ramLuts(pieces, signalLayout(logic).firstLut);
  const { controlled, free } = registerKinds(logic);
  const step = (i: number): string => `${registers[i]} <= ${reader(logic.registers[i].next)};`;
  const body = [
    registers.map((name, i) => `reg ${name} = ${inits[i]};`),
    pieces.map((piece, i) => dataDeclaration(piece, names[i])),
    inputs.flatMap((name, i) => (name === columns[i] ? [] : [`wire ${name} = ${columns[i]};`])),
    logic.luts.flatMap((lut, i) =>
      inRam.has(i) ? [] : wrap(`wire ${luts[i]} = ${formulaText(lutFormula(lut), VERILOG_OPERATORS, reader)};`),
    ),
    controlled.length > 0
      ? clockedBlock(
          unit,
          controlled.map((i) => `${registers[i]} <= ${inits[i]};`),
          controlled.map(step),
        )
      : [],
    free.length > 0 ? clockedBlock(clockAlone(unit), [], free.map(step)) : [],
    columnNames(circuitPorts(unit, 'outputs')).map(
      (name, column) => `assign ${name} = ${reader(logic.drivers[column])};`,
    ),
    ...pieces.map((piece, i) => inferredMemory(piece, names[i], pieceControls(piece, unit), target, reader)),
  ];

  const users = [
    ...(controlled.length > 0 ? [unit] : free.length > 0 ? [clockAlone(unit)] : []),
    ...pieces.map((piece) => pieceControls(piece, unit)),
  ];
  const idle = unit.controls.filter(
    (pin) => !users.some(({ clock, reset, enable }) => [clock, reset, enable].includes(pin)),
  );
  const unread = nets.filter((_, signal) => signal >= FIRST_INPUT && !read.has(signal));
  const sink = unusedSink(scope, [...idle, ...unread]);
  return moduleText(unit, circuit.latency, circuitSummary(fitted, target), 'wire', [...body, sink]);
}
