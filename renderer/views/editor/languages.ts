import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { StreamLanguage, type StreamParser } from '@codemirror/language';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';
import type { Extension } from '@codemirror/state';
import { tokenize, type Token } from '../../../core/formats/fsm/lexer.ts';
import { KEYWORDS, SCHEME_KEYWORDS, spellName } from '../../../core/formats/fsm/names.ts';
import type { Workbench } from '../../state/workbench.ts';

const STYLES: Partial<Record<Token['kind'], string>> = { comment: 'comment', keyword: 'keyword', number: 'number' };

const OPENING_WORDS = 'function handler virtual reloadable version stack switch case do loop wait'.split(' ');
const LONE_WORDS = 'nop break continue super'.split(' ');
const JOINING_WORDS = ['extends', 'on'];

/** A graph-scheme's unreserved words may be names too; their neighbours tell which they are. */
function isSchemeWord(before: string, { text }: Token, next: Token | undefined): boolean {
  if (JOINING_WORDS.includes(text)) return /\b(module|function|version|handler)\s.*\S\s+$/.test(before);
  if (!/(^|[{};:]|\bvirtual|\breloadable)\s*$/.test(before)) return false;
  const ends = !next || next.kind === 'comment' || ['}', ';', '->'].includes(next.text);
  if (LONE_WORDS.includes(text)) return ends;
  return OPENING_WORDS.includes(text) && !ends && !['=', ',', ':', '['].includes(next.text);
}

/** The language's own lexer, a line at a time. Only a block comment reaches beyond its line. */
const fsm: StreamParser<{ inComment: boolean; pending: Token[] }> = {
  startState: () => ({ inComment: false, pending: [] }),
  token(stream, state) {
    if (state.inComment) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    // The editor leaves the rest of a very long line unread.
    if (stream.sol()) state.pending = [];
    if (stream.eatSpace()) return null;
    if (state.pending.length === 0) state.pending = tokenize(stream.string.slice(stream.pos)).reverse();
    const token = state.pending.pop();
    stream.pos = token ? stream.string.indexOf(token.text, stream.pos) + token.text.length : stream.string.length;
    state.inComment = token?.kind === 'invalid' && token.text.startsWith('/*');
    if (token && isSchemeWord(stream.string.slice(0, stream.start), token, state.pending.at(-1))) return 'keyword';
    return state.inComment ? 'comment' : ((token && STYLES[token.kind]) ?? null);
  },
};

const kiss2 = simpleMode({
  start: [
    { regex: /#.*/, token: 'comment' },
    { regex: /\.\w+/, sol: true, token: 'keyword' },
    { regex: /[01-]+(?!\S)/, token: 'number' },
    { regex: /[^\s#]+/, token: null },
  ],
});

interface Language {
  readonly parser: StreamParser<unknown>;
  readonly keywords: readonly string[];
  readonly word: RegExp;
  readonly spell: (name: string) => string;
}

const LANGUAGES: Partial<Record<string, Language>> = {
  fsm: { parser: fsm, keywords: [...KEYWORDS, ...SCHEME_KEYWORDS], word: /[\p{L}_][\p{L}\p{N}_]*/u, spell: spellName },
  kiss2: {
    parser: kiss2,
    keywords: ['.i', '.o', '.p', '.s', '.r', '.ilb', '.ob', '.e'],
    word: /[.\p{L}_]\S*/u,
    spell: String,
  },
};

export function languageOf(format: string, open: Pick<Workbench, 'machine' | 'scheme'>): Extension {
  const spec = LANGUAGES[format];
  if (!spec) return [];
  const named = (detail: string, items: readonly { name: string }[] = []): Completion[] =>
    items.map(({ name }) => ({ label: spec.spell(name), detail }));
  const autocomplete: CompletionSource = (context) => {
    if (context.matchBefore(/(#|\/\/).*/)) return null;
    const word = context.matchBefore(new RegExp(`${spec.word.source}$`, 'u'));
    if (!word && !context.explicit) return null;
    const { machine, scheme } = open;
    const modules =
      scheme && [...scheme.modules.slice(1), ...scheme.virtuals].filter(({ name }) => !name.includes('.'));
    const further = scheme ? [...OPENING_WORDS, ...LONE_WORDS, ...JOINING_WORDS] : [];
    const options = [
      ...(modules ? named('module', modules) : named('state', machine?.states)),
      ...named('input', (scheme ?? machine)?.inputs),
      ...named('output', (scheme ?? machine)?.outputs),
      ...[...spec.keywords, ...further].map((label) => ({ label })),
    ];
    // A half-typed name may already have been read as a new state.
    return { from: word?.from ?? context.pos, options: options.filter(({ label }) => label !== word?.text) };
  };
  return StreamLanguage.define({ ...spec.parser, languageData: { autocomplete, commentTokens: { line: '#' } } });
}
