import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import type { Diagnostic, Place } from '../../../core/formats/diagnostic.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import type { Workbench } from '../../state/workbench.ts';
import { CODE_THEME } from '../../ui/code-theme.ts';
import { languageOf } from './languages.ts';

const MOST_MARKED = 500;

/** Each open machine's editor, with its history, while another view is shown. */
export const parkedStates = new WeakMap<Workbench, EditorState>();

function offsetOf(doc: Text, { line, column }: Place): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column - 1, to);
}

/** The state whose declaration or row begins last before the end of a line. */
function stateAtLine({ states, transitions }: Machine, line: number): string | undefined {
  let best: { line: number; state: number } | undefined;
  const consider = (place: Place | undefined, state: number): void => {
    if (place && place.line <= line && place.line >= (best?.line ?? 0)) best = { line: place.line, state };
  };
  states.forEach(({ place }, state) => consider(place, state));
  for (const { place, from } of transitions) consider(place, from);
  return best && states[best.state]?.name;
}

export function placeOfState({ states, transitions }: Machine, name: string): Place | undefined {
  const state = states.findIndex((other) => other.name === name);
  if (state < 0) return undefined;
  return (
    transitions.find(({ from, place }) => from === state && place && place.line >= (states[state].place?.line ?? 0))
      ?.place ?? states[state].place
  );
}

function follow(workbench: Workbench, { docChanged, state, transactions }: ViewUpdate): void {
  if (docChanged && !transactions.some((transaction) => transaction.isUserEvent('outside')))
    workbench.typeText(state.doc.sliceString(0, undefined, workbench.source.text.includes('\r\n') ? '\r\n' : '\n'));
  if (workbench.machine && transactions.some((transaction) => transaction.isUserEvent('select')))
    workbench.selectedState = stateAtLine(workbench.machine, state.doc.lineAt(state.selection.main.head).number);
}

export function editorState(workbench: Workbench, doc: string): EditorState {
  return EditorState.create({
    doc,
    extensions: [
      EditorView.contentAttributes.of({ 'aria-label': 'Source text' }),
      lintGutter(),
      lineNumbers(),
      // Wrapping would tear a table's columns apart.
      workbench.source.format === 'kiss2' ? [] : EditorView.lineWrapping,
      history(),
      highlightActiveLine(),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ icons: false }),
      search({ top: true }),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      languageOf(workbench.source.format, workbench),
      CODE_THEME,
      EditorView.updateListener.of((update) => follow(workbench, update)),
    ],
  });
}

/** One step of the history. Only the part that differs is replaced, so that the cursor stays. */
export function applyReplacement(view: EditorView, text: string): void {
  const [old, next] = [view.state.doc.toString(), view.state.toText(text).toString()];
  if (old === next) return;
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const changes = { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) };
  view.dispatch({ changes, userEvent: 'outside', annotations: isolateHistory.of('full') });
}

export function markDiagnostics(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  const marks = diagnostics.slice(0, MOST_MARKED).map(({ severity, message, mend, ...place }) => {
    const from = offsetOf(view.state.doc, place);
    const to = from + view.state.sliceDoc(from, from + 80).search(/\s|$/);
    return {
      from,
      to,
      severity: severity === 'note' ? ('info' as const) : severity,
      message: mend ? `${message}\nFix: ${mend}` : message,
    };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}

export function moveCursor(view: EditorView, place: Place): void {
  const anchor = offsetOf(view.state.doc, place);
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 80 }) });
}
