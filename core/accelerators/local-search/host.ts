import { Random } from '../../logic/random.ts';
import { clausesOf, type Formula } from '../../solvers/formula.ts';
import { occurrencesOf } from '../../solvers/occurrences.ts';
import { cyclesUntilStop, poll, type Link, type Outcome, type RunControl } from '../architecture.ts';
import { fieldReader, type FieldReader } from '../bytes.ts';
import { modelFrom } from '../parts/stand-alone.ts';
import { bytesOf, encoded, layoutsOf, signatureOf, type Command, type Content, type Template } from './protocol.ts';

export interface Effort {
  readonly seed: number;
  /** In each try. */
  readonly flips: number;
  readonly tries: number;
}

const GREEDY_FLIPS_BETWEEN_POLLS = 64;

/** Sends a command, and gives a reader of the reply's fields. */
type Send = (command: Command, ...contents: Content[]) => Promise<FieldReader>;

async function load(send: Send, template: Template, formula: Formula): Promise<void> {
  const found = layoutsOf(template).clear.reply.map(await send('clear'));
  const describe = ([rows, columns, walks]: number[]): string =>
    `${walks ? 'wsat' : 'gsat'} with ${rows} rows and ${columns} columns`;
  const [actual, expected] = [found, signatureOf(template)].map(describe);
  if (actual !== expected) throw new Error(`the hardware was built as ${actual}, not as ${expected}`);

  const { firsts, clauses } = occurrencesOf(formula);
  const rowsOf = (literal: number): number[] => Array.from(clauses.subarray(firsts[literal], firsts[literal + 1]));
  for (let variable = 1; variable <= formula.variables; variable++)
    await send('column', variable - 1, rowsOf(2 * variable), rowsOf(2 * variable + 1));
  if (template.algorithm === 'gsat') return;
  const variablesByRow = clausesOf(formula).map((clause) => clause.map((literal) => Math.abs(literal) - 1));
  for (const [row, variables] of variablesByRow.entries()) await send('row', row, variables);
}

/** Loads the formula, and starts the inner loop from one random assignment after another. */
export async function searchLocally(
  link: Link,
  control: RunControl,
  template: Template,
  formula: Formula,
  { seed, flips, tries }: Effort,
): Promise<Outcome> {
  const layouts = layoutsOf(template);
  const [cycleBits, , detailBits] = layouts.try.reply;
  const figures = { tries: 0, flips: 0 };
  const random = new Random(seed);
  const values = new Uint8Array(formula.variables);
  let cycles = 0;

  const send: Send = async (command, ...contents) => {
    const { request, reply } = layouts[command];
    return fieldReader(await link.exchange(encoded(request, contents, command), bytesOf(reply)));
  };
  const work = async (command: Command, ...contents: Content[]): Promise<{ solved: boolean; next: FieldReader }> => {
    const next = await send(command, ...contents);
    cycles += next(cycleBits);
    return { solved: next(1) === 1, next };
  };

  /** Leaves its last assignment in `values`, and tells whether that is a solution. */
  async function tryOnce(): Promise<boolean> {
    values.set(values.map(() => random.below(2)));
    const trueOnes = [...values.keys()].filter((variable) => values[variable] === 1);
    let { solved, next } = await work('try', trueOnes, random.bits() >>> 0 || 1, flips);
    if (template.algorithm === 'wsat') {
      figures.flips += flips - next(detailBits);
      values.set(values.map(() => next(1)));
      return solved;
    }
    for (let flip = 0; flip < flips && !solved; flip++) {
      if (++figures.flips % GREEDY_FLIPS_BETWEEN_POLLS === 0) poll(control, 0, cycles);
      const best = next(detailBits);
      values[best] ^= 1;
      ({ solved, next } = await work('flip', best));
    }
    return solved;
  }

  try {
    await load(send, template, formula);
    while (figures.tries < tries) {
      poll(control, 0, cycles);
      figures.tries++;
      if (await tryOnce()) return { answer: 'sat', model: modelFrom(values, formula.variables), cycles, figures };
    }
  } catch (error) {
    cycles += cyclesUntilStop(error);
  }
  return { answer: 'unknown', cycles, figures };
}
