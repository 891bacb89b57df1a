import { expect, test } from 'vitest';
import { csvFile } from '../../../renderer/export/csv.ts';
import { markupText, tag } from '../../../renderer/export/markup.ts';
import { columns } from '../../../renderer/export/table.ts';

const csvOf = (kind, cell) =>
  csvFile({ title: '', columns: columns(kind, 'a'), rows: [{ key: 0, cells: [cell] }] }).replace(/^.*\r\n|\r\n$/g, '');

test.each(['=1+1', '+1', '-1+2', '@SUM(A1)', '\t=1', '\rx', '  =1', '＝1+1'])('CSV keeps %j from running', (text) => {
  expect(csvOf('text', text)).toBe(`"'${text}"`);
});

test('CSV quotes text, keeps numbers numbers, and keeps the zeros of a code', () => {
  expect(csvOf('text', 'a",=1;\nb')).toBe('"a"",=1;\nb"');
  expect(csvOf('change', -40)).toBe('-40');
  expect(csvOf('bits', '0010')).toBe(`"'0010"`);
  expect(csvOf('number', undefined)).toBe('');
});

test('markup escapes text and attributes, and replaces what XML cannot hold', () => {
  expect(markupText(tag('p', { title: '"><b', id: undefined }, '<img src=x>&\u0001\ud800😀'))).toBe(
    '<p title="&#34;&#62;&#60;b">&#60;img src=x&#62;&#38;\ufffd\ufffd😀</p>',
  );
});
