import { FIRST_INPUT, type Circuit } from '../circuit/circuit.ts';
import { columnNames } from '../machine/machine.ts';
import { formulaText, lutFormula, type Operators } from './formula.ts';
import { circuitSummary, innerNets } from './netlist.ts';
import { wrap } from './text.ts';
import type { Unit } from './unit.ts';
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

/** The circuit as a Verilog-2001 module, one assignment a LUT. */
export function writeVerilog(circuit: Circuit, unit: Unit): string {
  const scope = unit.scope.fork();
  const { registers, luts } = innerNets(circuit, scope);
  const columns = columnNames(unit.inputs);
  const inputs = columns.map((name) => (luts.length > MANY_LUTS && name.includes('[') ? scope.fresh(name) : name));
  const nets = [bits('0'), bits('1'), ...inputs, ...registers, ...luts];
  const inits = circuit.registers.map(({ init }) => nets[init]);
  const nexts = circuit.registers.map(({ next }) => next);
  const read = new Set<number>([...circuit.drivers, ...nexts]);
  const reader = (signal: number): string => {
    read.add(signal);
    return nets[signal];
  };
  const logic = circuit.luts.flatMap((lut, i) =>
    wrap(`wire ${luts[i]} = ${formulaText(lutFormula(lut), VERILOG_OPERATORS, reader)};`),
  );
  const unread = nets.filter((_, signal) => signal >= FIRST_INPUT && !read.has(signal));
  const clocked = registers.length > 0;

  return moduleText(unit, circuit.latency, circuitSummary(circuit), 'wire', [
    registers.map((name, i) => `reg ${name} = ${inits[i]};`),
    inputs.flatMap((name, i) => (name === columns[i] ? [] : [`wire ${name} = ${columns[i]};`])),
    logic,
    clocked
      ? clockedBlock(
          unit,
          registers.map((name, i) => `${name} <= ${inits[i]};`),
          registers.map((name, i) => `${name} <= ${nets[nexts[i]]};`),
        )
      : [],
    columnNames(unit.outputs).map((name, column) => `assign ${name} = ${nets[circuit.drivers[column]]};`),
    unusedSink(scope, clocked ? unread : [...unit.controls, ...unread]),
  ]);
}
