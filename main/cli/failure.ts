import { FILE_START, formatDiagnostic, InputError, type Diagnostic } from '../../core/formats/diagnostic.ts';
import { OptionError } from '../../core/method.ts';
import { OutputError } from '../files.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import { printJson, printMessage } from './terminal.ts';

export const EXIT = { done: 0, input: 1, usage: 2, internal: 3, tool: 4, interrupted: 130 } as const;

/** The user stopped the run before a file had a result. */
export class NotBegun extends Error {}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) printMessage(formatDiagnostic(diagnostic));
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A failure's diagnostic code and exit code. */
function classify(error: unknown): readonly [code: string, exitCode: number] {
  if (error instanceof InputError) return ['input', EXIT.input];
  if (error instanceof OutputError) return ['cannot-write', EXIT.input];
  if (error instanceof OptionError) return ['usage', EXIT.usage];
  if (error instanceof ToolError)
    return [error.fault.kind, error.fault.kind === 'not-proved' ? EXIT.internal : EXIT.tool];
  if (error instanceof NotBegun) return ['interrupted', EXIT.interrupted];
  return ['internal', EXIT.internal];
}

/** Says on stderr what went wrong, without a stack trace, and gives the exit code for it. */
export function reportFailure(error: unknown, subject = 'fsmforge'): number {
  const [, exitCode] = classify(error);
  if (error instanceof InputError) printDiagnostics(error.diagnostics);
  else if (exitCode !== EXIT.internal) printMessage(`${subject}: error: ${messageOf(error)}`);
  else {
    printMessage(`${subject}: internal error: ${messageOf(error)}`);
    printMessage('  This is a fault in fsmforge. Please report it, with the input and the command.');
    if (process.env.FSMFORGE_DEBUG && error instanceof Error) printMessage(error.stack ?? '');
  }
  return exitCode;
}

/** As `reportFailure`; with `--json` the file also gets its line on stdout, so that lines and inputs stay in step. */
export function reportFileFailure(error: unknown, file: string, json: boolean | undefined): number {
  const [code] = classify(error);
  const diagnostics: readonly Diagnostic[] =
    error instanceof InputError
      ? error.diagnostics
      : [{ severity: 'error', code, file, ...FILE_START, message: messageOf(error) }];
  if (json) printJson({ file, ok: false, diagnostics });
  return reportFailure(error, file);
}

/** Does a command's work on one file, and turns a failure into its report and exit code. */
export async function attempt(file: string, json: boolean | undefined, work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    return reportFileFailure(error, file, json);
  }
}
