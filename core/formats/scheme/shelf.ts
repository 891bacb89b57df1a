// Libraries that have names and no folders, as in a project: `import "bus.fsm"` means the one named `bus`.
import { InputError } from '../diagnostic.ts';
import { baseName, quoted } from '../findings.ts';
import { readMachineOrScheme } from '../formats.ts';
import { tokensWithoutComments } from '../fsm/lexer.ts';
import { unspellName } from '../fsm/names.ts';
import type { MachineOrScheme } from '../fsm/reader.ts';
import type { LibraryLoader } from './libraries.ts';

/** Texts by their names. */
export type Shelf = ReadonlyMap<string, string>;

export interface Import {
  readonly path: string;
  /** Where the path lies in the text, with its quotes. */
  readonly start: number;
  readonly end: number;
}

export const libraryName = baseName;
export const libraryFile = (name: string): string => `${name}.fsm`;

/** Also for a text with errors. */
export function importsOf(text: string): Import[] {
  const words = text.includes('import') ? tokensWithoutComments(text) : [];
  return words
    .filter(({ kind, text }, at) => words[at - 1]?.text === 'import' && kind === 'name' && text.startsWith('"'))
    .map(({ text, start, end }) => ({ path: unspellName(text), start, end }));
}

/** Whether a text names a main module or has states, and so is meant to run by itself. */
export function standsAlone(text: string): boolean {
  const words = tokensWithoutComments(text).map((word) => word.text);
  return words.some(
    (word, at) => word === 'reset' || word === 'state' || (word === 'module' && words[at + 1] === 'main'),
  );
}

export interface ShelvedSource {
  readonly name: string;
  readonly file: string;
  readonly format: string;
  readonly text: string;
}

/** `onImport` hears of each name that is asked for, whether it is there or not. */
export function readWithShelf(
  source: ShelvedSource,
  shelf: Shelf,
  stackDepth?: number,
  onImport?: (name: string) => void,
): MachineOrScheme {
  const load: LibraryLoader = (path) => {
    const name = libraryName(path);
    if (name === source.name) return { file: source.file, source: source.text };
    onImport?.(name);
    const text = shelf.get(name);
    if (text === undefined) throw new Error(`the project has no .fsm entry ${quoted(name)}`);
    return { file: libraryFile(name), source: text };
  };
  try {
    return readMachineOrScheme(source.text, source.file, { format: source.format, load, stackDepth });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const mend = 'import that file into the project, or give the name of an entry';
    throw new InputError(error.diagnostics.map((each) => (each.code === 'import' ? { ...each, mend } : each)));
  }
}
