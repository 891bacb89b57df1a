import { group as groupBy } from 'd3';
import { describeCondition, describeOutputs, splitByPort } from '../../../core/formats/condition.ts';
import type { Rule } from '../../../core/formats/edit/editor.ts';
import { mergeCover } from '../../../core/logic/cover.ts';
import type { Cube } from '../../../core/logic/cube.ts';
import {
  ANY_STATE,
  columnCount,
  columnsOf,
  type Machine,
  type Port,
  reachableStates,
  rowsByState,
  type Transition,
} from '../../../core/machine/machine.ts';

export interface GraphNode {
  /** Absent in the node that stands for every state. */
  readonly state?: string;
  readonly isReset: boolean;
  readonly isUnreachable: boolean;
  /** Its Moore outputs. */
  readonly outputs: readonly string[];
  /** When it stays. */
  readonly loop: readonly string[];
}

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly string[];
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly reset: number;
}

/** From this many states up, an edge that they all have is drawn once. */
const FOLDED_STATES = 5;
const MOST_BITS_SPELT = 12;

/** The values that a state's outputs have whatever the inputs are. A row that leaves one free does not object. */
function mooreOutputs(rows: readonly Transition[], width: number): Cube {
  const values = Array.from({ length: width }, (_, column) => {
    const [low, high] = ['0', '1'].map((value) => rows.some(({ outputs }) => outputs[column] === value));
    return low === high ? '-' : low ? '0' : '1';
  });
  return values.join('');
}

/** A wide bus would be cut short before it said anything, so only its high bits are named. */
function describePort(port: Port, bits: Cube): string[] {
  if (bits.replace(/^-+|-+$/g, '').length <= MOST_BITS_SPELT) return describeOutputs(bits, [port]);
  const high = columnsOf([port]).filter((_, i) => bits[i] === '1');
  return [`${port.name} high: ${high.map(({ bit }) => bit).join(' ') || 'none'}`];
}

/** Assignments, less those that only repeat what a `.fsm` file gives anyway. */
function notable(machine: Machine, outputs: Cube): string[] {
  const usual = splitByPort(machine.outputDefaults?.replaceAll('-', '0') ?? '', machine.outputs);
  return splitByPort(outputs, machine.outputs).flatMap(({ port, bits }, i) =>
    bits === usual[i].bits ? [] : describePort(port, bits),
  );
}

const caption = (condition: string, outputs: readonly string[]): string =>
  (condition || 'always') + (outputs.length > 0 ? ` / ${outputs.join(', ')}` : '');

/** Rules in their author's words; the rows of a table, merged where they can be. */
function wording(machine: Machine, rules: readonly Rule[], moore: Cube): string[] {
  const rows = rules.flatMap(({ row }) => row ?? []);
  if (rows.length === 0) return rules.map((rule) => caption(rule.wording, rule.outputs));
  const mealy = ({ outputs }: Transition): Cube =>
    outputs.replace(/./g, (bit, i: number) => (bit === moore[i] ? '-' : bit));
  return [...groupBy(rows, mealy)].flatMap(([outputs, group]) =>
    mergeCover(group.map(({ when }) => when)).map((cube) =>
      caption(/[01]/.test(cube) ? describeCondition([cube], machine.inputs) : '', notable(machine, outputs)),
    ),
  );
}

/** A rule that all the states repeat becomes one for every state; it shows outputs only if they are the same in all. */
function foldShared(rules: readonly Rule[], states: number): readonly Rule[] {
  if (states < FOLDED_STATES) return rules;
  return [...groupBy(rules, (rule) => JSON.stringify([rule.to, rule.wording])).values()].flatMap((same) => {
    const [first] = same;
    const owners = new Set(same.flatMap(({ from }) => from ?? []));
    // What an `else` means differs from state to state.
    if (owners.size < states || first.wording !== first.condition) return same;
    if (same.every(({ outputs }) => outputs.join() === first.outputs.join())) return { ...first, from: undefined };
    const row = first.row && { ...first.row, outputs: '-'.repeat(first.row.outputs.length) };
    return { ...first, from: undefined, outputs: [], row };
  });
}

export function buildGraph(machine: Machine, rules: readonly Rule[]): Graph {
  const every = machine.states.length;
  const indexes = new Map(machine.states.map(({ name }, index) => [name, index]));
  const fromOf = ({ from }: Rule): number => (from === undefined ? every : (indexes.get(from) ?? every));
  const toOf = (rule: Rule): number =>
    rule.to === 'stay' ? fromOf(rule) : rule.to === 'any' ? ANY_STATE : (indexes.get(rule.to.state) ?? ANY_STATE);
  const moore = rowsByState(machine).map((rows) => mooreOutputs(rows, columnCount(machine.outputs)));

  const edges = [...groupBy(foldShared(rules, every), fromOf)].flatMap(([from, own]) =>
    [...groupBy(own, toOf)]
      .filter(([to]) => to !== ANY_STATE)
      .map(([to, group]) => ({ from, to, lines: wording(machine, group, moore[from] ?? '') })),
  );

  const loops = new Map(edges.filter(({ from, to }) => from === to).map(({ from, lines }) => [from, lines]));
  const reachable = new Set(reachableStates(machine));
  const nodes: GraphNode[] = machine.states.map(({ name }, index) => ({
    state: name,
    isReset: index === machine.reset,
    isUnreachable: !reachable.has(index),
    outputs: notable(machine, moore[index]),
    loop: loops.get(index) ?? [],
  }));
  if (edges.some(({ from }) => from === every))
    nodes.push({ isReset: false, isUnreachable: false, outputs: [], loop: loops.get(every) ?? [] });
  return { nodes, edges: edges.filter(({ from, to }) => from !== to), reset: machine.reset };
}
