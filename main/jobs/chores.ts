import { designFiles } from '../../core/explore/files.ts';
import { FILE_START, InputError, inputError } from '../../core/formats/diagnostic.ts';
import { formatOfFileName, FORMATS, readMachine, writeMachine } from '../../core/formats/formats.ts';
import { decodeText } from '../../core/formats/text.ts';
import { languageOfFileName } from '../../core/import/languages.ts';
import { requireConsistent } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';
import { mergeReports } from '../../core/reports/read-report.ts';
import { readAnyMachine } from '../import/read-any.ts';
import type { CodeDraft } from '../service/api.ts';

/** Any lines of two words make a KISS2 table, so one without a port does not count. */
function readsAs(text: string, file: string, format: string): boolean {
  try {
    const { inputs, outputs } = readMachine(text, file, format).machine;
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
  if (format?.read && !format.write) return translated(bytes, file);
  if (format?.read) return { text, format: format.id };
  const mend = 'give a .kiss2, .fsm, .blif, Verilog or VHDL file';
  throw inputError(file, FILE_START, 'format', 'this is not a state machine that can be read', mend);
}

/** The machine that a run searches for: free of conflicts, and with a draft's codes in place of its own. */
function machineToRun(text: string, file: string, format: string, draft?: CodeDraft): Machine {
  const { machine } = readMachine(text, file, format);
  requireConsistent(machine);
  if (!draft) return machine;
  const codes = new Map(draft.codes.map(({ state, code }) => [state, code]));
  return { ...machine, states: machine.states.map((state) => ({ ...state, code: codes.get(state.name) ?? '' })) };
}

/** Work that is too long for the main thread, and too urgent to queue behind searches. */
export const CHORES = { decodeSource, machineToRun, designFiles, mergeReports };

export type Chores = typeof CHORES;

export interface Chore {
  readonly name: keyof Chores;
  readonly args: readonly unknown[];
}
