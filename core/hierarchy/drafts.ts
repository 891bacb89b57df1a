// A graph under construction, in which a slot may only point to another.
import { schemeError } from './problems.ts';
import type { SchemeNode, SchemePlace } from './scheme.ts';

export type Draft =
  | SchemeNode
  | { readonly kind: 'jump'; readonly next: readonly number[]; readonly label?: string; readonly place?: SchemePlace };

export const ADD_AN_OPERATION = "put an operation in it, if only 'nop'; 'wait CONDITION' waits for an input";

/** The nodes that `entry` leads to, itself first, with the jumps taken out. A jump's label passes to its node. */
export function resolveJumps(
  file: string,
  drafts: readonly Draft[],
  entry: number,
): { nodes: SchemeNode[]; nodeOf: (slot: number) => number } {
  const numbers = new Map<number, number>();
  const found: SchemeNode[] = [];
  const labels = new Map<number, string>();
  const nodeOf = (first: number): number => {
    const passed = new Set<number>();
    let slot = first;
    while (!numbers.has(slot)) {
      const draft = drafts[slot];
      if (passed.has(slot))
        throw schemeError({ file }, draft.place, 'silent-loop', 'this loop holds no operation', ADD_AN_OPERATION);
      passed.add(slot);
      if (draft.kind === 'jump') [slot] = draft.next;
      else numbers.set(slot, found.push(draft) - 1);
    }
    const number = numbers.get(slot) ?? 0;
    for (const each of passed) {
      numbers.set(each, number);
      const { label } = drafts[each];
      if (label !== undefined) labels.set(number, label);
    }
    return number;
  };
  nodeOf(entry);
  const nodes: SchemeNode[] = [];
  for (const node of found) nodes.push({ ...node, next: node.next.map(nodeOf) });
  for (const [number, label] of labels) nodes[number] = { ...nodes[number], label };
  return { nodes, nodeOf };
}
