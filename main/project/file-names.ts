import { FORMATS } from '../../core/formats/formats.ts';
import { findMethod } from '../../core/method.ts';
import { numbered } from './names.ts';

/** At four bytes a character, this leaves room for any ending within the usual limit of 255 bytes. */
const MOST_CHARACTERS = 56;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(?=\.|$)/i;

/** A name that every system takes for one ordinary file, and no shell for an option or a command. */
export function safeFileName(name: string): string {
  const plain = name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '_');
  const short = [...plain].slice(0, MOST_CHARACTERS).join('');
  return short.replace(/^[.-]+|\.+$/g, '_').replace(WINDOWS_DEVICE, '$1_') || '_';
}

/** Safe names that differ even where case is ignored. Names that are safe already choose first. */
export function distinctFileNames(names: readonly string[]): Map<string, string> {
  const folded = (name: string): string => name.toLowerCase().toUpperCase().normalize('NFD');
  const changes = (name: string): number => Number(safeFileName(name) !== name);
  const taken = new Set<string>();
  const chosen = new Map<string, string>();
  for (const name of names.toSorted().sort((a, b) => changes(a) - changes(b))) {
    const free = numbered(safeFileName(name), (one) => taken.has(folded(one)));
    taken.add(folded(free));
    chosen.set(name, free);
  }
  return chosen;
}

export const extensionOf = (format: string): string => findMethod(FORMATS, format, 'format').extensions[0];
