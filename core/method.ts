/** A row of a method table. Help texts and forms are made from these. */
export interface Method {
  readonly id: string;
  readonly title: string;
  readonly help: string;
}

/** One option of a job. Its `id` is the library's key; the command line spells it in kebab case. */
export type OptionSpec = Method &
  (
    | { readonly kind: 'choice'; readonly default: string; readonly choices: readonly Method[] }
    | { readonly kind: 'integer'; readonly default: number; readonly min: number; readonly max: number }
    | { readonly kind: 'flag'; readonly default: boolean }
    /** `check` throws an OptionError for a text of the wrong form. */
    | { readonly kind: 'text'; readonly default: string; readonly check?: (text: string) => unknown }
  );

export function choice(id: string, title: string, help: string, initial: string, rows: readonly Method[]): OptionSpec {
  const choices = rows.map((row) => ({ id: row.id, title: row.title, help: row.help }));
  return { id, title, help, kind: 'choice', default: initial, choices };
}

export function flag(id: string, title: string, help: string): OptionSpec {
  return { id, title, help, kind: 'flag', default: false };
}

export function count(id: string, title: string, help: string, initial: number, min: number, max: number): OptionSpec {
  return { id, title, help, kind: 'integer', default: initial, min, max };
}

/** The longest wait that a timer allows, in round figures. */
export const MAX_SECONDS = 2_000_000;

/** The caller asked for an option or a value that does not exist. */
export class OptionError extends Error {
  override readonly name = 'OptionError';
}

export function findMethod<Row extends Method>(table: readonly Row[], id: unknown, what: string): Row {
  const row = table.find((method) => method.id === id);
  if (row) return row;
  throw new OptionError(
    `unknown ${what} '${String(id)}'; choose one of ${table.map((method) => method.id).join(', ')}`,
  );
}

/** Checks given values against a table and fills in its defaults. */
export function resolveOptions<Options extends object>(table: readonly OptionSpec[], given: Partial<Options>): Options {
  const values: Record<string, unknown> = Object.fromEntries(table.map((spec) => [spec.id, spec.default]));
  for (const [id, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const spec = findMethod(table, id, 'option');
    if (spec.kind === 'choice') findMethod(spec.choices, value, id);
    if (spec.kind === 'flag' && typeof value !== 'boolean') throw new OptionError(`${id} must be true or false`);
    if (spec.kind === 'integer' && !(Number.isInteger(value) && Number(value) >= spec.min && Number(value) <= spec.max))
      throw new OptionError(`${id} must be a whole number from ${spec.min} to ${spec.max}`);
    if (spec.kind === 'text') {
      if (typeof value !== 'string') throw new OptionError(`${id} must be a text`);
      spec.check?.(value);
    }
    values[id] = value;
  }
  return values as Options;
}
