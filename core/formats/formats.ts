import { readBlifMachine } from '../import/blif.ts';
import { languageOfFileName } from '../import/languages.ts';
import type { Machine } from '../machine/machine.ts';
import { findMethod, OptionError, type Method } from '../method.ts';
import { findHeader } from './csv/header.ts';
import { readCsv } from './csv/reader.ts';
import { writeCsv } from './csv/writer.ts';
import { FILE_START, inputError } from './diagnostic.ts';
import { writeDot } from './dot.ts';
import type { Reading } from './findings.ts';
import { DECLARATION_WORDS } from './fsm/parser.ts';
import { type MachineOrScheme, readFsm, readFsmOrScheme } from './fsm/reader.ts';
import { writeFsm } from './fsm/writer.ts';
import { readKiss2 } from './kiss2-reader.ts';
import { writeKiss2 } from './kiss2-writer.ts';
import { looksLikeRcu, readRcu } from './rcu-reader.ts';
import type { SchemeReadOptions } from './scheme/reader.ts';
import { decodeLeniently, decodeText } from './text.ts';

export interface Format extends Method {
  /** Each with its dot, the usual one first. */
  readonly extensions: readonly string[];
  readonly read?: (text: string, file: string) => Reading;
  readonly write?: (machine: Machine) => string;
}

export const FORMATS: readonly Format[] = [
  {
    id: 'kiss2',
    title: 'KISS2',
    help: 'A state table, one row a transition, as SIS, Yosys and the MCNC benchmarks write it.',
    extensions: ['.kiss2', '.kiss', '.kis'],
    read: readKiss2,
    write: writeKiss2,
  },
  {
    id: 'fsm',
    title: 'The fsmforge language',
    help: 'States with named signals, Boolean conditions, priorities and defaults.',
    extensions: ['.fsm'],
    read: readFsm,
    write: writeFsm,
  },
  {
    id: 'blif',
    title: 'Sequential BLIF',
    help: 'A circuit of gates and latches, whose reachable states are explored; read only.',
    extensions: ['.blif'],
    read: readBlifMachine,
  },
  {
    id: 'rcu',
    title: 'Control unit text',
    help: 'Numbered states, one line a transition, as in 1 x0nx1 8 y7; read only.',
    extensions: ['.rcu'],
    read: readRcu,
  },
  {
    id: 'csv',
    title: 'Spreadsheet table',
    help: 'A state table in CSV, with commas, semicolons or tabs, and a header that names its columns.',
    extensions: ['.csv', '.tsv'],
    read: readCsv,
    write: writeCsv,
  },
  {
    id: 'dot',
    title: 'Graphviz DOT',
    help: 'A state diagram to draw with Graphviz; written only.',
    extensions: ['.dot', '.gv'],
    write: writeDot,
  },
];

export function formatOfFileName(file: string): Format | undefined {
  return FORMATS.find(({ extensions }) => extensions.some((extension) => file.toLowerCase().endsWith(extension)));
}

/** Judges mostly by the first line that is not a comment. */
function formatOfContent(text: string, file: string): string {
  const start = text.replace(/#.*|\/\/.*/g, '').trimStart();
  if (/^(strict\s+)?digraph\b/.test(start)) return 'dot';
  // SIS wraps a table in a model, and may add its logic.
  if (/^\.model\b/.test(start) && /^\.(names|latch)\b/m.test(start) && !/^\.(i|start_kiss)\b/m.test(start))
    return 'blif';
  if (/^\d/.test(start) && looksLikeRcu(text, file)) return 'rcu';
  const isDeclaration = start.startsWith('/*') || DECLARATION_WORDS.includes(start.split(/\W/, 1)[0]);
  // A sheet's header may begin with 'state' or 'input' too.
  if (!(isDeclaration && start.includes('{')) && !start.startsWith('.') && findHeader(text, file)) return 'csv';
  return isDeclaration ? 'fsm' : 'kiss2';
}

/** Reads a machine in the given format, else in that of the file's extension or content. Conflicts are not checked. */
export function readMachine(source: Uint8Array | string, file: string, format?: string): Reading {
  const chosen = format === undefined ? formatOfFileName(file) : findMethod(FORMATS, format, 'format');
  const language = format === undefined ? languageOfFileName(file) : undefined;
  if (language)
    throw inputError(
      file,
      FILE_START,
      'format',
      `${language.title} is read through Yosys`,
      "use readAnyMachine of 'fsmforge/node'",
    );
  const { read, title } = chosen ?? findMethod(FORMATS, formatOfContent(decodeLeniently(source, file), file), 'format');
  // A sheet's title and comments have no mark, so its reader judges where a code page matters.
  const text = (read === readCsv ? decodeLeniently : decodeText)(source, file);
  // A table that SIS has wrapped in a BLIF model says more than its logic does.
  if (read === readBlifMachine && /^\.start_kiss\b/m.test(text)) return readKiss2(text, file);
  if (read) return read(text, file);
  throw inputError(file, FILE_START, 'format', `${title} can be written, but not read`, 'give a .kiss2 or .fsm file');
}

/** As `readMachine`, but a graph-scheme stays one, and may import libraries. */
export function readMachineOrScheme(
  source: Uint8Array | string,
  file: string,
  { format, ...options }: SchemeReadOptions & { readonly format?: string } = {},
): MachineOrScheme {
  const named = format ?? formatOfFileName(file)?.id ?? languageOfFileName(file)?.id;
  if ((named ?? formatOfContent(decodeLeniently(source, file), file)) === 'fsm')
    return readFsmOrScheme(decodeText(source, file), file, options);
  return { kind: 'machine', ...readMachine(source, file, format) };
}

export function writeMachine(machine: Machine, format: string): string {
  const { read, write, title } = findMethod(FORMATS, format, 'format');
  if (write) return write(machine);
  const reason =
    read === readBlifMachine ? 'is a circuit, which only synthesis writes' : 'can be read, but not written';
  throw new OptionError(`${title} ${reason}; choose fsm or kiss2`);
}
