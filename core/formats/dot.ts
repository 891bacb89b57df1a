import { mergeCover } from '../logic/cover.ts';
import type { Cube } from '../logic/cube.ts';
import { ANY_STATE, columnCount, type Machine, rowsByState, type Transition } from '../machine/machine.ts';
import { describeCondition, describeOutputs } from './condition.ts';

const MAX_LABEL_LINES = 12;

/** Graphviz reads backslash escapes and HTML entities inside quotes. */
export function quote(lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replace(/&(?=#?\w+;)/g, '&amp;')).join('\\n')}"`;
}

export function digraph(name: string, lines: readonly string[]): string {
  return `digraph ${quote([name])} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

function groupRows<Key>(rows: readonly Transition[], keyOf: (row: Transition) => Key): Map<Key, Transition[]> {
  const groups = new Map<Key, Transition[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return groups;
}

/** The outputs on which all the rows agree: a state's Moore outputs. */
function commonOutputs(rows: readonly Transition[], width: number): Cube {
  const agreed = (column: number): string => {
    // A row without a next state speaks only for the outputs that it sets.
    const speaking = rows.filter(({ to, outputs }) => to !== ANY_STATE || outputs[column] !== '-');
    const value = speaking[0]?.outputs[column] ?? '-';
    return speaking.every(({ outputs }) => outputs[column] === value) ? value : '-';
  };
  return Array.from({ length: width }, (_, column) => agreed(column)).join('');
}

/** The assignments of a cube, less those in `known` and those that only repeat a default. */
function notableOutputs(machine: Machine, outputs: Cube, known: Cube): string[] {
  const defaults = new Set(describeOutputs(machine.outputDefaults ?? '', machine.outputs));
  const said = new Set(describeOutputs(known, machine.outputs));
  return describeOutputs(outputs, machine.outputs).filter((text) => !defaults.has(text) && !said.has(text));
}

function edgeLabel(machine: Machine, rows: readonly Transition[], known: Cube): string[] {
  const byEffect = groupRows(rows, ({ outputs }) => notableOutputs(machine, outputs, known).join(', '));
  const lines = [...byEffect].flatMap(([effect, group]) =>
    mergeCover(group.map(({ when }) => when)).map(
      (cube) => describeCondition([cube], machine.inputs) + (effect && ` / ${effect}`),
    ),
  );
  if (lines.length <= MAX_LABEL_LINES) return lines;
  return [...lines.slice(0, MAX_LABEL_LINES - 1), `(${lines.length - MAX_LABEL_LINES + 1} more)`];
}

/** A state diagram for Graphviz: Moore outputs in the states, `condition / outputs` on the edges. */
export function writeDot(machine: Machine): string {
  const width = columnCount(machine.outputs);
  const moore = rowsByState(machine).map((rows) => commonOutputs(rows, width));
  const lines = machine.states.map(
    ({ name }, state) => `s${state} [label=${quote([name, ...notableOutputs(machine, moore[state], '')])}];`,
  );
  lines.push('reset [shape=point];', `reset -> s${machine.reset};`);
  for (const [from, rows] of groupRows(machine.transitions, (row) => row.from)) {
    const tail = from === ANY_STATE ? 'every' : `s${from}`;
    if (from === ANY_STATE) lines.push('every [label="every state", style="rounded,dashed"];');
    for (const [to, group] of groupRows(rows, (row) => row.to)) {
      const known = moore[from] ?? '';
      const shown = group.filter(
        ({ outputs }) => to !== ANY_STATE || notableOutputs(machine, outputs, known).length > 0,
      );
      if (shown.length === 0) continue;
      const label = quote(edgeLabel(machine, shown, known));
      // Rows that give no next state only drive outputs: a dashed loop without an arrow.
      lines.push(
        to === ANY_STATE
          ? `${tail} -> ${tail} [label=${label}, style=dashed, dir=none];`
          : `${tail} -> s${to} [label=${label}];`,
      );
    }
  }
  const style = ['node [shape=box, style=rounded, fontname="Helvetica"];', 'edge [fontname="Helvetica", fontsize=10];'];
  return digraph(machine.name, [...style, ...lines]);
}
