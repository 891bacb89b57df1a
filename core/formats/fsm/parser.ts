import { didYouMean } from '../findings.ts';
import { parseSchemeDeclaration, SCHEME_WORDS } from '../scheme/parser.ts';
import { parseExpression, parseRange, parseSignal } from './expression-parser.ts';
import { parsePin } from './pinout.ts';
import { fail, type Source } from './source.ts';
import type { Arm, Block, Declaration, Definition, PortSyntax, Statement } from './syntax.ts';
import { TokenStream } from './token-stream.ts';

export const DECLARATION_WORDS = [
  'machine',
  'input',
  'output',
  'ports',
  'const',
  'let',
  'reset',
  'gaps',
  'state',
  'always',
  'override',
  ...SCHEME_WORDS,
];

function parseGoto(tokens: TokenStream): Statement {
  const arrow = tokens.take();
  const target = tokens.accept('stay') ? 'stay' : tokens.accept('any') ? 'any' : tokens.name('a state');
  return { kind: 'goto', target, ...tokens.since(arrow) };
}

function parseArmBody(tokens: TokenStream): readonly Statement[] {
  if (!tokens.at('->', '{')) tokens.unexpected("'->' or '{'", "write 'if go -> NEXT' or 'if go { out = 1 }'");
  const arrow = tokens.at('->') ? [parseGoto(tokens)] : [];
  return tokens.at('{') ? [...arrow, ...parseBlock(tokens).statements] : arrow;
}

function parseIf(tokens: TokenStream): Statement {
  const arms: Arm[] = [];
  for (let first = tokens.next; ;) {
    const condition = tokens.accept('if') ? parseExpression(tokens) : undefined;
    arms.push({ condition, body: parseArmBody(tokens), ...tokens.since(first) });
    const whole = tokens.since(arms[0]);
    const isEnded = tokens.accept(';');
    first = tokens.next;
    if (condition && tokens.accept('else')) continue;
    if (!isEnded) tokens.endStatement();
    return { kind: 'if', arms, ...whole };
  }
}

function parseAssignment(tokens: TokenStream): Statement {
  if (tokens.at('else'))
    fail(tokens.next, 'syntax', "this 'else' has no 'if'", "put it straight after the 'if' that it belongs to");
  if (tokens.next.kind !== 'name') tokens.unexpected('a statement', "write 'out = 1', '-> NEXT' or 'if go -> NEXT'");
  const target = parseSignal(tokens);
  if (/^(elif|elsif)$/.test(target.name.text) && !tokens.at('='))
    fail(target, 'syntax', `'${target.name.text}' is not a keyword`, "write 'else if'");
  tokens.expect('=', didYouMean(target.name.text, ['if', 'else'], "write 'out = 1', '-> NEXT' or 'if go -> NEXT'"));
  return { kind: 'assign', target, value: parseExpression(tokens), ...tokens.since(target) };
}

function parseStatement(tokens: TokenStream): Statement {
  if (tokens.at('if')) return parseIf(tokens);
  const statement = tokens.at('->') ? parseGoto(tokens) : parseAssignment(tokens);
  tokens.endStatement();
  return statement;
}

function parseBlock(tokens: TokenStream): Block {
  const open = tokens.next;
  tokens.expect('{', "put the rules between '{' and '}'");
  const statements: Statement[] = [];
  while (!tokens.accept('}')) {
    if (tokens.atEnd() || tokens.at('state', 'always', 'override'))
      fail(open, 'syntax', "this '{' is never closed", "add the missing '}'");
    if (!tokens.accept(';')) statements.push(tokens.nested(() => parseStatement(tokens)));
  }
  return { statements, ...tokens.since(open) };
}

function parsePort(tokens: TokenStream, hasDefault: boolean): PortSyntax {
  if (tokens.at('[')) tokens.unexpected('a name', 'the range follows the name, as in data[7:0]');
  const name = tokens.name('a name');
  const range = parseRange(tokens);
  if (!hasDefault && tokens.at('='))
    fail(tokens.next, 'syntax', 'an input has no default', "remove it, or declare an 'output'");
  return { name, range, default: tokens.accept('=') ? parseExpression(tokens) : undefined, ...tokens.since(name) };
}

function parseDefinition(tokens: TokenStream): Definition {
  const name = tokens.name('a name');
  tokens.expect('=', 'give it a value, as in NOP = 0b0111');
  return { name, value: parseExpression(tokens), ...tokens.since(name) };
}

function parseDeclaration(tokens: TokenStream): Declaration {
  const first = tokens.next;
  if (!tokens.at(...DECLARATION_WORDS))
    tokens.unexpected(
      'a declaration',
      didYouMean(first.text, DECLARATION_WORDS, `begin with one of ${DECLARATION_WORDS.join(', ')}`),
    );
  if (tokens.at(...SCHEME_WORDS)) return parseSchemeDeclaration(tokens);
  const kind = tokens.take().text;
  switch (kind) {
    case 'machine':
    case 'reset':
      return { kind, name: tokens.name('a name'), ...tokens.since(first) };
    case 'gaps':
      if (!tokens.at('hold', 'free')) tokens.unexpected("'hold' or 'free'", "write 'gaps hold' or 'gaps free'");
      return { kind, policy: tokens.take().text === 'free' ? 'free' : 'hold', ...tokens.since(first) };
    case 'input':
    case 'output':
      return { kind, ports: tokens.list(() => parsePort(tokens, kind === 'output')), ...tokens.since(first) };
    case 'ports':
      return { kind, pins: tokens.list(() => parsePin(tokens)), ...tokens.since(first) };
    case 'const':
    case 'let':
      return { kind, definitions: tokens.list(() => parseDefinition(tokens)), ...tokens.since(first) };
    case 'always':
    case 'override':
      return { kind, body: parseBlock(tokens), ...tokens.since(first) };
    default: {
      const name = tokens.name('a name');
      const code = tokens.accept('=') ? parseExpression(tokens) : undefined;
      return { kind: 'state', name, code, body: parseBlock(tokens), ...tokens.since(first) };
    }
  }
}

/** Where to read on after a mistake. An output may be named `stack` or `handler`, and begin a line. */
function atDeclaration(tokens: TokenStream): boolean {
  return tokens.at(...DECLARATION_WORDS) && tokens.atLineStart() && !/^[=,[:]$/.test(tokens.peek(1).text);
}

/** The declarations that parse. The others are recorded in `source.findings`, and skipped. */
export function parseFsm(source: Source): Declaration[] {
  const tokens = new TokenStream(source.text);
  const declarations: Declaration[] = [];
  while (!tokens.atEnd()) {
    if (tokens.accept(';')) continue;
    const declaration = source.attempt(() => parseDeclaration(tokens));
    if (declaration) declarations.push(declaration);
    else while (!tokens.atEnd() && !atDeclaration(tokens)) tokens.take();
  }
  return declarations;
}
