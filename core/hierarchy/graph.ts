// Walks over graphs of numbered vertices. None recurses, since a chain may be very long.

export type Successors = (vertex: number) => readonly number[];

/** The roots and all that they lead to, in breadth-first order. */
export function reachedFrom(roots: Iterable<number>, successors: Successors): Set<number> {
  const found = new Set(roots);
  for (const vertex of found) for (const next of successors(vertex)) found.add(next);
  return found;
}

export interface DepthFirst {
  /** Each vertex after all that it leads to, but for the edges that close a loop. */
  readonly postOrder: readonly number[];
  /** The first loop found, in the order of its edges. */
  readonly loop?: readonly number[];
}

export function depthFirst(roots: Iterable<number>, successors: Successors): DepthFirst {
  const isOpen = new Map<number, boolean>();
  const postOrder: number[] = [];
  const path: { vertex: number; ahead: Iterator<number, undefined> }[] = [];
  let loop: number[] | undefined;
  const enter = (vertex: number): void => {
    isOpen.set(vertex, true);
    path.push({ vertex, ahead: successors(vertex).values() });
  };
  for (const root of roots) {
    if (!isOpen.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.ahead.next().value;
      if (next === undefined) {
        isOpen.set(top.vertex, false);
        postOrder.push(top.vertex);
        path.pop();
      } else if (!isOpen.has(next)) enter(next);
      else if (isOpen.get(next))
        loop ??= path.slice(path.findIndex(({ vertex }) => vertex === next)).map(({ vertex }) => vertex);
    }
  }
  return { postOrder, loop };
}
