// What requests and exported folders may say about a machine.
import { z } from 'zod';
import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { FORMATS } from '../../core/formats/formats.ts';
import { OptionError, resolveOptions } from '../../core/method.ts';

export const NAME = z
  .string()
  .trim()
  .min(1, 'a name cannot be empty')
  .max(300, 'a name has at most 300 characters')
  .regex(/^\P{Cc}*$/u, 'a name cannot hold control characters');

export const FORMAT = z.enum(FORMATS.filter(({ read, write }) => read && write).map(({ id }) => id));

export const OPTIONS = z.record(z.string(), z.unknown()).transform((given, context): Partial<SynthOptions> => {
  try {
    resolveOptions(SYNTH_OPTIONS, given);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
  }
  // In the table's order, so that an export does not depend on the order of the clicks.
  return Object.fromEntries(SYNTH_OPTIONS.flatMap(({ id }) => (given[id] === undefined ? [] : [[id, given[id]]])));
});

export const DRAFT = z.object({
  codes: z.array(z.object({ state: z.string(), code: z.string().regex(/^[01]*$/), pinned: z.boolean() })),
});

export const SETTINGS = z.object({ options: OPTIONS, draft: DRAFT.optional() });

export function describeIssues({ issues }: z.ZodError): string {
  return issues.map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message)).join('; ');
}
