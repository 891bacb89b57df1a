/** A number stands for a constant of whatever width its place needs. */
export type Value = Expr | number | bigint;

export type Node =
  | { readonly op: 'constant'; readonly value: bigint }
  /** A port, a register or a named wire. */
  | { readonly op: 'signal'; readonly name: string }
  | { readonly op: 'slice'; readonly low: number }
  /** The word of a memory at the one operand. */
  | { readonly op: 'word'; readonly memory: string }
  | { readonly op: 'not' | 'and' | 'or' | 'xor' | 'add' | 'sub' | 'eq' | 'lt' | 'any' | 'all' }
  | { readonly op: 'mux' | 'concat' | 'at' | 'shl' };

/** An unsigned word of a fixed width. Operands must be of one width: nothing is extended or cut without being asked. */
export class Expr {
  readonly node: Node;
  readonly width: number;
  readonly operands: readonly Expr[];

  constructor(node: Node, width: number, operands: readonly Expr[] = []) {
    if (!Number.isInteger(width) || width < 1) throw new RangeError(`a word cannot have ${width} bits`);
    [this.node, this.width, this.operands] = [node, width, operands];
  }

  private joined(op: 'and' | 'or' | 'xor' | 'add' | 'sub', others: readonly Value[]): Expr {
    if (others.length === 0) return this;
    return new Expr({ op }, this.width, [this, ...others.map((other) => sized(other, this.width))]);
  }

  not(): Expr {
    return this.node.op === 'not' ? this.operands[0] : new Expr({ op: 'not' }, this.width, [this]);
  }

  and(...others: Value[]): Expr {
    return this.joined('and', others);
  }

  or(...others: Value[]): Expr {
    return this.joined('or', others);
  }

  xor(...others: Value[]): Expr {
    return this.joined('xor', others);
  }

  /** Sums and differences wrap. */
  add(other: Value): Expr {
    return this.joined('add', [other]);
  }

  sub(other: Value): Expr {
    return this.joined('sub', [other]);
  }

  eq(other: Value): Expr {
    return new Expr({ op: 'eq' }, 1, [this, sized(other, this.width)]);
  }

  lt(other: Value): Expr {
    return new Expr({ op: 'lt' }, 1, [this, sized(other, this.width)]);
  }

  any(): Expr {
    return this.width === 1 ? this : new Expr({ op: 'any' }, 1, [this]);
  }

  all(): Expr {
    return this.width === 1 ? this : new Expr({ op: 'all' }, 1, [this]);
  }

  /** `width` bits, from bit `low` up. */
  slice(low: number, width: number): Expr {
    if (!(low >= 0 && low + width <= this.width))
      throw new RangeError(`${width} bits from bit ${low} do not lie in a word of ${this.width}`);
    if (this.node.op === 'constant') return constant(BigInt.asUintN(width, this.node.value >> BigInt(low)), width);
    if (this.node.op === 'slice') return this.operands[0].slice(this.node.low + low, width);
    return width === this.width ? this : new Expr({ op: 'slice', low }, width, [this]);
  }

  bit(index: number): Expr {
    return this.slice(index, 1);
  }

  /** The lowest first. */
  bits(): Expr[] {
    return Array.from({ length: this.width }, (_, index) => this.bit(index));
  }

  /** The bit that an index names; 0 past the end. */
  at(index: Expr): Expr {
    return new Expr({ op: 'at' }, 1, [this.resized(2 ** index.width), index]);
  }

  shiftedLeft(places: Expr): Expr {
    return new Expr({ op: 'shl' }, this.width, [this, places]);
  }

  /** Cut at the top, or filled there with zeros. */
  resized(width: number): Expr {
    return width <= this.width ? this.slice(0, width) : concat([this, constant(0, width - this.width)]);
  }

  /** This one bit, `width` times. */
  spread(width: number): Expr {
    return width === 1 ? sized(this, 1) : mux(this, ones(width), 0);
  }
}

export function constant(value: number | bigint, width: number): Expr {
  if (BigInt(value) >> BigInt(width) !== 0n) throw new RangeError(`${value} does not fit in ${width} bits`);
  return new Expr({ op: 'constant', value: BigInt(value) }, width);
}

export function ones(width: number): Expr {
  return constant((1n << BigInt(width)) - 1n, width);
}

export function sized(value: Value, width: number): Expr {
  if (!(value instanceof Expr)) return constant(value, width);
  if (value.width !== width) throw new RangeError(`a word of ${value.width} bits stands where one of ${width} belongs`);
  return value;
}

/** The first part becomes the lowest bits. */
export function concat(parts: readonly Expr[]): Expr {
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  return parts.length === 1 ? parts[0] : new Expr({ op: 'concat' }, width, parts);
}

/** One of the two must be an Expr, to give the width. */
export function mux(condition: Expr, whenTrue: Value, whenFalse: Value): Expr {
  const width = [whenTrue, whenFalse].find((value) => value instanceof Expr)?.width ?? 0;
  return new Expr({ op: 'mux' }, width, [sized(condition, 1), sized(whenTrue, width), sized(whenFalse, width)]);
}
