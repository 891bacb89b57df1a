import { FIRST_INPUT, signalLayout, type Circuit } from '../circuit/circuit.ts';
import { fitMemories } from '../circuit/fit-memories.ts';
import { findTarget, type Target } from '../circuit/targets.ts';
import { columnCount } from '../machine/machine.ts';
import { formulaText, lutFormula, type Operators } from './formula.ts';
import { circuitSummary, clockAlone, innerNets, ramLuts, registerKinds } from './netlist.ts';
import type { Scope } from './scope.ts';
import { wrap } from './text.ts';
import { circuitPorts, type Unit } from './unit.ts';
import { VhdlMemories } from './vhdl-memory.ts';
import { clockedProcess, columnNets, entityText, LIBRARIES, WIDEST_CONSTANT } from './vhdl-syntax.ts';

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

/** The circuit as a VHDL-93 entity, one assignment a LUT, and one array for each of the target's memories. */
export function writeVhdl(circuit: Circuit, unit: Unit, target: Target = findTarget('lut6')): string {
  const fitted = fitMemories(circuit, target, unit.reset !== undefined);
  const { logic, pieces } = fitted;
  const scope = unit.scope.fork();
  const { registers, luts } = innerNets(fitted, scope);
  const columns = columnNets(circuitPorts(unit, 'inputs'));
  const blockBits = new Array<string>(columnCount(logic.inputs) - columns.length);
  const nets = ["'0'", "'1'", ...columns, ...blockBits, ...registers, ...luts];
  const memories = pieces.length > 0 ? new VhdlMemories(pieces, unit, target, scope, nets) : undefined;
  const inRam = ramLuts(pieces, signalLayout(logic).firstLut);
  const gates = [...luts.keys()].filter((i) => !inRam.has(i));
  const { controlled, free } = registerKinds(logic);
  const step = (i: number): string => `${registers[i]} <= ${nets[logic.registers[i].next]};`;
  const inits = logic.registers.map(({ init }) => nets[init]);
  const mux = scope.fresh('mux');
  const operators: Operators = {
    not: 'not ',
    and: 'and',
    or: 'or',
    xor: 'xor',
    mux: (select, high, low) => `${mux}(${select}, ${high}, ${low})`,
    muxNeedsBrackets: false,
  };
  const formulas = gates.map((i) => formulaText(lutFormula(logic.luts[i]), operators, (signal) => nets[signal]));
  // Neighbouring literals would be merged into one wide constant; signals are not.
  const manyConstants = logic.drivers.filter((driver) => driver < FIRST_INPUT).length > WIDEST_CONSTANT;
  const ties = manyConstants ? [scope.fresh('zero'), scope.fresh('one')] : [];

  // An address that is unknown in the first delta cycles would make to_integer warn.
  const start = memories ? " := '0'" : '';
  const declarations = [
    formulas.some((formula) => formula.includes(`${mux}(`)) ? muxFunction(mux, scope) : [],
    registers.map((name, i) => `signal ${name} : std_logic := ${inits[i]};`),
    [...ties, ...gates.map((i) => luts[i])].map((name) => `signal ${name} : std_logic${start};`),
    ...(memories?.declarations ?? []),
  ];
  const body = [
    ties.map((name, value) => `${name} <= ${nets[value]};`),
    formulas.flatMap((formula, i) => wrap(`${luts[gates[i]]} <= ${formula};`)),
    controlled.length > 0
      ? clockedProcess(
          unit,
          controlled.map((i) => `${registers[i]} <= ${inits[i]};`),
          controlled.map(step),
        )
      : [],
    free.length > 0 ? clockedProcess(clockAlone(unit), [], free.map(step)) : [],
    columnNets(circuitPorts(unit, 'outputs')).map((name, column) => {
      const driver = logic.drivers[column];
      return `${name} <= ${ties[driver] ?? nets[driver]};`;
    }),
    ...(memories?.body() ?? []),
  ];
  const libraries = memories ? [...LIBRARIES, 'use ieee.numeric_std.all;'] : LIBRARIES;
  return entityText(unit, circuit.latency, circuitSummary(fitted, target), scope, declarations, body, libraries);
}
