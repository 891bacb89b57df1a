import { ensureSyntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { languageOf } from '../../../../renderer/views/editor/languages.ts';

/** The styled words of a text's last line, each with its style. */
function lastLine(doc) {
  const state = EditorState.create({ doc, extensions: languageOf('fsm', {}) });
  const { from } = state.doc.line(state.doc.lines);
  const words = [];
  ensureSyntaxTree(state, doc.length, 60_000).iterate({
    from,
    enter: (node) => void (node.from >= from && words.push(`${node.name} ${doc.slice(node.from, node.to)}`)),
  });
  return words;
}

test('a line too long to be coloured to its end leaves the next one alone', () => {
  const inputs = Array.from({ length: 400 }, (_, at) => `a_rather_long_name_of_an_input_${at}`).join(', ');
  expect(lastLine('input a\noutput y[3] # wide')).toContain('keyword output');
  expect(lastLine(`input ${inputs}\noutput y[3] # wide`)).toEqual(lastLine('input a\noutput y[3] # wide'));
  expect(lastLine(`input ${'a,'.repeat(5100)}b\noutput y`)).toEqual(['keyword output']);
});
