// What the editor's text means. It runs in a worker.
import { InputError, type Diagnostic } from '../../core/formats/diagnostic.ts';
import { readWithShelf, type Shelf, type ShelvedSource } from '../../core/formats/scheme/shelf.ts';
import { flattenScheme } from '../../core/hierarchy/flatten.ts';
import type { Marking, Scheme } from '../../core/hierarchy/scheme.ts';
import { checkMachine } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';
import type { SourceKind } from './workbench.ts';

export interface ReadRequest {
  readonly source: ShelvedSource;
  /** For a library: the scheme as part of which it is read. */
  readonly importer?: ShelvedSource;
  readonly shelf: Shelf;
  readonly stackDepth: number;
  readonly marking: Marking;
}

export interface SourceReading {
  /** Absent if the text has errors. */
  readonly kind?: SourceKind;
  readonly machine?: Machine;
  readonly scheme?: Scheme;
  readonly diagnostics: readonly Diagnostic[];
}

function flattened(scheme: Scheme, marking: Marking): Machine | undefined {
  try {
    return flattenScheme(scheme, marking);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function meaningOf(request: ReadRequest, onImport: (name: string) => void): SourceReading {
  const { source, importer, stackDepth, marking } = request;
  const shelf = new Map([...request.shelf, [source.name, source.text]]);
  const reading = readWithShelf(importer ?? source, shelf, stackDepth, onImport);
  if (reading.kind === 'machine') {
    const { machine, warnings } = reading;
    return { kind: 'machine', machine, diagnostics: [...warnings, ...checkMachine(machine)] };
  }
  const { scheme, warnings } = reading;
  if (importer) return { kind: 'library', scheme, diagnostics: warnings.filter(({ file }) => file === source.file) };
  return { kind: 'scheme', scheme, machine: flattened(scheme, marking), diagnostics: warnings };
}

/** `imported` names the libraries that it asked for. */
export function readAndCheck(request: ReadRequest): SourceReading & { readonly imported: readonly string[] } {
  const imported: string[] = [];
  try {
    return { ...meaningOf(request, (name) => imported.push(name)), imported };
  } catch (error) {
    if (error instanceof InputError) return { diagnostics: error.diagnostics, imported };
    throw error;
  }
}
