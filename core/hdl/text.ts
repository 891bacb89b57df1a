const LINE_WIDTH = 110;

export function indent(lines: readonly string[], levels = 1): string[] {
  return lines.map((line) => (line === '' ? '' : '  '.repeat(levels) + line));
}

/** The blocks that are not empty, with a blank line between each two. */
export function paragraphs(...blocks: (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? ['', ...block] : block));
}

export function fileText(...blocks: (readonly string[])[]): string {
  return paragraphs(...blocks).join('\n') + '\n';
}

/** The lines, each but the last followed by the separator. */
export function separated(lines: readonly string[], separator: string): string[] {
  return lines.map((line, i) => (i < lines.length - 1 ? line + separator : line));
}

/** Breaks a long line of code at its blanks. It must hold no comment, and no string with a blank. */
export function wrap(code: string): string[] {
  if (code.length <= LINE_WIDTH) return [code];
  const [first, ...words] = code.split(' ');
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`    ${word}`);
  }
  return lines;
}

/**
 * The designer's text, fit for a comment: quoted, so that no tool takes it for a directive, and with an escape for
 * whatever could end a comment, start a macro or upset a tool that reads only ASCII.
 */
export function quoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const shown = text.length > 80 ? `${text.slice(0, 77)}...` : text;
  return `'${shown.replace(/[^ -~]|[/\\`'"]/g, escape)}'`;
}
