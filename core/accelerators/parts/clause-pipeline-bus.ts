import { choice, count, OptionError, type OptionSpec } from '../../method.ts';
import { bitsFor } from '../../rtl/gadgets.ts';
import { clausesOf, type Formula } from '../../solvers/formula.ts';
import type { Settings } from '../architecture.ts';
import type { FieldReader } from '../bytes.ts';

/*
 * Variables travel in words of `lanes`. Each has two bits, "is true" and "is false", so that an OR merges two opinions
 * and both bits together are a conflict. A literal's code is the number of its bit among all words: twice its variable's
 * place, and one more if it is negative. The search decides the variables in the order of their places.
 */

export type Clause = readonly number[];

export interface BusLayout {
  readonly variables: number;
  readonly lanes: number;
  readonly words: number;
  /** A code is a bit of a word, and above that the word's index. */
  readonly laneBits: number;
  readonly indexBits: number;
}

/** Beside its stages and words, a pass or a merge takes a cycle to read the memory and one to choose what follows. */
const TURN_CYCLES = 2;

export const BUS_OPTIONS: readonly OptionSpec[] = [
  count(
    'busWidth',
    'Bus width',
    'The variables that move through a clause pipeline at once: a power of two.',
    8,
    1,
    64,
  ),
  choice('decisionOrder', 'Decision order', 'The order of the variables on the bus, and of decisions.', 'occurrences', [
    { id: 'occurrences', title: 'Occurrences', help: 'Those in the most clauses first.' },
    { id: 'file', title: 'File', help: 'By their numbers.' },
  ]),
];

export function powerOfTwo(value: number, what: string): number {
  if ((value & (value - 1)) === 0) return value;
  const below = 2 ** Math.floor(Math.log2(value));
  throw new OptionError(`${what} must be a power of two, such as ${below} or ${2 * below}`);
}

export function busLayout(variables: number, settings: Settings): BusLayout {
  const lanes = powerOfTwo(Number(settings.busWidth), 'the bus width');
  const words = Math.ceil(variables / lanes);
  return { variables, lanes, words, laneBits: Math.log2(2 * lanes), indexBits: bitsFor(words - 1) };
}

export interface PlacedFormula {
  readonly clauses: readonly Clause[];
  /** The true literal of each of the formula's variables, given which places hold a true one. */
  modelOf(isTrue: (place: number) => boolean): number[];
}

export function placed(formula: Formula, { decisionOrder }: Settings): PlacedFormula {
  const uses = new Int32Array(formula.variables);
  if (decisionOrder === 'occurrences') for (const literal of formula.literals) uses[Math.abs(literal) - 1]++;
  const places = new Int32Array(formula.variables);
  [...uses.keys()].sort((a, b) => uses[b] - uses[a]).forEach((variable, place) => (places[variable] = place));
  return {
    clauses: clausesOf(formula).map((clause) =>
      clause.map((literal) => 2 * places[Math.abs(literal) - 1] + Number(literal < 0)),
    ),
    modelOf: (isTrue) => Array.from(places, (place, at) => (isTrue(place) ? at + 1 : -at - 1)),
  };
}

/** Where each ring begins, and the last ends. Two neighbours together are one ring of half as many. */
export function ringBounds(modules: number, rings: number): number[] {
  return Array.from({ length: rings + 1 }, (_, ring) => Math.floor((ring * modules) / rings));
}

export function passCycles(modules: number, rings: number, words: number): number {
  return Math.ceil(modules / rings) + words + TURN_CYCLES;
}

export function mergeCycles(rings: number, words: number): number {
  return Math.log2(rings) + words + TURN_CYCLES;
}

/** A loadable module has for each literal a code, and above it a bit that says whether it is used. */
export const slotBits = ({ laneBits, indexBits }: BusLayout): number => laneBits + indexBits + 1;

export function clauseWord(clause: Clause, layout: BusLayout): bigint {
  const bits = slotBits(layout);
  return clause.reduceRight((word, code) => (word << BigInt(bits)) | BigInt(code + 2 ** (bits - 1)), 0n);
}

export function readClause(next: FieldReader, slots: number, layout: BusLayout): Clause {
  const used = 2 ** (slotBits(layout) - 1);
  return Array.from({ length: slots }, () => next(slotBits(layout)) - used).filter((code) => code >= 0);
}
