import type { Port } from '../machine/machine.ts';
import { headerLines, sliceRange, type Slice, type Unit } from './unit.ts';
import type { Controls } from './netlist.ts';
import type { Scope } from './scope.ts';
import { fileText, indent, paragraphs, separated, wrap } from './text.ts';

export const bits = (value: string): string => `${value.length}'b${value}`;

export function declared({ name, range }: Port): string {
  return range ? `[${range.left}:${range.right}] ${name}` : name;
}

export function sliceText(slice: Slice): string {
  const range = sliceRange(slice);
  if (!range) return slice.port.name;
  return `${slice.port.name}[${range.left}${slice.width > 1 ? `:${range.right}` : ''}]`;
}

function withoutLint(warning: string, lines: readonly string[]): string[] {
  return [`// verilator lint_off ${warning}`, ...lines, `// verilator lint_on ${warning}`];
}

/** Declarations of ports or their likes. Verilator dislikes ascending ranges, but they are the designer's choice. */
export function declarations(ports: readonly Port[], lines: string[]): string[] {
  return ports.some(({ range }) => range && range.left < range.right) ? withoutLint('LITENDIAN', lines) : lines;
}

/** `module TOP`, excused from Verilator's wish for a file of that name where the file's name is no legal one. */
export function moduleLine(line: string, top: string, fileName: string): string[] {
  return top === fileName && !/__|\$|.{100}/.test(top) ? [line] : withoutLint('DECLFILENAME', [line]);
}

/** A whole file: the unit's module around the blocks of its body. */
export function moduleText(
  unit: Unit,
  latency: 0 | 1,
  summary: string,
  outputKind: 'wire' | 'reg',
  body: string[][],
): string {
  const ports = unit.ports.map(
    (port) => `${port.direction} ${port.direction === 'input' ? 'wire' : outputKind} ${declared(port)}`,
  );
  return fileText(
    headerLines(unit, latency, summary).map((line) => `// ${line}`),
    [
      ...moduleLine(`module ${unit.top} (`, unit.top, unit.fileName),
      ...indent(declarations(unit.ports, separated(ports, ','))),
      ');',
      ...indent(paragraphs(...body)),
      'endmodule',
    ],
  );
}

export function clockedBlock(
  { clocking, clock, reset, enable }: Controls,
  onReset: string[],
  onStep: string[],
): string[] {
  const step = `${enable ? `if (${enable}) ` : ''}begin`;
  if (reset === undefined) return [`always @(posedge ${clock}) ${step}`, ...indent(onStep), 'end'];
  const high = clocking.resetLevel === 'high';
  const resetEdge = clocking.reset === 'async' ? ` or ${high ? 'posedge' : 'negedge'} ${reset}` : '';
  return [
    `always @(posedge ${clock}${resetEdge}) begin`,
    `  if (${high ? '' : '!'}${reset}) begin`,
    ...indent(onReset, 2),
    `  end else ${step}`,
    ...indent(onStep, 2),
    '  end',
    'end',
  ];
}

/** Lint tools know a wire named `unused` as the place for signals that are left unread on purpose. */
export function unusedSink(scope: Scope, nets: readonly string[]): string[] {
  if (nets.length === 0) return [];
  return ['// Nothing depends on these.', ...wrap(`wire ${scope.fresh('unused')} = &{1'b0, ${nets.join(', ')}};`)];
}
