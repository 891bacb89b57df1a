import { flattenScheme } from '../../hierarchy/flatten.ts';
import type { Reading } from '../findings.ts';
import { elaborateScheme, type SchemeReading, type SchemeReadOptions } from '../scheme/reader.ts';
import { elaborate } from './elaborate.ts';
import { parseFsm } from './parser.ts';
import { Source } from './source.ts';

/** What a file holds. */
export type MachineOrScheme = (Reading & { readonly kind: 'machine' }) | (SchemeReading & { readonly kind: 'scheme' });

export function readFsmOrScheme(text: string, file: string, options: SchemeReadOptions = {}): MachineOrScheme {
  const source = new Source(text, file);
  const declarations = parseFsm(source);
  // Skipped declarations would make false alarms of the names that they hold.
  source.findings.finish();
  if (declarations.some(({ kind }) => ['module', 'virtual', 'import', 'stack'].includes(kind)))
    return { kind: 'scheme', ...elaborateScheme({ source, declarations }, options) };
  const machine = elaborate(source, declarations);
  return { kind: 'machine', machine, warnings: source.findings.finish() };
}

/** A graph-scheme is flattened. */
export function readFsm(text: string, file: string): Reading {
  const reading = readFsmOrScheme(text, file);
  const machine = reading.kind === 'scheme' ? flattenScheme(reading.scheme) : reading.machine;
  return { machine, warnings: reading.warnings };
}
