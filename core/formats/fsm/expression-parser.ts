import { MAX_COLUMNS, quoted } from '../findings.ts';
import type { Token } from './lexer.ts';
import { fail } from './source.ts';
import type { Comparison, Connective, Expression, Literal, Name, Range, Signal } from './syntax.ts';
import type { TokenStream } from './token-stream.ts';

/** Loosest first, as in Verilog. Comparisons bind tighter than all of these. */
const CONNECTIVES: readonly Connective[] = ['||', '&&', '|', '^', '&'];
const COMPARISONS: readonly Comparison[] = ['==', '!=', '<', '<=', '>', '>='];

function bitsOfDigits(base: string, digits: string): string | undefined {
  if (base === 'd') return /^\d+$/.test(digits) ? BigInt(digits).toString(2) : undefined;
  if (base === 'b') return /^[01?]+$/.test(digits) ? digits.replaceAll('?', '-') : undefined;
  if (!/^[\da-f?]+$/.test(digits)) return undefined;
  return digits.replace(/./g, (digit) => (digit === '?' ? '----' : parseInt(digit, 16).toString(2).padStart(4, '0')));
}

function parseLiteral(token: Token): Literal {
  const { text, start, end } = token;
  if (text === '?') return { kind: 'literal', bits: '-', hasWidth: false, start, end };
  const [, prefix, size, sizedBase, digits] =
    /^(?:0([bx])|(\d+)'([bdh]))?(.*)$/.exec(text.toLowerCase().replaceAll('_', '')) ?? [];
  const base = prefix ?? sizedBase ?? 'd';
  const tooWide = (): never => fail(token, 'too-wide', `a number has 1 to ${MAX_COLUMNS} bits`, 'correct its size');
  if (digits.length > MAX_COLUMNS) tooWide();
  let bits = bitsOfDigits(base, digits);
  if (bits === undefined)
    fail(token, 'number', `${quoted(text)} is not a number`, "write it like 12, 0b1?00, 0x3F or 4'b1100");
  // Someone who writes 010 means bits, and would get ten.
  if (/^0\d/.test(text) && base === 'd' && !size)
    fail(
      token,
      'number',
      `${quoted(text)} could be binary or decimal`,
      `write 0b${text} for bits, or drop the leading zero`,
    );
  const width = size ? Number(size) : bits.length;
  if (width < 1 || width > MAX_COLUMNS) tooWide();
  if (bits.slice(0, -width).includes('1'))
    fail(token, 'width', `${quoted(text)} does not fit its size`, 'correct the size or the value');
  bits = bits.slice(-width).padStart(width, bits[0] === '-' ? '-' : '0');
  return { kind: 'literal', bits, hasWidth: base !== 'd' || Boolean(size), start, end };
}

function parseIndex(tokens: TokenStream): number {
  if (!/^\d{1,9}$/.test(tokens.next.text)) tokens.unexpected('a bit number', 'write it as in data[3] or data[7:0]');
  return Number(tokens.take().text);
}

export function parseRange(tokens: TokenStream): Range | undefined {
  const first = tokens.next;
  if (!tokens.accept('[')) return undefined;
  const left = parseIndex(tokens);
  const right = tokens.accept(':') ? parseIndex(tokens) : left;
  tokens.expect(']', 'write it as in data[3] or data[7:0]');
  return { left, right, ...tokens.since(first) };
}

export function parseSignal(tokens: TokenStream): Signal {
  const name = tokens.name('a signal');
  return { kind: 'signal', name, select: parseRange(tokens), ...tokens.since(name) };
}

/** `send`, or `send.fast` for a version of a virtual module. */
export function parseModuleName(tokens: TokenStream): Name {
  const name = tokens.name('a module');
  return tokens.accept('.') ? { text: `${name.text}.${tokens.name('a version').text}`, ...tokens.since(name) } : name;
}

function parseOperand(tokens: TokenStream): Expression {
  const first = tokens.next;
  if (first.kind === 'number') return parseLiteral(tokens.take());
  if (first.text === '!' || first.text === '~') {
    tokens.take();
    const operand = tokens.nested(() => parseOperand(tokens));
    return { kind: 'not', operator: first.text, operand, ...tokens.since(first) };
  }
  if (tokens.accept('(')) {
    const inner = parseExpression(tokens);
    tokens.expect(')', 'close the parenthesis');
    return { ...inner, ...tokens.since(first) };
  }
  if (tokens.accept('{')) {
    const operands = tokens.list(() => parseExpression(tokens));
    tokens.expect('}', 'join signals as in {a, b}');
    return { kind: 'join', operands, ...tokens.since(first) };
  }
  if (first.kind === 'name' && (tokens.peek(1).text === '.' || tokens.peek(1).text + tokens.peek(2).text === '()')) {
    const name = parseModuleName(tokens);
    for (const bracket of '()') tokens.expect(bracket, 'call a logic function as in ready()');
    return { kind: 'call', name, ...tokens.since(first) };
  }
  const signal = parseSignal(tokens);
  if (first.text === 'not' && !tokens.atLineStart() && (tokens.next.kind === 'name' || tokens.at('(')))
    fail(first, 'syntax', "'not' is not an operator", "write '!'");
  return signal;
}

function parseComparison(tokens: TokenStream): Expression {
  const left = parseOperand(tokens);
  const operator = COMPARISONS.find((symbol) => tokens.accept(symbol));
  return operator ? { kind: 'compare', operator, left, right: parseOperand(tokens), ...tokens.since(left) } : left;
}

function parseChain(tokens: TokenStream, level: number): Expression {
  if (level === CONNECTIVES.length) return parseComparison(tokens);
  const operator = CONNECTIVES[level];
  const operands = [parseChain(tokens, level + 1)];
  while (tokens.accept(operator)) operands.push(parseChain(tokens, level + 1));
  return operands.length === 1 ? operands[0] : { kind: 'chain', operator, operands, ...tokens.since(operands[0]) };
}

export function parseExpression(tokens: TokenStream): Expression {
  return tokens.nested(() => parseChain(tokens, 0));
}
