// Seeded damage to sound inputs. Each must give a result or a placed diagnostic, and in good time.
import { createContext, Script } from 'node:vm';
import { InputError } from '../../core/formats/diagnostic.ts';
import { Random } from '../../core/logic/random.ts';
import { type Reader, type ReaderName, READERS } from './readers.ts';

/** A text holds one byte in each character. */
type Mutation = (text: string, random: Random) => string;

const NUMBERS = [
  '0',
  '1',
  '-1',
  '-0',
  '007',
  '4096',
  '4097',
  '65536',
  '2147483647',
  '4294967296',
  '1e9',
  '9'.repeat(30),
];
const ODDITIES = [
  ...' \t\n\r\0"\'\\#*-.,;:={}[]()!?',
  ...['/*', '//', '->', '""', '\xff', '\xc3\xa9', '\xef\xbb\xbf', '\xe2\x80\xa8', '\xf0\x9f\x98\x80'],
  ...['__proto__', 'constructor', 'toString', 'null', 'ANY', '{}', '[]'],
];
const STRETCHED_BYTES = 200_000;

function edit(pieces: RegExp, change: (piece: string, random: Random, all: readonly string[]) => string): Mutation {
  return (text, random) => {
    const all = [...text.matchAll(pieces)];
    if (all.length === 0) return text;
    const { 0: piece, index } = random.pick(all);
    const changed = change(
      piece,
      random,
      all.map(([each]) => each),
    );
    return text.slice(0, index) + changed + text.slice(index + piece.length);
  };
}

const [BYTE, WORD, LINE] = [/[^]/g, /\w+|\S/g, /.*\n/g];
const MUTATIONS: readonly Mutation[] = [
  ...[BYTE, WORD, LINE].flatMap((pieces) => [
    edit(pieces, () => ''),
    edit(pieces, (_, random, all) => random.pick(all)),
    edit(pieces, (piece, random, all) => piece + random.pick(all)),
    edit(pieces, (piece, random) => random.pick(ODDITIES) + (random.chance(0.5) ? piece : '')),
  ]),
  edit(BYTE, (_, random) => String.fromCharCode(random.below(256))),
  edit(/\d+/g, (_, random) => random.pick(NUMBERS)),
  (text, random) => text.slice(0, random.below(text.length + 1)),
];

/** Repeats a short piece until deep recursion overflows and quadratic work shows. */
const stretch: Mutation = (text, random) =>
  edit(random.pick([BYTE, /\w+\W*|\S/g, LINE]), (piece) => piece.repeat(Math.ceil(STRETCHED_BYTES / piece.length)))(
    text,
    random,
  );

/** The same name and seed always give the same bytes. */
export function mutant(name: ReaderName, seed: number): Uint8Array {
  const random = new Random(seed);
  let text = Buffer.from(random.pick<string | Uint8Array>(READERS[name].seeds)).toString('latin1');
  for (let left = 1 + random.below(3); left > 0; left--) text = random.pick(MUTATIONS)(text, random);
  return Buffer.from(random.chance(0.005) ? stretch(text, random) : text, 'latin1');
}

export type Outcome = { readonly kind: 'read' | 'refused' } | { readonly kind: 'fault'; readonly cause: string };

function outcomeOf(reader: Reader, source: Uint8Array): Outcome {
  try {
    reader.read(source, reader.file);
    return { kind: 'read' };
  } catch (error) {
    if (!(error instanceof InputError))
      return {
        kind: 'fault',
        cause: String((error as Error).stack)
          .split('\n', 3)
          .join('\n'),
      };
    const errors = error.diagnostics.filter(({ severity }) => severity === 'error');
    const isPlaced = errors.every(
      ({ file, line, column, message, mend }) =>
        file && message && mend && [line, column].every((at) => Number.isInteger(at) && at >= 1),
    );
    return errors.length > 0 && isPlaced ? { kind: 'refused' } : { kind: 'fault', cause: `no place: ${error.message}` };
  }
}

// Only a script's time limit can end a loop that never yields.
const CALL = new Script('call()');
const CONTEXT = createContext();

/** A time limit costs more than a reading, so one serves many. Only an input that had it all to itself has hung. */
export function outcomesOf(reader: Reader, sources: readonly Uint8Array[], seconds: number): Outcome[] {
  const outcomes: Outcome[] = [];
  CONTEXT.call = () => {
    while (outcomes.length < sources.length) outcomes.push(outcomeOf(reader, sources[outcomes.length]));
  };
  while (outcomes.length < sources.length) {
    const first = outcomes.length;
    try {
      CALL.runInContext(CONTEXT, { timeout: seconds * 1000 });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      if (outcomes.length === first) outcomes.push({ kind: 'fault', cause: `no answer in ${seconds} s` });
    }
  }
  return outcomes;
}
