import { InputError, type Diagnostic } from '../../core/formats/diagnostic.ts';
import { OptionError } from '../../core/method.ts';

export interface Request<Task> {
  readonly task: Task;
  /** One word of memory that all tasks of a job share with its owner; 1 asks them to stop. */
  readonly stopFlag: Int32Array;
}

/** An error as plain data: cloning an Error between threads drops its class and its own fields. */
export type PackedError =
  | { readonly kind: 'input'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: 'option'; readonly message: string }
  | { readonly kind: 'fault'; readonly error: Error };

export type Reply<Result> = { readonly result: Result } | { readonly failure: PackedError };

export function packError(error: unknown): PackedError {
  if (error instanceof InputError) return { kind: 'input', diagnostics: error.diagnostics };
  if (error instanceof OptionError) return { kind: 'option', message: error.message };
  return { kind: 'fault', error: error instanceof Error ? error : new Error(String(error)) };
}

export function unpackError(packed: PackedError): Error {
  if (packed.kind === 'input') return new InputError(packed.diagnostics);
  return packed.kind === 'option' ? new OptionError(packed.message) : packed.error;
}
