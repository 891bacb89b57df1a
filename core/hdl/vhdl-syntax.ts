import { columnsOf, type Port } from '../machine/machine.ts';
import type { Controls } from './netlist.ts';
import type { Scope } from './scope.ts';
import { fileText, indent, paragraphs, separated } from './text.ts';
import { headerLines, sliceRange, type Slice, type Unit } from './unit.ts';

export const LIBRARIES = ['library ieee;', 'use ieee.std_logic_1164.all;'];

/** GHDL 2.0 garbles wider constants when it synthesises to Verilog, so we never write one. */
export const WIDEST_CONSTANT = 32;

const rangeText = ({ left, right }: NonNullable<Port['range']>): string =>
  `${left} ${left < right ? 'to' : 'downto'} ${right}`;

export function typeOf({ range }: Port): string {
  return range ? `std_logic_vector(${rangeText(range)})` : 'std_logic';
}

export function zeros({ range }: Port): string {
  return range ? "(others => '0')" : "'0'";
}

export function columnNets(ports: readonly Port[]): string[] {
  return columnsOf(ports).map(({ port, bit }) => (bit === undefined ? port.name : `${port.name}(${bit})`));
}

export function sliceText(slice: Slice): string {
  const range = sliceRange(slice);
  if (!range) return slice.port.name;
  return `${slice.port.name}(${slice.width > 1 ? rangeText(range) : range.left})`;
}

/** A literal of the type that `sliceText` has. */
export function sliceValue(slice: Slice, value: string): string {
  const isVector = slice.port.range !== undefined && (slice.width > 1 || !sliceRange(slice));
  return isVector ? `"${value}"` : `'${value}'`;
}

/** A whole file: the unit's entity, and an architecture made of the blocks given. */
export function entityText(
  unit: Unit,
  latency: 0 | 1,
  summary: string,
  scope: Scope,
  declarations: string[][],
  body: string[][],
  libraries: readonly string[] = LIBRARIES,
): string {
  const ports = unit.ports.map((port) => `${port.name} : ${port.direction === 'input' ? 'in' : 'out'} ${typeOf(port)}`);
  return fileText(
    headerLines(unit, latency, summary).map((line) => `-- ${line}`),
    libraries,
    [`entity ${unit.top} is`, '  port (', ...indent(separated(ports, ';'), 2), '  );', 'end entity;'],
    [
      `architecture ${scope.fresh('rtl')} of ${unit.top} is`,
      ...indent(paragraphs(...declarations)),
      'begin',
      ...indent(paragraphs(...body)),
      'end architecture;',
    ],
  );
}

export function clockedProcess(
  { clocking, clock, reset, enable }: Controls,
  onReset: string[],
  onStep: string[],
): string[] {
  const process = (signals: string, body: string[]): string[] => [
    `process (${signals})`,
    'begin',
    ...indent(body),
    'end process;',
  ];
  const guarded = (condition: string, lines: string[]): string[] => [
    `if ${condition} then`,
    ...indent(lines),
    'end if;',
  ];
  const edge = `rising_edge(${clock})`;
  const step = enable ? guarded(`${enable} = '1'`, onStep) : onStep;
  if (reset === undefined) return process(clock, guarded(edge, step));
  const resetting = [`if ${reset} = '${clocking.resetLevel === 'high' ? 1 : 0}' then`, ...indent(onReset)];
  if (clocking.reset === 'async')
    return process(`${clock}, ${reset}`, [...resetting, `elsif ${edge} then`, ...indent(step), 'end if;']);
  const otherwise = enable ? `elsif ${enable} = '1' then` : 'else';
  return process(clock, guarded(edge, [...resetting, otherwise, ...indent(onStep), 'end if;']));
}
