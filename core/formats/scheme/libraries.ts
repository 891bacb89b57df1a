// Follows a scheme's imports.
import { InputError } from '../diagnostic.ts';
import { quoted } from '../findings.ts';
import { all, type Unit } from '../fsm/declarations.ts';
import { parseFsm } from '../fsm/parser.ts';
import { fail, Source } from '../fsm/source.ts';
import type { Declaration, Name, PortSyntax } from '../fsm/syntax.ts';
import { decodeText } from '../text.ts';
import { LIMITS } from '../limits.ts';

export interface Library {
  /** Its name in messages, and the `importer` of its own imports. One file must always get the same name. */
  readonly file: string;
  readonly source: Uint8Array | string;
}

/** Finds the file that `import "path"` names in the file `importer`. It throws an `Error` that says why it cannot. */
export type LibraryLoader = (path: string, importer: string) => Library;

function load(loader: LibraryLoader | undefined, path: Name, importer: string): Library {
  const cannot = `cannot import ${quoted(path.text)}`;
  if (!loader)
    fail(path, 'import', `${cannot}: no files can be read here`, 'use the command line, or paste its modules in');
  try {
    return loader(path.text, importer);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const cause = error instanceof InputError ? error.diagnostics[0].message : error.message;
    return fail(path, 'import', `${cannot}: ${cause}`, 'give its path from the folder of this file');
  }
}

/** The main file and its libraries, each once and after those that it imports. */
export function withLibraries(main: Unit, loader: LibraryLoader | undefined): Unit[] {
  const units = new Map<string, Unit>();
  const open: string[] = [];
  const visit = (unit: Unit): void => {
    const { source, declarations } = unit;
    open.push(source.file);
    for (const { path } of all(declarations, 'import'))
      source.attempt(() => {
        const library = load(loader, path, source.file);
        if (units.has(library.file)) return;
        if (open.includes(library.file)) {
          const ring = [...open.slice(open.indexOf(library.file)), library.file].join(' -> ');
          fail(path, 'import-cycle', `the imports form a cycle: ${ring}`, 'remove one: all files share their modules');
        }
        if (open.length > LIMITS.importDepth)
          fail(path, 'too-deep', `imports are nested over ${LIMITS.importDepth} deep`, 'import them from one file');
        const imported = new Source(decodeText(library.source, library.file), library.file);
        visit({ source: imported, declarations: parseFsm(imported) });
      });
    open.pop();
    units.set(source.file, unit);
  };
  visit(main);
  return [...units.values()];
}

/** A library may declare the ports that it uses. This drops each that another file has, once they are seen to agree. */
export function withSharedPorts(units: readonly Unit[]): {
  units: Unit[];
  repeated: { source: Source; port: PortSyntax }[];
} {
  const shapes = new Map<string, { shape: string; source: Source }>();
  const repeated: { source: Source; port: PortSyntax }[] = [];
  const isNew = (source: Source, kind: string, port: PortSyntax): boolean => {
    const { name, range } = port;
    const shape = `${kind} ${name.text}${range ? `[${range.left}:${range.right}]` : ''}`;
    const first = shapes.get(name.text) ?? { shape, source };
    shapes.set(name.text, first);
    if (first.source === source) return true;
    if (first.shape === shape) repeated.push({ source, port });
    else {
      const message = `this is ${quoted(shape)} here, but ${quoted(first.shape)} in ${first.source.file}`;
      source.findings.error(source.place(name), 'port-mismatch', message, 'declare it alike in both, or rename one');
    }
    return false;
  };
  const trim = ({ source, declarations }: Unit): Unit => ({
    source,
    declarations: declarations.map((each): Declaration =>
      each.kind === 'input' || each.kind === 'output'
        ? { ...each, ports: each.ports.filter((port) => isNew(source, each.kind, port)) }
        : each,
    ),
  });
  const main = units.slice(-1).map(trim);
  return { units: [...units.slice(0, -1).map(trim), ...main], repeated };
}
