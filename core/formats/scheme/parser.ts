// The declarations of a graph-scheme.
import { parseExpression, parseModuleName } from '../fsm/expression-parser.ts';
import { fail } from '../fsm/source.ts';
import type { Declaration } from '../fsm/syntax.ts';
import type { TokenStream } from '../fsm/token-stream.ts';
import { parseSteps } from './step-parser.ts';
import type { ModuleSyntax, SchemeDeclaration } from './syntax.ts';

export const SCHEME_WORDS = ['module', 'function', 'handler', 'virtual', 'reloadable', 'import', 'stack'];

function parseRole(tokens: TokenStream): 'module' | 'function' {
  if (tokens.accept('function')) return 'function';
  tokens.expect('module', "write 'module' or 'function' here");
  return 'module';
}

function parseModule(tokens: TokenStream, role: ModuleSyntax['role'], reloadable: boolean): ModuleSyntax {
  const name = tokens.name('a name');
  if (tokens.at('(')) tokens.unexpected("'{'", 'a module has no parameters: keep data in the datapath');
  const base = tokens.accept('extends') ? parseModuleName(tokens) : undefined;
  if (role === 'handler') tokens.expect('on', "say what raises it, as in 'handler recover on fault { }'");
  const trigger = role === 'handler' ? parseExpression(tokens) : undefined;
  return { name, role, reloadable, base, trigger, body: parseSteps(tokens) };
}

function parseVirtual(tokens: TokenStream): SchemeDeclaration {
  const mend = "write 'virtual module send { version slow { } version fast { } }'";
  const role = parseRole(tokens);
  const name = tokens.name('a name');
  tokens.expect('{', mend);
  const versions: ModuleSyntax[] = [];
  while (!tokens.accept('}')) {
    if (tokens.accept(';')) continue;
    const reloadable = tokens.accept('reloadable');
    tokens.expect('version', mend);
    versions.push(parseModule(tokens, role, reloadable));
  }
  if (versions.length === 0) fail(name, 'no-versions', 'a virtual module needs a version', mend);
  return { kind: 'virtual', name, versions };
}

function parseBody(tokens: TokenStream): SchemeDeclaration {
  if (tokens.accept('stack')) return { kind: 'stack', depth: parseExpression(tokens) };
  if (tokens.accept('virtual')) return parseVirtual(tokens);
  if (tokens.accept('import')) {
    if (!tokens.next.text.startsWith('"')) tokens.unexpected('a file in quotes', 'write it as in import "bus.fsm"');
    return { kind: 'import', path: tokens.name('a file') };
  }
  const reloadable = tokens.accept('reloadable');
  if (reloadable && tokens.at('virtual')) tokens.unexpected("'module'", "write 'reloadable' before a 'version'");
  const role = tokens.accept('handler') ? 'handler' : parseRole(tokens);
  return { kind: 'module', module: parseModule(tokens, role, reloadable) };
}

export function parseSchemeDeclaration(tokens: TokenStream): Declaration {
  const first = tokens.next;
  return { ...parseBody(tokens), ...tokens.since(first) };
}
