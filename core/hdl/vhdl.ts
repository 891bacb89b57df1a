import { FIRST_INPUT, type Circuit } from '../circuit/circuit.ts';
import { formulaText, lutFormula, type Operators } from './formula.ts';
import { circuitSummary, innerNets } from './netlist.ts';
import type { Scope } from './scope.ts';
import { wrap } from './text.ts';
import type { Unit } from './unit.ts';
import { clockedProcess, columnNets, entityText, WIDEST_CONSTANT } from './vhdl-syntax.ts';

function muxFunction(name: string, scope: Scope): string[] {
  const [select, high, low] = ['sel', 'high', 'low'].map((wanted) => scope.fresh(wanted));
  return [
    '-- The last term keeps an unknown select from spreading when it does not matter.',
    `function ${name}(${select}, ${high}, ${low} : std_logic) return std_logic is`,
    'begin',
    `  return (${select} and ${high}) or (not ${select} and ${low}) or (${high} and ${low});`,
    'end function;',
  ];
}

/** The circuit as a VHDL-93 entity, one assignment a LUT. */
export function writeVhdl(circuit: Circuit, unit: Unit): string {
  const scope = unit.scope.fork();
  const { registers, luts } = innerNets(circuit, scope);
  const nets = ["'0'", "'1'", ...columnNets(unit.inputs), ...registers, ...luts];
  const inits = circuit.registers.map(({ init }) => nets[init]);
  const mux = scope.fresh('mux');
  const operators: Operators = {
    not: 'not ',
    and: 'and',
    or: 'or',
    xor: 'xor',
    mux: (select, high, low) => `${mux}(${select}, ${high}, ${low})`,
    muxNeedsBrackets: false,
  };
  const formulas = circuit.luts.map((lut) => formulaText(lutFormula(lut), operators, (signal) => nets[signal]));
  // Neighbouring literals would be merged into one wide constant; signals are not.
  const manyConstants = circuit.drivers.filter((driver) => driver < FIRST_INPUT).length > WIDEST_CONSTANT;
  const ties = manyConstants ? [scope.fresh('zero'), scope.fresh('one')] : [];

  const declarations = [
    formulas.some((formula) => formula.includes(`${mux}(`)) ? muxFunction(mux, scope) : [],
    registers.map((name, i) => `signal ${name} : std_logic := ${inits[i]};`),
    [...ties, ...luts].map((name) => `signal ${name} : std_logic;`),
  ];
  return entityText(unit, circuit.latency, circuitSummary(circuit), scope, declarations, [
    ties.map((name, value) => `${name} <= ${nets[value]};`),
    formulas.flatMap((formula, i) => wrap(`${luts[i]} <= ${formula};`)),
    registers.length > 0
      ? clockedProcess(
          unit,
          registers.map((name, i) => `${name} <= ${inits[i]};`),
          registers.map((name, i) => `${name} <= ${nets[circuit.registers[i].next]};`),
        )
      : [],
    columnNets(unit.outputs).map((name, column) => {
      const driver = circuit.drivers[column];
      return `${name} <= ${ties[driver] ?? nets[driver]};`;
    }),
  ]);
}
