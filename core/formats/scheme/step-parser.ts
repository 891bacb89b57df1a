// The statements of a module.
import { didYouMean } from '../findings.ts';
import { parseExpression, parseModuleName, parseSignal } from '../fsm/expression-parser.ts';
import { fail } from '../fsm/source.ts';
import type { TokenStream } from '../fsm/token-stream.ts';
import { BARE_WORDS, type Setting, type Step, type StepOf, type Way } from './syntax.ts';

const LEADING_WORDS = ['if', 'else', 'call', 'return', 'while', 'wait', 'switch', 'loop', 'do'];

/** A word is a keyword unless it is used as an output or a label is. */
function acceptWord(tokens: TokenStream, word: string): boolean {
  return !/^[=,[:]$/.test(tokens.peek(1).text) && tokens.accept(word);
}

function parseGoto(tokens: TokenStream): Step {
  const arrow = tokens.take();
  return { kind: 'goto', label: tokens.name('a label'), ...tokens.since(arrow) };
}

/** A statement may end in an arrow, on the same line. */
function withArrow(tokens: TokenStream, step: Step): Step {
  if (!tokens.at('->') || tokens.atLineStart()) return step;
  return { kind: 'block', steps: [step, parseGoto(tokens)], ...tokens.since(step) };
}

function parseWayBody(tokens: TokenStream): Step {
  if (!tokens.at('->', '{')) tokens.unexpected("'->' or '{'", "write 'if go -> label' or 'if go { load }'");
  return tokens.at('->') ? parseGoto(tokens) : parseSteps(tokens);
}

function parseIf(tokens: TokenStream): Step {
  const ways: Way[] = [];
  for (let first = tokens.next; ;) {
    const tests = tokens.accept('if') ? [parseExpression(tokens)] : [];
    ways.push({ tests, body: parseWayBody(tokens), ...tokens.since(first) });
    if (tokens.at(';') && tokens.peek(1).text === 'else') tokens.take();
    first = tokens.next;
    if (tests.length === 0 || !tokens.accept('else')) return { kind: 'if', ways, ...tokens.since(ways[0]) };
  }
}

function parseSwitch(tokens: TokenStream): Pick<StepOf<'switch'>, 'subject' | 'ways'> {
  const mend = "write 'switch op { case 0 { load } case 1, 2 -> label else { } }'";
  const subject = tokens.at('{') && tokens.peek(1).text === 'case' ? undefined : parseExpression(tokens);
  tokens.expect('{', mend);
  const ways: Way[] = [];
  while (!tokens.accept('}')) {
    if (tokens.accept(';')) continue;
    const first = tokens.next;
    if (ways.at(-1)?.tests.length === 0) tokens.unexpected("'}'", "put 'else' last");
    const isElse = tokens.accept('else');
    if (!isElse) tokens.expect('case', mend);
    const tests = isElse ? [] : tokens.list(() => parseExpression(tokens));
    ways.push({ tests, body: parseWayBody(tokens), ...tokens.since(first) });
  }
  return { subject, ways };
}

function parseSetting(tokens: TokenStream): Setting {
  const target = parseSignal(tokens);
  return { target, value: tokens.accept('=') ? parseExpression(tokens) : undefined, ...tokens.since(target) };
}

function parseOperation(tokens: TokenStream): Step {
  const first = tokens.next;
  if (tokens.at('else'))
    fail(first, 'syntax', "this 'else' has no 'if'", "put it straight after the 'if' that it belongs to");
  if (first.kind !== 'name') tokens.unexpected('a statement', "write 'load, mode = 2', 'call NAME' or 'if go { }'");
  const settings = tokens.list(() => parseSetting(tokens));
  if (settings.length === 1 && !settings[0].value && !tokens.atStatementEnd() && !tokens.at('->')) {
    const otherwise = first.text === 'goto' ? "write '-> label'" : "put ',' between the outputs of one operation";
    const mend = tokens.at('(') ? `write 'call ${first.text}'` : didYouMean(first.text, LEADING_WORDS, otherwise);
    tokens.unexpected("',' or a new line", mend);
  }
  return { kind: 'operation', settings, ...tokens.since(first) };
}

function parseUnlabelled(tokens: TokenStream): Step {
  const first = tokens.next;
  if (tokens.at('{')) return parseSteps(tokens);
  if (tokens.at('->')) return parseGoto(tokens);
  if (tokens.at('if')) return parseIf(tokens);
  if (tokens.accept('call')) {
    const name = parseModuleName(tokens);
    if (tokens.accept('(')) tokens.expect(')', 'a module has no parameters: keep data in the datapath');
    return { kind: 'call', name, ...tokens.since(first) };
  }
  if (tokens.accept('return')) {
    const value = tokens.atStatementEnd() ? undefined : parseExpression(tokens);
    return { kind: 'return', value, ...tokens.since(first) };
  }
  if (tokens.accept('while'))
    return { kind: 'while', condition: parseExpression(tokens), body: parseSteps(tokens), ...tokens.since(first) };
  if (acceptWord(tokens, 'wait')) {
    if (tokens.atStatementEnd())
      fail(first, 'syntax', "'wait' needs a condition", "write 'wait ready'; for an output of this name, 'wait = 1'");
    return { kind: 'wait', condition: parseExpression(tokens), ...tokens.since(first) };
  }
  if (acceptWord(tokens, 'switch')) return { kind: 'switch', ...parseSwitch(tokens), ...tokens.since(first) };
  if (acceptWord(tokens, 'loop')) return { kind: 'loop', body: parseSteps(tokens), ...tokens.since(first) };
  if (acceptWord(tokens, 'do')) {
    const body = parseSteps(tokens);
    tokens.expect('while', "write 'do { } while busy'");
    return { kind: 'do', body, condition: parseExpression(tokens), ...tokens.since(first) };
  }
  const kind = BARE_WORDS.find((word) => acceptWord(tokens, word));
  return kind ? { kind, ...tokens.since(first) } : parseOperation(tokens);
}

function parseStep(tokens: TokenStream): Step {
  if (tokens.peek(1).text !== ':') return withArrow(tokens, parseUnlabelled(tokens));
  const label = tokens.name('a label');
  tokens.take();
  const body: Step = tokens.at('}', ';')
    ? { kind: 'block', steps: [], ...tokens.since(label) }
    : tokens.nested(() => parseStep(tokens));
  return { kind: 'labelled', label, body, ...tokens.since(label) };
}

export function parseSteps(tokens: TokenStream): StepOf<'block'> {
  const open = tokens.next;
  tokens.expect('{', "put the statements between '{' and '}'");
  const steps: Step[] = [];
  while (!tokens.accept('}')) {
    const atModule = tokens.at('module', 'function', 'handler') && /^({|on|extends)$/.test(tokens.peek(2).text);
    if (tokens.atEnd() || atModule) fail(open, 'syntax', "this '{' is never closed", "add the missing '}'");
    if (tokens.accept(';')) continue;
    steps.push(tokens.nested(() => parseStep(tokens)));
    tokens.endStatement();
  }
  return { kind: 'block', steps, ...tokens.since(open) };
}
