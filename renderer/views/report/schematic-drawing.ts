import { tag, type Markup, type Tag } from '../../export/markup.ts';
import { PRINT_PALETTE, type Drawing, type Palette } from '../../export/svg.ts';
import type { Netlist } from './netlist.ts';
import {
  LUT_HEADER,
  MARGIN,
  memoryLines,
  pinOffset,
  shortened,
  type Part,
  type Schematic,
  type Wire,
} from './schematic-layout.ts';

const CRITICAL_WIDTH = 3;

export function wireShape(wires: readonly Wire[], stroke: string, width: number, opacity = 1): Tag {
  const d = [...new Set(wires.flatMap(({ pieces }) => pieces))].join('');
  return tag('path', { d, fill: 'none', stroke, 'stroke-width': width, 'stroke-opacity': opacity });
}

/** The caption, the levels and the wires. */
export function backgroundShapes(netlist: Netlist, schematic: Schematic, palette: Palette): Markup[] {
  const { criticalPath, criticalEnd } = netlist;
  const critical = schematic.wires.filter(
    ({ signal, to }) =>
      to === criticalEnd || (typeof to === 'number' && criticalPath[criticalPath.indexOf(to) - 1] === signal),
  );
  const note = (x: number, y: number, text: string, anchor?: string): Tag =>
    tag('text', { x, y, 'font-size': 11, fill: palette.muted, 'text-anchor': anchor }, text);
  return [
    tag('text', { x: MARGIN, y: 20, 'font-size': 12, 'font-weight': 600, fill: palette.text }, schematic.caption),
    ...(critical.length > 0
      ? [
          tag('path', { d: `M${MARGIN} 33h20`, stroke: palette.critical, 'stroke-width': CRITICAL_WIDTH }),
          note(MARGIN + 26, 37, 'critical path'),
        ]
      : []),
    ...schematic.levels.map(({ level, x }) => note(x, 58, `level ${level}`, 'middle')),
    wireShape(schematic.wires, palette.muted, 1, 0.5),
    wireShape(critical, palette.critical, CRITICAL_WIDTH),
  ];
}

/** A LUT is a box that names its pins, a port a pointed flag, a register a box with a clock notch, a memory a barred box. */
export function partShape(netlist: Netlist, part: Part, palette: Palette): Tag {
  const { kind, name, signal, endpoint, memory, x, y, width, height } = part;
  const { criticalEnd, criticalPath } = netlist;
  const isOnPath = endpoint ? endpoint === criticalEnd : criticalPath.includes(signal);
  const critical = memory ? memory === criticalEnd?.address?.memory : isOnPath;
  const stroke = critical ? palette.critical : palette.muted;
  const outline = { class: 'outline', fill: palette.box, stroke, 'stroke-width': critical ? 2.5 : 1 };
  const label = (left: number, weight?: number): Tag =>
    tag('text', { x: left, y: 14, 'font-weight': weight, fill: palette.text }, shortened(name));
  const lines = (texts: readonly string[]): Tag[] => [
    tag('path', { d: `M2 ${LUT_HEADER - 1}h${width - 4}`, stroke: palette.grid }),
    label(6, 700),
    ...texts.map((text, pin) => tag('text', { x: 6, y: pinOffset(pin) + 4, fill: palette.muted }, shortened(text))),
  ];
  const shapes: Record<Part['kind'], () => Tag[]> = {
    lut: () => [
      tag('rect', { width, height, rx: 4, ...outline }),
      ...lines(netlist.fanins(signal).map((fanin) => netlist.names[fanin])),
    ],
    memory: () => [
      tag('rect', { width, height, ...outline }),
      tag('path', { d: `M${width - 4} 0v${height}m-3 0V0`, stroke }),
      ...lines(memory ? memoryLines(netlist, memory) : []),
    ],
    port: () => [tag('path', { d: `M0 0H${width - 8}l8 ${height / 2}l-8 ${height / 2}H0Z`, ...outline }), label(6)],
    register: () => [
      tag('rect', { width, height, ...outline }),
      tag('path', { d: `M0 ${height - 9}l6 4l-6 4`, fill: 'none', stroke }),
      label(11),
    ],
  };
  return tag('g', { transform: `translate(${x} ${y})`, 'font-family': palette.mono, 'font-size': 10.5 }, [
    tag('title', {}, name),
    ...shapes[kind](),
  ]);
}

export function schematicDrawing(netlist: Netlist, schematic: Schematic, name: string): Drawing {
  return {
    title: `Schematic of ${name}`,
    width: schematic.width,
    height: schematic.height,
    shapes: [
      ...backgroundShapes(netlist, schematic, PRINT_PALETTE),
      ...schematic.parts.map((part) => partShape(netlist, part, PRINT_PALETTE)),
    ],
  };
}
