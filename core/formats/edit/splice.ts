import type { Span } from '../fsm/lexer.ts';

export interface Splice extends Span {
  readonly text: string;
}

export const replace = ({ start, end }: Span, text: string): Splice => ({ start, end, text });
export const insert = (at: number, text: string): Splice => ({ start: at, end: at, text });

/** Splices may overlap only in what they delete. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let done = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, Math.max(done, splice.start)) + splice.text;
    done = Math.max(done, splice.end);
  }
  return result + text.slice(done);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

/** Deletes a span with the spaces after it, and its line if nothing else is on it. */
export function erase(text: string, span: Span): Splice {
  const [start, end] = [lineStart(text, span.start), lineEnd(text, span.end)];
  const before = text.slice(start, span.start).trimEnd();
  const after = text.slice(span.end, end).replace(/^[ \t]*;?[ \t]*/, '');
  if (after !== '') return { start: span.start, end: end - after.length, text: '' };
  return before === '' ? { start, end: end + 1, text: '' } : { start: start + before.length, end, text: '' };
}
