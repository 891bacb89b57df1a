import { quoted } from '../findings.ts';
import { isUndecoded, NOT_UTF8 } from '../text.ts';
import { type Span, type Token, tokensWithoutComments } from './lexer.ts';
import { SCHEME_KEYWORDS, unspellName } from './names.ts';
import { fail } from './source.ts';
import type { Name } from './syntax.ts';
import { LIMITS } from '../limits.ts';

const FLATTEN = "flatten it: use 'else if', and name parts with 'let'";
const TOO_LONG = ['too-long', `a name has at most ${LIMITS.nameLetters} letters`, 'shorten it'] as const;

/** What people who come from other languages mean. */
const HABITS = new Map([
  ['and', "write '&&'"],
  ['or', "write '||'"],
  ['xor', "write '^'"],
  ['=', "compare with '=='"],
  ['<=', "assign with '='"],
  ['elif', "write 'else if'"],
  ['elsif', "write 'else if'"],
  ['+', 'there is no arithmetic: keep counters outside, and read their flags as inputs'],
  ["'", 'write bits without quotes, as in 1 or 0b10'],
]);

/** The parser's cursor over the tokens. */
export class TokenStream {
  private readonly text: string;
  private readonly tokens: Token[];
  private index = 0;
  private nesting = 0;

  constructor(text: string) {
    this.text = text;
    this.tokens = tokensWithoutComments(text);
    const end = this.tokens.at(-1)?.end ?? 0;
    this.tokens.push({ kind: 'symbol', text: '', start: end, end });
  }

  get next(): Token {
    return this.tokens[this.index];
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  atEnd(): boolean {
    return this.index === this.tokens.length - 1;
  }

  atLineStart(): boolean {
    return this.index === 0 || this.text.slice(this.tokens[this.index - 1].end, this.next.start).includes('\n');
  }

  at(...words: readonly string[]): boolean {
    return words.includes(this.next.text);
  }

  take(): Token {
    return this.atEnd() ? this.next : this.tokens[this.index++];
  }

  accept(word: string): boolean {
    const found = this.next.text === word;
    if (found) this.index++;
    return found;
  }

  expect(word: string, mend: string): void {
    if (!this.accept(word)) this.unexpected(`'${word}'`, mend);
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return { start: first.start, end: this.tokens[this.index - 1].end };
  }

  name(what: string): Name {
    const { kind, text, start, end } = this.next;
    if (kind !== 'name') {
      const isQuotable = (kind === 'keyword' || kind === 'number') && !this.atLineStart();
      this.unexpected(what, isQuotable ? `to use it as a name, quote it: "${text}"` : `write ${what} here`);
    }
    if (isUndecoded(text)) fail(this.next, ...NOT_UTF8);
    // The lexer cuts a longer name in two.
    if (
      text.length >= LIMITS.nameLetters &&
      !text.startsWith('"') &&
      /^[\p{L}\p{M}\p{N}_]/u.test(this.text.slice(end, end + 2))
    )
      fail(this.next, ...TOO_LONG);
    this.take();
    return { text: unspellName(text), start, end };
  }

  atStatementEnd(): boolean {
    return this.at(';', '}') || this.atEnd() || this.atLineStart();
  }

  endStatement(): void {
    if (!this.atStatementEnd())
      this.unexpected("';' or a new line", "put each statement on its own line, or ';' between them");
    while (this.at(';')) this.take();
  }

  /** One or more items with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  nested<Result>(parse: () => Result): Result {
    if (this.nesting >= LIMITS.nesting)
      fail(this.next, 'too-deep', `this is nested more than ${LIMITS.nesting} deep`, FLATTEN);
    this.nesting++;
    try {
      return parse();
    } finally {
      this.nesting--;
    }
  }

  unexpected(wanted: string, mend: string): never {
    const { kind, text } = this.next;
    if (kind === 'invalid' && text.startsWith('/*'))
      fail(this.next, 'syntax', 'this comment never ends', "close it with '*/'");
    if (kind === 'invalid' && text.startsWith('"') && text.indexOf('"', 1) > LIMITS.nameLetters)
      fail(this.next, ...TOO_LONG);
    if (kind === 'invalid' && text.startsWith('"'))
      fail(
        this.next,
        'syntax',
        'this quoted name is empty or never ends',
        'close it on the same line; inside, write \\" for " and \\\\ for \\',
      );
    if (SCHEME_KEYWORDS.has(text)) {
      const mend = `to use it as a name, quote it: "${text}"; as a keyword, it begins a line of a graph-scheme`;
      fail(this.next, 'syntax', `'${text}' is a reserved word`, mend);
    }
    const found = this.atEnd() ? 'the end of the file' : quoted(text);
    return fail(this.next, 'syntax', `expected ${wanted}, but found ${found}`, HABITS.get(text) ?? mend);
  }
}
