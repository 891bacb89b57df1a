// HDL as people save it, made fit for tools that read only ASCII. Every character keeps its line and column.
import { inputError, type InputError } from '../formats/diagnostic.ts';
import { decodeLeniently, isUndecoded, NOT_UTF8, placeFinder } from '../formats/text.ts';

/** Yosys takes a letter outside ASCII for the end of the file. This stands in for one, and is a syntax error. */
export const FOREIGN_LETTER = '\x7f';
export const NOT_ASCII = {
  code: 'import-character',
  message: 'a character outside ASCII can stand only in a comment or a string',
  mend: 'write names with the letters A to Z, and retype any pasted quote or dash',
} as const;

/** Text that is pasted from a page brings no-break spaces. */
const WIDE_SPACE = /[\s\u200b]/;

export const VERILOG_COMMENT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/;
export const VERILOG_STRING = /"(?:[^"\\\n]|\\[^]){0,4096}"/;
const VERILOG_MESSAGE = /\$(?:f?(?:display|write|monitor|strobe)|info|warning|error|fatal)/;
const VHDL_COMMENT = /--[^\n]*|\/\*[^]*?(?:\*\/|$)/;
const VHDL_STRING = /"[^"\n]*"|'.'/;

/** The parts of a text that matter here. `message` begins a statement whose strings are only printed. */
function partsPattern(comment: RegExp, string: RegExp, message: RegExp): RegExp {
  const parts = [comment, string, message].map(({ source }) => `(${source})`);
  return new RegExp(`${parts.join('|')}|;|[^\\0-\\x7f]`, 'gi');
}

// An escaped name is as free as a string.
const VERILOG_PARTS = partsPattern(VERILOG_COMMENT, new RegExp(`${VERILOG_STRING.source}|\\\\\\S+`), VERILOG_MESSAGE);
const VHDL_PARTS = partsPattern(VHDL_COMMENT, VHDL_STRING, /\breport\b/);

const inAscii = (text: string): string => text.replace(/[\u007f-\uffff]/g, '?');

/** Comments and messages may be in any code page. `foreign` gives what stands for any other letter outside ASCII. */
function plainText(
  source: Uint8Array | string,
  file: string,
  parts: RegExp,
  foreign: (refusal: () => InputError) => string,
): string {
  const text = decodeLeniently(source, file);
  const placeAt = placeFinder(text);
  let isMessage = false;
  return text.replace(parts, (part: string, comment?: string, string?: string, message?: string, at: number = 0) => {
    if (message || part === ';') isMessage = part !== ';';
    if (comment || (string?.startsWith('"') && isMessage)) return inAscii(part);
    if (isUndecoded(part)) throw inputError(file, placeAt(at), ...NOT_UTF8);
    if (string || message || part === ';') return part;
    if (WIDE_SPACE.test(part)) return ' ';
    return foreign(() => inputError(file, placeAt(at), NOT_ASCII.code, NOT_ASCII.message, NOT_ASCII.mend));
  });
}

/** A foreign letter is left for Yosys to find, since an `ifdef may leave it out. */
export function verilogText(source: Uint8Array | string, file: string): string {
  return plainText(source, file, VERILOG_PARTS, () => FOREIGN_LETTER);
}

export function vhdlText(source: Uint8Array | string, file: string): string {
  return plainText(source, file, VHDL_PARTS, (refusal) => {
    throw refusal();
  });
}

/** VHDL with blanks for its comments. GHDL must not get this, as a comment may be a directive. */
export function vhdlCode(text: string): string {
  return text.replace(VHDL_PARTS, (part: string, comment?: string) => (comment ? part.replace(/./g, ' ') : part));
}
