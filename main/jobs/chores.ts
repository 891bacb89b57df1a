import { designFiles } from '../../core/explore/files.ts';
import { FILE_START, InputError, inputError } from '../../core/formats/diagnostic.ts';
import { formatOfFileName, FORMATS, readMachine } from '../../core/formats/formats.ts';
import { decodeText } from '../../core/formats/text.ts';
import { requireConsistent } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';
import type { CodeDraft } from '../service/api.ts';

function readsAs(text: string, file: string, format: string): boolean {
  try {
    readMachine(text, file, format);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A file with a machine's extension may hold errors; any other must show by its content that it is a machine. */
function decodeSource(bytes: Uint8Array, file: string): { text: string; format: string } {
  const text = decodeText(bytes, file);
  const format = formatOfFileName(file) ?? FORMATS.find(({ id }) => readsAs(text, file, id));
  if (format?.read) return { text, format: format.id };
  const mend = 'give a .kiss2 or .fsm file';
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
export const CHORES = { decodeSource, machineToRun, designFiles };

export type Chores = typeof CHORES;

export interface Chore {
  readonly name: keyof Chores;
  readonly args: readonly unknown[];
}
