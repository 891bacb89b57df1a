import { type Port, portWidth } from '../../machine/machine.ts';
import { counted, didYouMean, MAX_COLUMNS, quoted } from '../findings.ts';
import { and, type Bit, equal, isGate, less, not, or, xor } from './bit.ts';
import type { Span } from './lexer.ts';
import { fail, Mistake } from './source.ts';
import type { Comparison, Connective, Expression, Name, Signal } from './syntax.ts';
import { LIMITS } from '../limits.ts';

export interface Value {
  /** Top bit first. */
  readonly bits: readonly Bit[];
  /** A number takes the width of what it meets; a signal does not. */
  readonly isNumber?: boolean;
  /** A decimal number or a lone `?`, which has no width of its own. */
  readonly isUnsized?: boolean;
}

type Meaning =
  | { readonly kind: 'value'; readonly value: Value; readonly range: Port['range'] }
  | { readonly kind: 'output'; readonly port: Port; readonly firstColumn: number }
  | { readonly kind: 'faulty' };

export function fitWidth({ bits, isNumber, isUnsized }: Value, width: number, at: Span): readonly Bit[] {
  if (bits.length === width) return bits;
  if (!isNumber) {
    const message = `this has ${counted(bits.length, 'bit')}, but ${width} ${width === 1 ? 'is' : 'are'} needed`;
    fail(at, 'width', message, 'select bits as in x[1:0], join them as in {a, b}, or compare as in x != 0');
  }
  if (bits.length < width)
    return [...Array<Bit>(width - bits.length).fill(isUnsized && bits[0] === '-' ? '-' : '0'), ...bits];
  if (bits.slice(0, -width).includes('1'))
    fail(
      at,
      'width',
      `this number does not fit in ${counted(width, 'bit')}`,
      'correct it; binary numbers begin with 0b',
    );
  return bits.slice(-width);
}

/** The offsets from the left that a select picks. */
function selectedOffsets({ name, select }: Signal, range: Port['range']): number[] {
  const count = (length: number, first = 0): number[] => Array.from({ length }, (_, i) => first + i);
  if (!select) return count(portWidth({ name: name.text, range }));
  if (!range) fail(select, 'select', `${quoted(name.text)} is one bit, not a bus`, 'remove the select');
  const [first, last] = [select.left, select.right].map((bit) =>
    range.left >= range.right ? range.left - bit : bit - range.left,
  );
  const declared = `${name.text}[${range.left}:${range.right}]`;
  if (Math.min(first, last) < 0 || Math.max(first, last) > Math.abs(range.left - range.right))
    fail(select, 'select', `this select lies outside ${declared}`, 'select bits within that range');
  if (first > last)
    fail(select, 'select', `this select runs against ${declared}`, `write [${select.right}:${select.left}]`);
  return count(last - first + 1, first);
}

function compare(operator: Comparison, left: readonly Bit[], right: readonly Bit[]): Bit {
  if (operator === '==') return equal(left, right);
  if (operator === '!=') return not(equal(left, right));
  if (operator === '<') return less(left, right);
  if (operator === '>') return less(right, left);
  return not(operator === '<=' ? less(right, left) : less(left, right));
}

/** The names of signals, constants and conditions, and the values of expressions over them. */
export class Scope {
  private readonly meanings = new Map<string, Meaning>();

  /** Without a value, the definition had a mistake, and its uses report no more. */
  define(name: Name, value: Value | undefined, range?: Port['range']): void {
    this.add(name, value ? { kind: 'value', value, range } : { kind: 'faulty' });
  }

  defineOutput(name: Name, port: Port, firstColumn: number): void {
    this.add(name, { kind: 'output', port, firstColumn });
  }

  /** The output columns that an assignment sets. */
  columnsOf(target: Signal): number[] {
    const meaning = this.find(target.name, 'output');
    if (meaning.kind !== 'output')
      fail(target, 'not-output', `${quoted(target.name.text)} is not an output`, 'only outputs can be assigned');
    return selectedOffsets(target, meaning.port.range).map((offset) => meaning.firstColumn + offset);
  }

  condition(expression: Expression): Bit {
    return fitWidth(this.definite(expression), 1, expression)[0];
  }

  constant(expression: Expression, what: string): Value {
    const value = this.evaluate(expression);
    if (value.bits.some(isGate))
      fail(
        expression,
        'not-constant',
        `${what} cannot depend on an input`,
        "write a number; 'let' names an expression, and 'always' assigns one in every state",
      );
    return value;
  }

  evaluate(expression: Expression): Value {
    const value = this.compute(expression);
    if (value.bits.some((bit) => isGate(bit) && bit.depth > LIMITS.operationDepth))
      fail(
        expression,
        'too-deep',
        `this expression is more than ${LIMITS.operationDepth} operations deep`,
        'simplify it, or compute it outside and read it as an input',
      );
    return value;
  }

  private add(name: Name, meaning: Meaning): void {
    if (this.meanings.has(name.text))
      fail(name, 'duplicate-name', `${quoted(name.text)} is declared twice`, 'rename one of the two');
    this.meanings.set(name.text, meaning);
  }

  private find(name: Name, kind: Meaning['kind']): Exclude<Meaning, { kind: 'faulty' }> {
    const meaning = this.meanings.get(name.text);
    if (meaning?.kind === 'faulty') throw new Mistake();
    if (meaning) return meaning;
    const known = [...this.meanings].filter(([, other]) => other.kind === kind).map(([text]) => text);
    const declare =
      kind === 'output'
        ? "declare it with 'output'"
        : "declare it with 'input', or define it above with 'const' or 'let'";
    return fail(name, 'unknown-name', `${quoted(name.text)} is not declared`, didYouMean(name.text, known, declare));
  }

  private definite(expression: Expression): Value {
    const value = this.evaluate(expression);
    if (value.bits.includes('-'))
      fail(
        expression,
        'wildcard',
        "'?' has no value to compute with",
        "use it only with '==' and '!=', or assign it to an output",
      );
    return value;
  }

  /** The operands' bits at one width: that of the first signal, else of the widest number. */
  private aligned(operands: readonly Expression[], values: readonly Value[]): (readonly Bit[])[] {
    const width =
      values.find(({ isNumber }) => !isNumber)?.bits.length ??
      values.reduce((widest, { bits }) => Math.max(widest, bits.length), 0);
    return values.map((value, i) => fitWidth(value, width, operands[i]));
  }

  private read(signal: Signal): Value {
    const meaning = this.find(signal.name, 'value');
    if (meaning.kind === 'output')
      fail(
        signal,
        'not-input',
        `the output ${quoted(signal.name.text)} cannot be read`,
        "name the condition with 'let', and use that in both places",
      );
    const { value, range } = meaning;
    if (!signal.select) return value;
    const implied = value.bits.length > 1 ? { left: value.bits.length - 1, right: 0 } : undefined;
    return { bits: selectedOffsets(signal, range ?? implied).map((offset) => value.bits[offset]) };
  }

  private chain(operator: Connective, operands: readonly Expression[]): Value {
    if (operator === '&&' || operator === '||')
      return { bits: [(operator === '&&' ? and : or)(operands.map((operand) => this.condition(operand)))] };
    const values = operands.map((operand) => this.definite(operand));
    const rows = this.aligned(operands, values);
    const combine = operator === '&' ? and : operator === '|' ? or : (bits: Bit[]): Bit => bits.reduce(xor);
    return {
      bits: rows[0].map((_, i) => combine(rows.map((row) => row[i]))),
      isNumber: values.every(({ isNumber }) => isNumber),
      isUnsized: values.every(({ isUnsized }) => isUnsized),
    };
  }

  private join(operands: readonly Expression[]): Value {
    const bits: Bit[] = [];
    for (const operand of operands) {
      const value = this.evaluate(operand);
      if (value.isUnsized && value.bits.length > 1)
        fail(operand, 'width', 'a decimal number has no width to join', "write it like 0b0101 or 4'd5");
      if (bits.push(...value.bits) > MAX_COLUMNS)
        fail(operand, 'too-wide', `a value has at most ${MAX_COLUMNS} bits`, 'join fewer bits');
    }
    return { bits };
  }

  private compute(expression: Expression): Value {
    switch (expression.kind) {
      case 'literal':
        return { bits: [...expression.bits] as Bit[], isNumber: true, isUnsized: !expression.hasWidth };
      case 'signal':
        return this.read(expression);
      case 'not':
        return {
          bits: (expression.operator === '!'
            ? [this.condition(expression.operand)]
            : this.definite(expression.operand).bits
          ).map(not),
        };
      case 'chain':
        return this.chain(expression.operator, expression.operands);
      case 'join':
        return this.join(expression.operands);
      case 'call':
        return fail(
          expression,
          'misplaced-call',
          'a logic function cannot be called here',
          "call it in a module's 'if', 'while', 'wait' or 'return', joined only by '!', '&&' and '||'",
        );
      case 'compare': {
        const { operator, left, right } = expression;
        const takesWildcards = operator === '==' || operator === '!=';
        const values = [left, right].map((side) => (takesWildcards ? this.evaluate(side) : this.definite(side)));
        const [leftBits, rightBits] = this.aligned([left, right], values);
        return { bits: [compare(operator, leftBits, rightBits)] };
      }
    }
  }
}
