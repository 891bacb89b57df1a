// Turns a scheme into a machine without a stack, by giving each call a copy of its module.
import { type Diagnostic, InputError } from '../formats/diagnostic.ts';
import { quoted } from '../formats/findings.ts';
import type { Machine, Transition } from '../machine/machine.ts';
import { findRecursion } from './checks.ts';
import { type Draft, resolveJumps } from './drafts.ts';
import { markScheme } from './marking.ts';
import { schemeError, schemeProblem } from './problems.ts';
import { isTailCall, MAIN, type Marking, type Scheme, type SchemePlace } from './scheme.ts';

const MAX_FLAT_NODES = 100_000;
const MAX_FLAT_ROWS = 1_000_000;
const USE_A_STACK = "build it with 'fsmforge synth' and --structure auto, two-stack, code-converter or return-stack";

/** What needs a stack machine, if anything does. A scheme without it may still be too large to flatten. */
export function flatteningObstacle(scheme: Scheme): Diagnostic | undefined {
  const obstacle = (place: SchemePlace | undefined, cause: string): Diagnostic =>
    schemeProblem(scheme, place, 'needs-stack', `${cause}, so the scheme has no flat state table`, USE_A_STACK);
  const recursion = findRecursion(scheme);
  if (recursion) return obstacle(recursion.place, `this call is recursive (${recursion.names})`);
  const virtual = scheme.virtuals.at(0);
  if (virtual) return obstacle(virtual.place, `${quoted(virtual.name)} is virtual`);
  const reloadable = scheme.modules.find((module) => module.reloadable);
  return reloadable && obstacle(reloadable.place, `${quoted(reloadable.name)} is reloadable`);
}

/** Where a copy of a module goes on after its End: at one of `next` in the copy that called it. */
interface Return {
  readonly id: number;
  readonly to?: { readonly outer: Return; readonly module: number; readonly next: readonly number[] };
}

/** One slot for each node of each copy. Calls that go on in the same way share a copy. */
function inlineCalls(scheme: Scheme): Draft[] {
  const returns = new Map<string, Return>();
  const slots = new Map<string, number>();
  const pending: { copy: Return; module: number; index: number }[] = [];
  const slotOf = (copy: Return, module: number, index: number): number => {
    const key = `${copy.id} ${module} ${index}`;
    const slot = slots.get(key) ?? pending.push({ copy, module, index }) - 1;
    slots.set(key, slot);
    return slot;
  };
  const returnTo = (outer: Return, module: number, next: readonly number[]): Return => {
    if (isTailCall(scheme.modules[module], next)) return outer;
    const key = `${outer.id} ${module} ${next.join()}`;
    const known = returns.get(key) ?? { id: returns.size + 1, to: { outer, module, next } };
    returns.set(key, known);
    return known;
  };

  slotOf({ id: 0 }, MAIN, scheme.modules[MAIN].entry);
  const drafts: Draft[] = [];
  for (const { copy, module, index } of pending) {
    const { nodes, name } = scheme.modules[module];
    const node = nodes[index];
    if (pending.length > MAX_FLAT_NODES)
      throw schemeError(
        scheme,
        node.place,
        'too-large',
        `the flattened scheme passes ${MAX_FLAT_NODES} nodes here`,
        USE_A_STACK,
      );
    if (node.kind === 'call') {
      const callee = node.callee.index;
      drafts.push({
        kind: 'jump',
        next: [slotOf(returnTo(copy, module, node.next), callee, scheme.modules[callee].entry)],
      });
    } else if (node.kind === 'end' && copy.to)
      drafts.push({ kind: 'jump', next: [slotOf(copy.to.outer, copy.to.module, copy.to.next[node.value])] });
    else {
      const label = node.label === undefined ? name : `${name}_${node.label}`;
      drafts.push({ ...node, label, next: node.next.map((next) => slotOf(copy, module, next)) });
    }
  }
  return drafts;
}

/** Under Mealy marking, the machine has the reference timing: one operation in every cycle. */
export function flattenScheme(scheme: Scheme, marking: Marking = 'mealy'): Machine {
  const obstacle = flatteningObstacle(scheme);
  if (obstacle) throw new InputError([obstacle]);
  const { name, file, inputs, outputs, restOutputs, pinout } = scheme;
  const { nodes } = resolveJumps(file, inlineCalls(scheme), 0);
  const { states } = markScheme({ ...scheme, modules: [{ name, kind: 'module', entry: 0, nodes }] }, marking);
  // A machine's places all lie in its own file.
  const placeOf = (node: number): Pick<Transition, 'place'> => {
    const { place } = nodes[node];
    return place?.file === file ? { place: { line: place.line, column: place.column } } : {};
  };
  const transitions: Transition[] = [];
  states.forEach(({ moves, node }, from) => {
    for (const { when: cover, outputs, action, operation } of moves)
      if (action.kind === 'goto')
        for (const when of cover)
          transitions.push({ from, when, to: action.state, outputs, ...placeOf(operation ?? node) });
    if (transitions.length > MAX_FLAT_ROWS)
      throw schemeError(
        scheme,
        nodes[node].place,
        'too-large',
        `the flattened scheme passes ${MAX_FLAT_ROWS} rows here`,
        USE_A_STACK,
      );
  });
  return {
    name,
    file,
    inputs,
    outputs,
    outputDefaults: restOutputs,
    ...(pinout && { pinout }),
    states: states.map(({ node }, state) => ({ name: `${nodes[node].label}_${state}`, ...placeOf(node) })),
    reset: 0,
    transitions,
  };
}
