import { standardKeymap } from '@codemirror/commands';
import { StreamLanguage, type StreamParser } from '@codemirror/language';
import { json } from '@codemirror/legacy-modes/mode/javascript';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';
import { verilog } from '@codemirror/legacy-modes/mode/verilog';
import { vhdl } from '@codemirror/legacy-modes/mode/vhdl';
import { search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, MatchDecorator, ViewPlugin } from '@codemirror/view';
import { CODE_THEME } from '../../ui/code-theme.ts';
import type { FileKind, Finding, ShownFile } from './files.ts';

const blif = simpleMode({
  start: [
    { regex: /#.*/, token: 'comment' },
    { regex: /\.\w+/, sol: true, token: 'keyword' },
    { regex: /[01 -]+$/, sol: true, token: 'number' },
  ],
});

const MODES: Partial<Record<FileKind['language'], StreamParser<unknown>>> = { verilog, vhdl, blif, json };

const THEME = EditorView.theme({
  '.cm-search [name=select]': { display: 'none' },
  '.cm-state-arm': { backgroundColor: 'var(--accent-soft)', boxShadow: 'inset 3px 0 var(--accent)' },
  '.cm-state-name': { outline: '1px solid var(--accent)', borderRadius: '2px' },
});

const stateMarks = new Compartment();

export function viewerState({ name, text, kind }: ShownFile): EditorState {
  const mode = MODES[kind.language];
  return EditorState.create({
    doc: text,
    extensions: [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': name }),
      lineNumbers(),
      search({ top: true }),
      keymap.of([...searchKeymap, ...standardKeymap]),
      mode ? StreamLanguage.define(mode) : [],
      CODE_THEME,
      THEME,
      stateMarks.of([]),
    ],
  });
}

function occurrences(identifier: string): Extension {
  const matcher = new MatchDecorator({
    // Of the characters of an identifier, only Verilog's dollar means something in a pattern.
    regexp: new RegExp(`(?<![\\w$'])${identifier.replaceAll('$', '\\$')}(?![\\w$])`, 'g'),
    decoration: Decoration.mark({ class: 'cm-state-name' }),
  });
  return ViewPlugin.define(
    (view) => ({
      marks: matcher.createDeco(view),
      update(update) {
        this.marks = matcher.updateDeco(update, this.marks);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}

/** Scrolls to a state's arm, and outlines its name wherever it stands. */
export function markState(view: EditorView, finding: Finding | undefined): void {
  if (!finding) return view.dispatch({ effects: stateMarks.reconfigure([]) });
  const { from } = view.state.doc.lineAt(finding.offset);
  const arm = EditorView.decorations.of(Decoration.set(Decoration.line({ class: 'cm-state-arm' }).range(from)));
  view.dispatch({
    selection: { anchor: finding.offset },
    effects: [
      stateMarks.reconfigure([arm, occurrences(finding.name)]),
      EditorView.scrollIntoView(from, { y: 'start', yMargin: 80 }),
    ],
  });
}
