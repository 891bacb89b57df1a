import { markupText, tag, type Markup, type Tag } from './markup.ts';
import { PRINT_PALETTE, svgTag, type Drawing } from './svg.ts';
import { BEST_MARK, cellText, type Cell, type Table } from './table.ts';

const { text, muted, grid, paper, box, font, mono } = PRINT_PALETTE;

/** It is escaped like any text, so it must do without quotes and angle brackets. */
const STYLE = `
body { margin: 2rem auto; padding: 0 1.5rem; max-width: 72rem; font: 14px/1.5 ${font}; color: ${text}; background: ${paper} }
h1 { font-size: 1.6rem; margin: 0; overflow-wrap: anywhere }
h2 { font-size: 1.1rem; margin: 2rem 0 0.5rem }
p { color: ${muted}; margin: 0.4rem 0 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 0.75rem; border-bottom: 1px solid ${grid}; text-align: left }
th, tfoot td { background: ${box}; font-weight: 600 }
.number, .change { text-align: right; white-space: nowrap }
td.bits { font-family: ${mono} }
.stale { color: ${muted}; font-style: italic }
figure { margin: 0.75rem 0; overflow: auto }
@media print { svg { max-width: 100%; height: auto } }
`;

export function tableTag({ title, columns, rows, total }: Table): Tag {
  const line = (cells: readonly Cell[], best: readonly number[] = [], stale = false): Tag =>
    tag(
      'tr',
      { class: stale ? 'stale' : undefined },
      columns.map((column, i) => {
        const content = cellText(cells[i], column);
        return tag('td', { class: column.kind }, best.includes(i) ? tag('b', {}, `${BEST_MARK} ${content}`) : content);
      }),
    );
  const header = columns.map(({ title, kind }) => tag('th', { class: kind, scope: 'col' }, title));
  const body = rows.map(({ cells, best, stale }) => line(cells, best, stale));
  return tag(
    'figure',
    {},
    tag('table', { 'aria-label': title }, [
      tag('thead', {}, tag('tr', {}, header)),
      tag('tbody', {}, body),
      ...(total ? [tag('tfoot', {}, line(total))] : []),
    ]),
  );
}

export function figureTag(drawing: Drawing): Tag {
  return tag('figure', {}, svgTag(drawing));
}

/** One file that holds no script and loads nothing. */
export function htmlFile(title: string, body: readonly Markup[]): string {
  const head = tag('head', {}, [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: "default-src 'none'; style-src 'unsafe-inline'" }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', {}, title),
    tag('style', {}, STYLE),
  ]);
  return `<!doctype html>\n${markupText(tag('html', { lang: 'en' }, [head, tag('body', {}, body)]))}\n`;
}
