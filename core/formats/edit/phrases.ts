import { quoted } from '../findings.ts';
import { parseExpression, parseSignal } from '../fsm/expression-parser.ts';
import { tokenize } from '../fsm/lexer.ts';
import { Mistake } from '../fsm/source.ts';
import { TokenStream } from '../fsm/token-stream.ts';
import { EditRefused } from './editor.ts';

/** Parses what the user typed on its own, so that it cannot reach into the text around it. */
function parseAlone<Result>(phrase: string, what: string, parse: (tokens: TokenStream) => Result): Result {
  if (tokenize(phrase).some(({ kind }) => kind === 'comment'))
    throw new EditRefused(`The ${what} cannot hold a comment here: add it in the editor.`);
  const tokens = new TokenStream(phrase);
  try {
    const result = parse(tokens);
    if (!tokens.atEnd()) tokens.unexpected('nothing more', `remove ${quoted(tokens.next.text)}, or add an operator`);
    return result;
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    const cause = error.message.replace('the end of the file', 'nothing');
    throw new EditRefused(`In the ${what}: ${cause}; ${error.detail?.mend}.`);
  }
}

/** An expression; `1` for an empty one. */
export function conditionPhrase(phrase: string): string {
  const condition = phrase.trim() || '1';
  parseAlone(condition, 'condition', parseExpression);
  return condition;
}

/** Assignments as the block of a rule, with a space before it; nothing if there are none. */
export function outputsPhrase(phrase: string): string {
  if (phrase.trim() === '') return '';
  const assignments = parseAlone(phrase, 'outputs', (tokens) =>
    tokens.list(() => {
      const target = parseSignal(tokens);
      tokens.expect('=', "write 'ack = 1, mode = 0b10'");
      parseExpression(tokens);
      return phrase.slice(target.start, tokens.since(target).end);
    }),
  );
  return ` { ${assignments.join('; ')} }`;
}
