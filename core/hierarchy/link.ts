// From the modules as they are written to those that run: the main one first, and exceptions as plain nodes.
import { quoted } from '../formats/findings.ts';
import type { Cover } from '../logic/cover.ts';
import { callGraph } from './call-graph.ts';
import type { Modules } from './checks.ts';
import { reachedFrom } from './graph.ts';
import { schemeError } from './problems.ts';
import type { Callee, Module, Scheme, SchemeNode, SchemePlace } from './scheme.ts';

export interface Handler {
  readonly module: number;
  /** The inputs that raise its exception, and none of a handler before it. */
  readonly when: Cover;
  readonly text: string;
  readonly place: SchemePlace;
}

export interface Exceptions {
  readonly handlers: readonly Handler[];
  /** The inputs that raise none. */
  readonly calm: Cover;
}

/** After each operation, a condition that calls a handler and then goes on to where the operation led. */
function interruptible(written: readonly SchemeNode[], { handlers, calm }: Exceptions): SchemeNode[] {
  const nodes = [...written];
  const branches = [...handlers.map(({ when, text }) => ({ when, text })), { when: calm, text: 'else' }];
  const role = 'exception';
  const polls = new Map<number, number>();
  const addPoll = (resume: number): number => {
    const calls = handlers.map(({ module: index, text, place }) => {
      return nodes.push({ kind: 'call', role, callee: { kind: 'module', index }, next: [resume], text, place }) - 1;
    });
    const { place } = handlers[0];
    return nodes.push({ kind: 'condition', role, branches, next: [...calls, resume], text: role, place }) - 1;
  };
  written.forEach((node, index) => {
    if (node.kind !== 'operation') return;
    const poll = polls.get(node.next[0]) ?? addPoll(node.next[0]);
    polls.set(node.next[0], poll);
    nodes[index] = { ...node, next: [poll] };
  });
  return nodes;
}

/** Nothing interrupts a handler, so a module that runs both inside and outside one gets a copy for the inside. */
export function linkModules(
  written: Modules,
  main: number,
  exceptions: Exceptions,
): Pick<Scheme, 'modules' | 'virtuals'> {
  const { callees } = callGraph(written);
  const handlers = exceptions.handlers.map(({ module }) => module);
  const [outside, inside] = [[main], handlers].map((roots) => reachedFrom(roots, (module) => callees[module]));
  const outsideNumbers = new Map([...outside].map((module, i) => [module, i]));
  const insideNumbers = new Map([...inside].map((module, i) => [module, outside.size + i]));
  const names = new Set(written.modules.map(({ name }) => name));

  const virtuals: Scheme['virtuals'][number][] = [];
  const virtualNumbers = new Map<number, { index: number; isInside: boolean }>();
  const refuseShared = (name: string, place: SchemePlace | undefined): never => {
    const message = `${quoted(name)} can be changed while the machine runs, so it cannot run both inside and outside a handler`;
    throw schemeError(written, place, 'shared-with-handler', message, 'give the handler a module of its own');
  };
  const numberOf = (module: number, isInside: boolean): number =>
    (isInside ? insideNumbers : outsideNumbers).get(module) ?? -1;
  const relink = (callee: Callee, isInside: boolean): Callee => {
    if (callee.kind === 'module') return { kind: 'module', index: numberOf(callee.index, isInside) };
    const virtual = written.virtuals[callee.index];
    let known = virtualNumbers.get(callee.index);
    if (!known) {
      const versions = virtual.versions.map(({ name, module }) => ({ name, module: numberOf(module, isInside) }));
      known = { index: virtuals.push({ ...virtual, versions }) - 1, isInside };
      virtualNumbers.set(callee.index, known);
    }
    if (known.isInside !== isInside) refuseShared(virtual.name, virtual.place);
    return { kind: 'virtual', index: known.index };
  };
  const linkedExceptions = {
    ...exceptions,
    handlers: exceptions.handlers.map((handler) => ({ ...handler, module: numberOf(handler.module, true) })),
  };
  const link = (index: number, isInside: boolean): Module => {
    const module = written.modules[index];
    const nodes = module.nodes.map((node) =>
      node.kind === 'call' ? { ...node, callee: relink(node.callee, isInside) } : node,
    );
    if (!isInside) return { ...module, nodes: handlers.length > 0 ? interruptible(nodes, linkedExceptions) : nodes };
    if (!outside.has(index)) return { ...module, nodes };
    if (module.reloadable) refuseShared(module.name, module.place);
    let name = `${module.name}.in_handler`;
    while (names.has(name)) name += '_';
    return { ...module, name, nodes };
  };
  const modules = [
    ...[...outside].map((index) => link(index, false)),
    ...[...inside].map((index) => link(index, true)),
  ];
  return { modules, virtuals };
}
