/** Control characters other than tab and line feed, and the marks that reorder the text around them. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Users' names reach the terminal as text, never as its commands. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

export function printableLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, escaped);
}

/** Whether stderr is a terminal that can rewrite a line. */
export const hasLiveLine = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

let statusShown = false;

/** Rewrites the live line at the foot of a terminal; an empty text removes it. */
export function showStatus(text: string): void {
  if (!statusShown && text === '') return;
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(`\r\x1b[K${printableLine(text).slice(0, width)}`);
  statusShown = text !== '';
}

/** A line for people on stderr. */
export function printMessage(text: string): void {
  showStatus('');
  process.stderr.write(`${printable(text)}\n`);
}

/** A line of the result on stdout. */
export function printResult(text: string): void {
  showStatus('');
  process.stdout.write(`${printable(text)}\n`);
}

/** The escapes of `printable` are JSON's own, so the value is unchanged. */
export function printJson(value: object): void {
  printResult(JSON.stringify(value));
}

/** A file's text on stdout: exact in a pipe, made harmless on a terminal. */
export function printDocument(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printable(text) : text);
}
