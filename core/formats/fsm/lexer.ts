import { LIMITS } from '../limits.ts';
import { KEYWORDS, SCHEME_KEYWORDS } from './names.ts';

/** Offsets into the decoded text; `end` is just past the last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type TokenKind = 'comment' | 'keyword' | 'name' | 'number' | 'symbol' | 'invalid';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

const BARE_NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]{0,${LIMITS.nameLetters - 1}}`;
const QUOTED_NAME = String.raw`"(?:[^"\\\n]|\\["\\]){1,${LIMITS.nameLetters}}"`;
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['comment', /#.*|\/\/.*|\/\*[^]*?\*\//y],
  ['name', new RegExp(`${BARE_NAME}|${QUOTED_NAME}`, 'uy')],
  ['number', /\d[\w?']*|\?/y],
  ['symbol', /->|&&|\|\||[=!<>]=|[{}[\]():;,.=!~&|^<>]/y],
  ['invalid', /\/\*[^]*|".*|[^]/uy],
];
const SPACE = /[\s\u200b]*/y;

function tokenAt(text: string, start: number): Token | undefined {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const word = pattern.exec(text)?.[0];
    if (word === undefined) continue;
    const isKeyword = KEYWORDS.has(word) || SCHEME_KEYWORDS.has(word);
    return { kind: isKeyword ? 'keyword' : kind, text: word, start, end: start + word.length };
  }
  return undefined;
}

/** Every token, comments too. It never fails, so that an editor can colour half-typed text. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (;;) {
    SPACE.lastIndex = tokens.at(-1)?.end ?? 0;
    SPACE.test(text);
    const token = tokenAt(text, SPACE.lastIndex);
    if (!token) return tokens;
    tokens.push(token);
  }
}

export function tokensWithoutComments(text: string): Token[] {
  return tokenize(text).filter(({ kind }) => kind !== 'comment');
}
