// A scheme as flow-charts: what to draw, but not where.
import type { MarkedScheme, Module, Scheme, SchemeNode, SchemePlace } from './scheme.ts';

/** The index of a chart's Begin, which is no node of the module. */
export const BEGIN = -1;

export interface ChartNode {
  /** Its index in the module, or `BEGIN`. */
  readonly node: number;
  readonly shape: 'begin' | 'end' | 'operation' | 'condition' | 'multi-way' | 'call' | 'virtual-call' | 'function';
  readonly text: string;
  readonly label?: string;
  readonly place?: SchemePlace;
  /** The states that are marked on it, on its way in or on its way out; `state` indexes those of the marked scheme. */
  readonly marks: readonly { state: number; text: string; position: 'at' | 'before' | 'after' }[];
}

export interface FlowChart {
  readonly module: number;
  readonly title: string;
  readonly nodes: readonly ChartNode[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly text: string }[];
}

function shapeOf(node: SchemeNode): ChartNode['shape'] {
  if (node.role === 'restart') return 'end';
  if (node.kind === 'condition')
    return node.branches.map(({ text }) => text).join() === '1,0' ? 'condition' : 'multi-way';
  if (node.kind !== 'call') return node.kind;
  if (new Set(node.next).size > 1) return 'function';
  return node.callee.kind === 'virtual' ? 'virtual-call' : 'call';
}

/** For each handler, what raises it. */
function triggersOf({ modules }: Scheme): Map<number, string> {
  return new Map(
    modules.flatMap(({ nodes }) =>
      nodes.flatMap((node) => (node.kind === 'call' && node.role ? [[node.callee.index, node.text] as const] : [])),
    ),
  );
}

/** The nodes that test for exceptions are not drawn; this is the node that stands for one. */
function drawnNode({ nodes }: Module, index: number): number {
  const { role, next } = nodes[index];
  return role === 'exception' ? next[next.length - 1] : index;
}

function edgesOf(module: Module, from: number): FlowChart['edges'] {
  const node = module.nodes[from];
  if (node.role) return [];
  const next = node.kind === 'call' ? [...new Set(node.next)] : node.next;
  const textOf = (way: number): string =>
    node.kind === 'condition' ? node.branches[way].text : next.length > 1 ? String(way) : '';
  return next.map((to, way) => ({ from, to: drawnNode(module, to), text: textOf(way) }));
}

/** One chart for each module, with the marks of `marked` if it is given. */
export function flowCharts(scheme: Scheme, marked?: MarkedScheme): FlowChart[] {
  const marks = scheme.modules.map(({ nodes }) => nodes.map((): ChartNode['marks'][number][] => []));
  marked?.states.forEach(({ module, node, position }, state) => {
    const drawn = drawnNode(scheme.modules[module], node);
    const text = `a${state - marked.entries[module]}`;
    marks[module][drawn].push({ state, text, position: drawn === node ? position : 'before' });
  });
  const triggers = triggersOf(scheme);
  return scheme.modules.map((module, index) => {
    const { name, kind, reloadable, nodes, entry, place } = module;
    const trigger = triggers.has(index) ? ` on ${triggers.get(index)}` : '';
    const drawn = nodes.flatMap((each, node): ChartNode[] => {
      const { text, label, place, role } = each;
      const optional = { ...(label !== undefined && { label }), ...(place && { place }) };
      return role === 'exception' ? [] : [{ node, shape: shapeOf(each), text, ...optional, marks: marks[index][node] }];
    });
    return {
      module: index,
      title: `${reloadable ? 'reloadable ' : ''}${kind} ${name}${trigger}`,
      nodes: [{ node: BEGIN, shape: 'begin', text: 'Begin', ...(place && { place }), marks: [] }, ...drawn],
      edges: [{ from: BEGIN, to: entry, text: '' }, ...nodes.flatMap((_, from) => edgesOf(module, from))],
    };
  });
}
