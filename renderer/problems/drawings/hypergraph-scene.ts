import type { Formula } from '../../../core/solvers/formula.ts';
import { isTrue, literalsOf, trueLiterals, type Values } from './clauses.ts';
import { HUB_RADIUS, type HypergraphLayout } from './hypergraph-layout.ts';
import { BLUE, GREEN, ORANGE, RED } from './scene.ts';
import type { LegendEntry, Link, Mark, Scene, SceneNode, Stroke } from './scene.ts';

/** A variable is its own key, so clauses take the negative ones. This also turns a key back into its clause. */
export const clauseKey = (clause: number): number => -1 - clause;

const polarities = (width: number, opacity: number): Record<'positive' | 'negated', Stroke> => ({
  positive: { tone: BLUE, width, opacity },
  negated: { tone: ORANGE, dashed: true, width, opacity },
});
const [PLAIN, TRUE, FALSE] = [polarities(1.1, 0.7), polarities(2, 0.8), polarities(0.7, 0.45)];
const CLAUSE: Mark = { shape: 'circle', radius: HUB_RADIUS };
const SATISFIED: Mark = { ...CLAUSE, tone: GREEN };
const BROKEN: Mark = { shape: 'square', radius: HUB_RADIUS, tone: RED };

function variableMark(value: boolean | undefined, text?: string): Mark {
  return { shape: 'pill', radius: 10, text, tone: value ? BLUE : undefined, heavy: value };
}

function legendOf(hasModel: boolean, hasBroken: boolean): LegendEntry[] {
  const literals = [
    { label: 'Positive', stroke: PLAIN.positive },
    { label: 'Negated', stroke: PLAIN.negated },
  ];
  if (!hasModel)
    return [{ label: 'Variable', mark: variableMark(undefined) }, { label: 'Clause', mark: CLAUSE }, ...literals];
  return [
    { label: 'Variable at 1', mark: variableMark(true) },
    { label: 'Variable at 0', mark: variableMark(false) },
    { label: 'Satisfied clause', mark: SATISFIED },
    ...(hasBroken ? [{ label: 'Unsatisfied clause', mark: BROKEN }] : []),
    ...literals,
    { label: 'Thick: satisfies its clause', stroke: { width: 2.5 } },
  ];
}

export function hypergraphScene(formula: Formula, layout: HypergraphLayout, values?: Values): Scene {
  const { width, height, points } = layout;
  const variables = new Map(
    layout.variables.map((key, place): [number, SceneNode] => [
      key,
      { key, ...points[place], mark: variableMark(values?.(key), `x${key}`) },
    ]),
  );
  const links: Link[] = [];
  const hubs = layout.clauses.map((clause, place): SceneNode => {
    const mark = !values ? CLAUSE : trueLiterals(formula, clause, values).length > 0 ? SATISFIED : BROKEN;
    const from = { key: clauseKey(clause), ...points[variables.size + place], mark };
    for (const literal of new Set(literalsOf(formula, clause))) {
      const to = variables.get(Math.abs(literal));
      const strokes = !values ? PLAIN : isTrue(literal, values) ? TRUE : FALSE;
      if (to) links.push({ from, to, stroke: literal > 0 ? strokes.positive : strokes.negated });
    }
    return from;
  });
  const hasBroken = hubs.some(({ mark }) => mark === BROKEN);
  return {
    title: 'Clause hypergraph',
    width,
    height,
    nodes: [...variables.values(), ...hubs],
    links,
    legend: legendOf(values !== undefined, hasBroken),
    linksOf(key) {
      const own = new Set(links.filter(({ from, to }) => from.key === key || to.key === key).map(({ from }) => from));
      return links.filter(({ from }) => own.has(from));
    },
  };
}
