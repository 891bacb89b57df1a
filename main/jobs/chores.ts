import type { SynthOptions } from '../../core/explore/options.ts';
import { FILE_START, InputError, inputError } from '../../core/formats/diagnostic.ts';
import { formatOfFileName, FORMATS, readMachineOrScheme, writeMachine } from '../../core/formats/formats.ts';
import { libraryName, readWithShelf, type Shelf, type ShelvedSource } from '../../core/formats/scheme/shelf.ts';
import { decodeText } from '../../core/formats/text.ts';
import { anyDesignFiles } from '../../core/hierarchy/design/files.ts';
import { flattenScheme } from '../../core/hierarchy/flatten.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import { languageOfFileName } from '../../core/import/languages.ts';
import { requireConsistent } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { mergeReports } from '../../core/reports/read-report.ts';
import { readAnyMachine } from '../import/read-any.ts';
import type { CodeDraft } from '../service/api.ts';

/** Any lines of two words make a KISS2 table, so one without a port does not count. */
function readsAs(text: string, file: string, format: string): boolean {
  try {
    const reading = readMachineOrScheme(text, file, { format });
    const { inputs, outputs } = reading.kind === 'scheme' ? reading.scheme : reading.machine;
    return inputs.length + outputs.length > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A circuit cannot be edited as states, so its machine is kept in its place, under what the import had to say. */
async function translated(bytes: Uint8Array, file: string): Promise<{ text: string; format: string }> {
  const { machine, warnings } = await readAnyMachine(bytes, file);
  const comments = warnings.map(({ message }) => `// ${message.replace(/\s+/g, ' ')}\n`);
  return { text: comments.join('') + writeMachine(machine, 'fsm'), format: 'fsm' };
}

/** A file with a machine's extension may hold errors; any other must show by its content that it is a machine. */
async function decodeSource(bytes: Uint8Array, file: string): Promise<{ text: string; format: string }> {
  if (languageOfFileName(file)) return translated(bytes, file);
  const text = decodeText(bytes, file);
  const format = formatOfFileName(file) ?? FORMATS.find(({ id }) => readsAs(text, file, id));
  // A spreadsheet's table is no text to edit.
  if (format?.read && (!format.write || format.id === 'csv')) return translated(bytes, file);
  if (format?.read) return { text, format: format.id };
  const mend = 'give a .kiss2, .fsm, .csv, .blif, Verilog or VHDL file';
  throw inputError(file, FILE_START, 'format', 'this is not a state machine that can be read', mend);
}

/** Free of conflicts, and with a draft's codes in place of its own. */
function prepared(machine: Machine, draft?: CodeDraft): Machine {
  requireConsistent(machine);
  if (!draft) return machine;
  const codes = new Map(draft.codes.map(({ state, code }) => [state, code]));
  return { ...machine, states: machine.states.map((state) => ({ ...state, code: codes.get(state.name) ?? '' })) };
}

/** For work that needs a flat machine. */
function machineToRun(
  text: string,
  file: string,
  format: string,
  draft?: CodeDraft,
  shelf: Shelf = new Map(),
): Machine {
  const reading = readWithShelf({ name: libraryName(file), file, format, text }, shelf);
  return prepared(reading.kind === 'scheme' ? flattenScheme(reading.scheme) : reading.machine, draft);
}

/** What a run searches for. A draft gives codes to a graph-scheme's flattened states. */
function subjectToRun(source: ShelvedSource, shelf: Shelf, options: SynthOptions, draft?: CodeDraft): Machine | Scheme {
  const reading = readWithShelf(source, shelf, options.stackDepth);
  if (reading.kind === 'machine') return prepared(reading.machine, draft);
  if (!draft) return reading.scheme;
  return prepared(flattenScheme(reading.scheme, options.marking === 'moore' ? 'moore' : 'mealy'), draft);
}

/** Work that is too long for the main thread, and too urgent to queue behind searches. */
export const CHORES = { decodeSource, machineToRun, subjectToRun, designFiles: anyDesignFiles, mergeReports };

export type Chores = typeof CHORES;

export interface Chore {
  readonly name: keyof Chores;
  readonly args: readonly unknown[];
}
