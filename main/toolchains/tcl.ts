import type { Job } from './toolchain.ts';

/** A text as one Tcl word that stands for itself, in ASCII, since the tools read scripts in the system's code page. */
export function tclWord(text: string): string {
  if (/^[\w.+-]+$/.test(text)) return text;
  if (!/[^ -~]|[{}\\]/.test(text)) return `{${text}}`;
  return text.replace(/\W/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export const script = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/** The same in XDC and SDC. */
export function createClock(port: string, { clockMhz }: Job): string {
  return `create_clock -name clock -period ${(1000 / clockMhz).toFixed(3)} [get_ports ${tclWord(port)}]`;
}
