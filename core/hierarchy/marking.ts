// Gives a scheme its states.
import { type Cover, CoverTooLarge, intersectCovers, MAX_CUBES, uniteCovers } from '../logic/cover.ts';
import { columnCount } from '../machine/machine.ts';
import { depthFirst } from './graph.ts';
import { schemeError } from './problems.ts';
import type { Action, MarkedScheme, MarkedState, Marking, Module, Move, Scheme } from './scheme.ts';

export interface MarkingOptions {
  /**
   * As in the textbooks: each module has a silent state at its Begin, and each call a silent one to resume in; under
   * Moore marking each call and End is a state too. Otherwise these share a cycle with an operation where they can.
   */
  readonly textbook?: boolean;
}

/** For a node, the first nodes from it on that are no conditions, each with the inputs that lead there. */
function conditionExits(scheme: Scheme, { nodes }: Module): (node: number) => ReadonlyMap<number, Cover> {
  const everything = ['-'.repeat(columnCount(scheme.inputs))];
  const known = new Map<number, ReadonlyMap<number, Cover>>();
  const afterCondition = (index: number): readonly number[] =>
    nodes[index].kind === 'condition' ? nodes[index].next : [];
  const exitsOf = (start: number): Map<number, Cover> => {
    const exits = new Map<number, Cover>();
    const arriving = new Map<number, Cover[]>([[start, [everything]]]);
    for (const index of depthFirst([start], afterCondition).postOrder.toReversed()) {
      const node = nodes[index];
      const reached = uniteCovers(arriving.get(index) ?? []);
      if (reached.length === 0) continue;
      if (node.kind !== 'condition') exits.set(index, reached);
      else
        node.next.forEach((next, branch) => {
          const covers = arriving.get(next) ?? [];
          covers.push(intersectCovers(reached, node.branches[branch].when));
          arriving.set(next, covers);
        });
    }
    return exits;
  };
  return (start) => {
    try {
      const exits = known.get(start) ?? exitsOf(start);
      known.set(start, exits);
      return exits;
    } catch (error) {
      if (!(error instanceof CoverTooLarge)) throw error;
      const message = `the conditions from here on need over ${MAX_CUBES} rows in one state`;
      throw schemeError(scheme, nodes[start].place, 'too-complex', message, "put a 'nop' between some of them");
    }
  };
}

type Mark = Pick<MarkedState, 'node' | 'position'> & { readonly isBegin?: boolean };

/** A module's states, numbered from `first`; the first is its entry. */
function markModule(scheme: Scheme, module: number, first: number, marking: Marking, textbook: boolean): MarkedState[] {
  const { nodes, entry, name } = scheme.modules[module];
  const exitsFrom = conditionExits(scheme, scheme.modules[module]);
  const everything = ['-'.repeat(columnCount(scheme.inputs))];
  const marks: Mark[] = [];
  const numbers = new Map<string, number>();
  const stateOf = (mark: Mark): number => {
    const key = `${mark.position} ${mark.node} ${mark.isBegin}`;
    const state = numbers.get(key) ?? first + marks.push(mark) - 1;
    numbers.set(key, state);
    return state;
  };
  const ownsState = (node: number): boolean =>
    marking === 'moore' && (textbook ? nodes[node].kind !== 'condition' : nodes[node].kind === 'operation');
  const stateFor = (node: number): number => stateOf({ node, position: ownsState(node) ? 'at' : 'before' });

  /** The action of a call or an end; any other node must wait for the next cycle. */
  const actionOf = (index: number): Action => {
    const node = nodes[index];
    if (node.kind === 'end') return { kind: 'return', node: index, value: node.value };
    if (node.kind !== 'call') return { kind: 'goto', state: stateFor(index) };
    const resume =
      textbook || node.next.length > 1 ? stateOf({ node: index, position: 'after' }) : stateFor(node.next[0]);
    return { kind: 'call', node: index, callee: node.callee, resume };
  };
  const perform = (index: number): Omit<Move, 'when'> => {
    const node = nodes[index];
    if (node.kind !== 'operation') return { outputs: scheme.restOutputs, action: actionOf(index) };
    const [next] = node.next;
    const action: Action = textbook ? { kind: 'goto', state: stateFor(next) } : actionOf(next);
    return { operation: index, outputs: node.outputs, action };
  };
  const movesFrom = (start: number): Move[] =>
    [...exitsFrom(start)].map(([exit, when]) =>
      ownsState(exit)
        ? { when, outputs: scheme.restOutputs, action: { kind: 'goto', state: stateFor(exit) } }
        : { when, ...perform(exit) },
    );
  const movesOf = ({ node, position }: Mark): Move[] => {
    if (position === 'at') return [{ when: everything, ...perform(node) }];
    if (position === 'before') return movesFrom(node);
    const { next } = nodes[node];
    if (next.length === 1) return movesFrom(next[0]);
    return ([0, 1] as const).flatMap((returned) => movesFrom(next[returned]).map((move) => ({ ...move, returned })));
  };

  if (textbook) stateOf({ node: entry, position: 'before', isBegin: ownsState(entry) || undefined });
  else stateFor(entry);
  const states: MarkedState[] = [];
  // Making moves adds marks.
  for (const mark of marks) {
    const { node, position } = mark;
    states.push({ name: `${name}.a${states.length}`, module, node, position, moves: movesOf(mark) });
  }
  return states;
}

/**
 * Moore: a state at each operation, and a silent one where conditions must be read. Mealy: a state after each
 * operation, whose moves read the conditions and perform the next. Either way, no move reads a condition after its
 * operation, so a condition sees what every earlier operation did to a clocked datapath.
 */
export function markScheme(scheme: Scheme, marking: Marking, { textbook = false }: MarkingOptions = {}): MarkedScheme {
  const states: MarkedState[] = [];
  const entries = scheme.modules.map((_, module) => {
    const first = states.length;
    for (const state of markModule(scheme, module, first, marking, textbook)) states.push(state);
    return first;
  });
  return { scheme, marking, states, entries };
}
