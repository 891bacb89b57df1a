import { expose } from 'comlink';
import { InputError, type Diagnostic } from '../../core/formats/diagnostic.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { checkMachine } from '../../core/machine/check.ts';
import type { Machine } from '../../core/machine/machine.ts';

export function readAndCheck(
  text: string,
  file: string,
  format: string,
): { machine?: Machine; diagnostics: readonly Diagnostic[] } {
  try {
    const { machine, warnings } = readMachine(text, file, format);
    return { machine, diagnostics: [...warnings, ...checkMachine(machine)] };
  } catch (error) {
    if (error instanceof InputError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

expose(readAndCheck);
