import { ENCODERS } from '../encoding/encoders.ts';
import { MAPPINGS } from '../logic/first-network/mappings.ts';
import { BLOCK_STRUCTURES } from '../structures/structures.ts';
import type { SynthOptions } from './options.ts';
import type { Preparation } from './preparation.ts';

/** One way to a first network. */
export interface Start {
  /** Whether it begins from the minimised machine. */
  readonly merged: boolean;
  readonly encoder: string;
  readonly structure: string;
  /** A row of MAPPINGS; or, to suit the codes, the `usual` one or the one that makes `flat` networks. */
  readonly mapping: string;
  readonly shallow: boolean;
}

/** Johnson codes and safe one-hot codes make networks that grow with the square of the states. */
const MOST_STATES_FOR_WIDE_CODES = 64;
/** Past these sizes the slower methods, and a second form of the machine, take more time than they repay. */
const MOST_STATES_FOR_EVERY_METHOD = 256;
const MOST_ROWS_FOR_EVERY_METHOD = 2000;

/** The starts worth trying. With `everyMethod`, each encoder, structure and mapping that the options leave open. */
export function startsFor({ reachable, merged }: Preparation, options: SynthOptions, everyMethod = false): Start[] {
  const { states, transitions } = (merged ?? reachable).machine;
  const isLarge = states.length > MOST_STATES_FOR_EVERY_METHOD || transitions.length > MOST_ROWS_FOR_EVERY_METHOD;
  const allowsWide = states.length <= MOST_STATES_FOR_WIDE_CODES;
  const chosen = (option: string, usual: string): string => (option === 'auto' ? usual : option);
  const plain: Start = {
    merged: merged !== undefined,
    encoder: chosen(options.encoding, 'binary'),
    structure: chosen(options.structure, 'luts'),
    mapping: chosen(options.mapping, 'usual'),
    shallow: false,
  };
  const choosesCodes = options.encoding === 'auto' && plain.structure === 'luts';
  const encoders = choosesCodes
    ? [
        ...(allowsWide || !options.safe ? ['one-hot'] : []),
        'binary',
        ...(allowsWide ? ['johnson'] : []),
        ...(isLarge ? [] : ['gray']),
      ]
    : [plain.encoder];
  // Merging can cost more in logic than it saves, so the designer's own states race too, in the two best encodings.
  const starts = encoders.flatMap((encoder, rank) => [
    { ...plain, encoder },
    ...(merged && rank < 2 && !isLarge && choosesCodes ? [{ ...plain, encoder, merged: false }] : []),
  ]);
  if (plain.structure === 'luts' && (options.goal !== 'area' || options.encoding !== 'auto'))
    starts.push(
      ...starts.map((start) => ({
        ...start,
        mapping: chosen(options.mapping, 'flat'),
        shallow: options.goal !== 'area',
      })),
    );
  if (!everyMethod || isLarge) return starts;

  const others = ENCODERS.filter(({ id }) => choosesCodes && ![...encoders, 'user', 'johnson', 'one-hot'].includes(id));
  const structures = options.structure === 'auto' ? BLOCK_STRUCTURES : [];
  const mappings = options.mapping === 'auto' && plain.structure === 'luts' ? MAPPINGS.slice(1) : [];
  return [
    ...starts,
    ...others.map(({ id }) => ({ ...plain, encoder: id })),
    ...structures.map(({ id }) => ({ ...plain, structure: id })),
    ...mappings.map(({ id }) => ({ ...plain, mapping: id })),
  ];
}
