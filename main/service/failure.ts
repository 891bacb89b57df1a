import { InputError } from '../../core/formats/diagnostic.ts';
import { OptionError } from '../../core/method.ts';
import { OutputError } from '../files.ts';
import { ToolError } from '../toolchains/toolchain.ts';
import type { Failure } from './api.ts';

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { message: error.message, diagnostics: error.diagnostics };
  if (error instanceof ToolError) return { message: error.message, fault: error.fault };
  if (error instanceof OptionError || error instanceof OutputError) return { message: error.message };
  const cause = error instanceof Error ? error.message : String(error);
  return { message: `internal error: ${cause}. This is a fault in fsmforge; please report it.` };
}
