import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '600' },
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
  { tag: [tags.number, tags.bool], color: 'var(--good)' },
  { tag: tags.string, color: 'var(--warn)' },
]);

const FRAME = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.5' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-activeLine': { backgroundColor: 'color-mix(in srgb, var(--accent) 10%, transparent)' },
  '.cm-gutters': { color: 'var(--text-muted)', backgroundColor: 'var(--surface)', border: 'none' },
  '.cm-panels.cm-panels-top, .cm-panels.cm-panels-bottom, .cm-tooltip': {
    color: 'inherit',
    backgroundColor: 'var(--bg)',
    borderColor: 'var(--border)',
  },
  '.cm-button, .cm-textfield': { background: 'var(--surface)', borderColor: 'var(--border)', fontSize: 'inherit' },
  '.cm-searchMatch': { backgroundColor: 'color-mix(in srgb, var(--warn) 25%, transparent)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warn)' },
});

/** How source text looks, in the colours of the present theme. */
export const CODE_THEME: Extension = [syntaxHighlighting(COLOURS), FRAME];
