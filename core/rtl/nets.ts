import type { Expr } from './expression.ts';
import type { Module } from './module.ts';

export interface Net {
  readonly name: string;
  readonly width: number;
  /** None if an instance drives it. */
  readonly text?: string;
}

/** Past this length an expression gets a wire of its own, so that lines stay readable and nesting shallow. */
const LONGEST_INLINE = 160;

export function rootsOf({ ports, wires, registers, memories }: Module): Expr[] {
  const updates = [...registers.flatMap((register) => register.updates), ...memories.flatMap(({ writes }) => writes)];
  return [
    ...[...wires, ...ports].map(({ value }) => value),
    ...updates.flatMap(({ when, value }) => [when, value]),
    ...memories.flatMap(({ writes }) => writes.map(({ address }) => address)),
    ...registers.map(({ init }) => init),
  ].filter((root) => root !== undefined);
}

/**
 * Spells a module's expressions in one language. One that is shared, long, or has bits taken from it becomes a wire;
 * the others stand where they are used.
 */
export function spell(
  module: Module,
  syntax: (expression: Expr, operands: readonly string[]) => string,
): { nets: Net[]; textOf(expression: Expr): string } {
  const driven = new Set(module.instances.flatMap(({ pins }) => [...pins.values()].map((pin) => syntax(pin, []))));
  const loose = module.wires.find(({ name, value }) => !value && !driven.has(name));
  if (loose) throw new Error(`nothing drives ${loose.name}`);

  const roots = rootsOf(module);
  const uses = new Map<Expr, number>();
  const indexed = new Set<Expr>();
  const order: Expr[] = [];
  const path = [{ expression: undefined as Expr | undefined, waiting: [...roots].reverse() }];
  while (path.length > 0) {
    const { expression, waiting } = path[path.length - 1];
    const next = waiting.pop();
    if (!next) {
      if (expression) order.push(expression);
      path.pop();
      continue;
    }
    if (!uses.has(next)) path.push({ expression: next, waiting: [...next.operands].reverse() });
    uses.set(next, (uses.get(next) ?? 0) + 1);
    if (next.node.op === 'slice' || next.node.op === 'at') indexed.add(next.operands[0]);
  }

  const taken = new Set(
    [...module.ports, ...module.wires, ...module.registers, ...module.memories, ...module.instances].map(({ name }) =>
      name.toLowerCase(),
    ),
  );
  const nets: Net[] = [];
  const texts = new Map<Expr, string>();
  const textOf = (expression: Expr): string => texts.get(expression) ?? '';
  let serial = 0;
  for (const expression of order) {
    const { node, width, operands } = expression;
    let text = syntax(expression, operands.map(textOf));
    const isPlain = node.op === 'constant' || node.op === 'slice';
    const isShared = !isPlain && ((uses.get(expression) ?? 0) > 1 || text.length > LONGEST_INLINE);
    if (node.op !== 'signal' && (isShared || indexed.has(expression))) {
      while (taken.has(`n${++serial}`));
      nets.push({ name: `n${serial}`, width, text });
      text = `n${serial}`;
    }
    texts.set(expression, text);
  }
  const wires = module.wires.map(({ name, width, value }) => ({ name, width, text: value && textOf(value) }));
  return { nets: [...wires, ...nets], textOf };
}
