import type { Expr } from './expression.ts';
import { Module } from './module.ts';
import { rootsOf } from './nets.ts';

/** A guess from the description alone, to spare the tools a design that is far too large. */
export interface RtlSize {
  /** Each is a 4-input LUT and a register. */
  readonly cells: number;
  readonly memoryBits: number;
}

/** A LUT joins four signals, which is three gates of two inputs. */
const LUTS_PER_GATE = 1 / 3;

function lutsOf({ node, width, operands }: Expr): number {
  const varying = operands.filter((operand) => operand.node.op !== 'constant').length;
  switch (node.op) {
    case 'and':
    case 'or':
    case 'xor':
    case 'mux':
      return LUTS_PER_GATE * width * Math.max(0, varying - 1);
    case 'any':
    case 'all':
    case 'eq':
      return LUTS_PER_GATE * operands[0].width * varying;
    case 'add':
    case 'sub':
    case 'lt':
    case 'at':
    case 'shl':
      return operands[0].width * Math.min(1, varying);
    default:
      return 0;
  }
}

export function estimateSize(module: Module): RtlSize {
  const expressions = new Set(rootsOf(module));
  let luts = 0;
  for (const expression of expressions) {
    luts += lutsOf(expression);
    for (const operand of expression.operands) expressions.add(operand);
  }
  let registerBits = 0;
  for (const { width, updates } of module.registers) {
    if (updates[0]?.value.node.op !== 'word') registerBits += width;
    luts +=
      2 * LUTS_PER_GATE * width * Math.max(0, updates.filter(({ value }) => value.node.op !== 'constant').length - 1);
  }
  let cells = Math.round(Math.max(luts, registerBits));
  let memoryBits = module.memories.reduce((sum, { width, addressBits }) => sum + width * 2 ** addressBits, 0);
  for (const { unit } of module.instances) {
    if (!(unit instanceof Module)) continue;
    const inner = estimateSize(unit);
    cells += inner.cells;
    memoryBits += inner.memoryBits;
  }
  return { cells, memoryBits };
}
