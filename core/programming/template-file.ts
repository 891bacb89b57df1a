import { z } from 'zod';
import { TARGETS } from '../circuit/targets.ts';
import { InputError, inputError, type Diagnostic } from '../formats/diagnostic.ts';
import { MAX_COLUMNS, quoted } from '../formats/findings.ts';
import { decodeText, placeFinder } from '../formats/text.ts';
import { MOST_MEMORY_BITS } from '../structures/parts.ts';
import { suitsBlock } from '../structures/templates/frame.ts';
import { memoriesOf, memoryBits, OWN_SIZES } from '../structures/templates/kind.ts';
import { kindOf, PROGRAMMABLE_KINDS, TEMPLATE_FORMAT, TEMPLATE_VERSION, type Template } from './template.ts';

const CODE = 'template';
const MOST_SHOWN_FAULTS = 20;
const MEND = 'restore the file that was written with the circuit, or size a new one with fsmforge template';

/** A name becomes part of the names of files. */
export const TEMPLATE_NAME = /^[A-Za-z][A-Za-z0-9_]{0,99}$/;
export const NAME_RULE = 'a letter, then at most 99 letters, digits and underscores';

const BITS = z.int().min(0).max(Math.log2(MOST_MEMORY_BITS));
const PINS = z.int().min(1).max(MAX_COLUMNS);
const HEADER = z.object({ format: z.literal(TEMPLATE_FORMAT), formatVersion: z.int().min(1) });
const SHAPE = z.strictObject({
  format: z.literal(TEMPLATE_FORMAT),
  formatVersion: z.literal(TEMPLATE_VERSION),
  name: z.string().regex(TEMPLATE_NAME, `it must be ${NAME_RULE}`),
  kind: z.enum(PROGRAMMABLE_KINDS.map(({ id }) => id)),
  sizes: z.strictObject({
    inputs: PINS,
    outputs: PINS,
    selectors: BITS,
    codeBits: BITS.min(1),
    mealyOutputs: z.int().min(0).optional(),
    rowBits: BITS.optional(),
    branchingStates: z.int().min(0).max(MOST_MEMORY_BITS).optional(),
  }),
  inputNames: z.array(z.string()),
  outputNames: z.array(z.string()),
  target: z.enum(TARGETS.map(({ id }) => id)),
  blockRam: z.array(z.string()),
  latency: z.literal([0, 1]),
  reset: z.enum(['sync', 'async']),
  resetLevel: z.enum(['high', 'low']),
});

interface Fault {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/** What is wrong among values that each have the right form. */
function mismatches(template: Template): Fault[] {
  const { sizes, blockRam, latency } = template;
  const kind = kindOf(template);
  const faults: Fault[] = [];
  const demand = (holds: boolean, path: string, message: string): void => {
    if (!holds) faults.push({ path: path.split('.'), message });
  };
  for (const size of OWN_SIZES) {
    const has = kind.ownSizes.includes(size);
    demand(
      has === (sizes[size] !== undefined),
      `sizes.${size}`,
      `${kind.id} ${has ? 'needs this' : 'has no such'} size`,
    );
  }
  const { withinCode } = kind;
  if (withinCode) demand((sizes[withinCode] ?? 0) <= sizes.codeBits, `sizes.${withinCode}`, 'it exceeds codeBits');
  demand([0, sizes.outputs].includes(sizes.mealyOutputs ?? 0), 'sizes.mealyOutputs', 'it must be 0 or all outputs');
  for (const [key, pins] of [
    ['inputNames', sizes.inputs],
    ['outputNames', sizes.outputs],
  ] as const) {
    demand(template[key].length <= pins, key, `it has ${template[key].length} names for ${pins} pins`);
    demand(new Set(template[key]).size === template[key].length, key, 'it has a name twice');
  }
  if (faults.length > 0) return faults;
  demand(memoryBits(kind, sizes) <= MOST_MEMORY_BITS, 'sizes', `they make a bank of over ${MOST_MEMORY_BITS} bits`);
  const suited = memoriesOf(kind, sizes).filter((memory) => suitsBlock(memory, latency));
  for (const name of blockRam)
    demand(
      suited.some((memory) => memory.name === name),
      'blockRam',
      `${quoted(name)} is no memory that block RAM can hold at latency ${latency}`,
    );
  return faults;
}

function faultsOf(json: unknown): Fault[] {
  const header = HEADER.safeParse(json);
  if (!header.success) return [{ path: [], message: 'this is not a template file' }];
  const shape = SHAPE.safeParse(json);
  if (shape.success) return mismatches(shape.data);
  return shape.error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? { path: [...issue.path, issue.keys[0]], message: 'there is no such key' }
      : issue,
  );
}

/** Tells where the deepest key of a path that the text has begins. */
function keyFinder(text: string): (path: Fault['path']) => number {
  // Escapes go first: a pattern that steps over them takes stack for each one.
  const starts: number[] = [];
  for (const match of text.replace(/\\./g, '__').matchAll(/"[^"]*"(\s*:)?/g)) if (match[1]) starts.push(match.index);
  return (path) => {
    let offset = 0;
    for (const key of path.map((each) => JSON.stringify(each)))
      offset = starts.find((start) => start >= offset && text.startsWith(key, start)) ?? offset;
    return offset;
  };
}

/** Engines give no position for a stray character, so that is found as the end of the shortest prefix that has one. */
function syntaxOffset(text: string, { message }: SyntaxError): number {
  const position = /position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    const error = parsed(text.slice(0, middle));
    if (error instanceof SyntaxError && error.message.startsWith('Unexpected token')) bad = middle;
    else good = middle;
  }
  return good;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return error;
  }
}

/** Throws an `InputError` with the place of each fault. */
export function readTemplate(source: Uint8Array | string, file: string): Template {
  const text = decodeText(source, file);
  const placeOf = placeFinder(text);
  const json = parsed(text);
  if (json instanceof SyntaxError)
    throw inputError(file, placeOf(syntaxOffset(text, json)), CODE, 'this is not valid JSON', MEND);
  const version = HEADER.safeParse(json).data?.formatVersion ?? 0;
  if (version > TEMPLATE_VERSION) {
    const message = `this template has format version ${version}, and this fsmforge knows only ${TEMPLATE_VERSION}`;
    throw inputError(file, placeOf(keyFinder(text)(['formatVersion'])), CODE, message, 'update fsmforge');
  }
  const faults = faultsOf(json);
  if (faults.length === 0) return json as Template;
  const offsetOf = keyFinder(text);
  const diagnostics = faults.slice(0, MOST_SHOWN_FAULTS).map(({ path, message }): Diagnostic => ({
    severity: 'error',
    code: CODE,
    file,
    ...placeOf(offsetOf(path)),
    message: path.length > 0 ? `${path.join('.')}: ${message}` : message,
    mend: MEND,
  }));
  if (faults.length > diagnostics.length) {
    const message = `stopped after ${MOST_SHOWN_FAULTS} errors`;
    diagnostics.push({ ...diagnostics[MOST_SHOWN_FAULTS - 1], severity: 'note', code: 'too-many-errors', message });
  }
  throw new InputError(diagnostics);
}

export function writeTemplate(template: Template): string {
  return `${JSON.stringify(template, null, 2)}\n`;
}

/** A template that a caller made, checked as its file would be. */
export function checkTemplate(template: Template): void {
  readTemplate(writeTemplate(template), 'template');
}
