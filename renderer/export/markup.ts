// Drawings and pages are trees of plain data, so that the screen and the exports show the same, and text stays text.

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly Markup[];
}

export type Markup = Tag | string;

export function tag(name: string, attributes: Tag['attributes'] = {}, children: Markup | readonly Markup[] = []): Tag {
  return { name, attributes, children: [children].flat() };
}

const VOID_TAGS = new Set(['meta']);
/** XML has no way to write these, not even as references. */
const NOT_XML = /[^\t\n\r\x20-\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/gu;

function escaped(text: string): string {
  return text.replace(NOT_XML, '\ufffd').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Well-formed both as XML and as HTML. */
export function markupText(markup: Markup): string {
  if (typeof markup === 'string') return escaped(markup);
  const attributes = Object.entries(markup.attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escaped(String(value))}"`))
    .join('');
  if (VOID_TAGS.has(markup.name)) return `<${markup.name}${attributes}/>`;
  return `<${markup.name}${attributes}>${markup.children.map(markupText).join('')}</${markup.name}>`;
}
