import { type Cover, intersectCovers, uniteCovers } from '../../logic/cover.ts';
import { withColumn } from '../../logic/cube.ts';

/** A Boolean function of the inputs. */
export interface Gate {
  readonly depth: number;
  /** The inputs for which it has a value. Made on demand, for one of the two is often huge and never needed. */
  readonly where: (value: boolean) => Cover;
}

/** One bit of a value: a constant, a `?`, or a function of the inputs. */
export type Bit = '0' | '1' | '-' | Gate;

function gate(operands: readonly Gate[], compute: (value: boolean) => Cover): Gate {
  const covers: (Cover | undefined)[] = [];
  const depth = 1 + operands.reduce((deepest, operand) => Math.max(deepest, operand.depth), 0);
  return { depth, where: (value) => (covers[Number(value)] ??= compute(value)) };
}

export function isGate(bit: Bit): bit is Gate {
  return typeof bit !== 'string';
}

export function inputBit(column: number, width: number): Gate {
  return gate([], (value) => [withColumn('-'.repeat(width), column, value ? '1' : '0')]);
}

export function not(bit: Bit): Bit {
  if (isGate(bit)) return gate([bit], (value) => bit.where(!value));
  return bit === '0' ? '1' : '0';
}

/** AND if a 0 decides it, OR if a 1 does. */
function junction(bits: readonly Bit[], deciding: '0' | '1'): Bit {
  if (bits.includes(deciding)) return deciding;
  const gates = bits.filter(isGate);
  if (gates.length < 2) return gates[0] ?? not(deciding);
  return gate(gates, (value) => {
    const covers = gates.map((operand) => operand.where(value));
    if (value === (deciding === '1')) return uniteCovers(covers);
    return covers.sort((a, b) => a.length - b.length).reduce(intersectCovers);
  });
}

export const and = (bits: readonly Bit[]): Bit => junction(bits, '0');
export const or = (bits: readonly Bit[]): Bit => junction(bits, '1');

export function xor(a: Bit, b: Bit): Bit {
  if (!isGate(a)) return a === '1' ? not(b) : b;
  if (!isGate(b)) return xor(b, a);
  return gate([a, b], (value) =>
    uniteCovers([false, true].map((left) => intersectCovers(a.where(left), b.where(left !== value)))),
  );
}

/** A `?` on either side matches anything. */
export function equal(a: readonly Bit[], b: readonly Bit[]): Bit {
  return and(a.map((bit, i) => (bit === '-' || b[i] === '-' ? '1' : not(xor(bit, b[i])))));
}

/** Unsigned, top bit first. */
export function less(a: readonly Bit[], b: readonly Bit[]): Bit {
  return a.reduceRight<Bit>((lower, bit, i) => or([and([not(bit), b[i]]), and([or([not(bit), b[i]]), lower])]), '0');
}
