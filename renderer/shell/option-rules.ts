// Which options and structures the form offers.
import { SYNTH_OPTIONS, type SynthOptions } from '../../core/explore/options.ts';
import { STACK_MODELS } from '../../core/hierarchy/models/models.ts';
import type { Method, OptionSpec } from '../../core/method.ts';
import { MULTI_LEVEL_STRUCTURES } from '../../core/structures/multi-level/structures.ts';
import { PLA_STRUCTURES } from '../../core/structures/pla/structures.ts';
import { RAM_STRUCTURES } from '../../core/structures/ram/structures.ts';
import { ROM_STRUCTURES } from '../../core/structures/rom/structures.ts';
import { BLOCK_STRUCTURES, STRUCTURES, WHOLE_STRUCTURES } from '../../core/structures/structures.ts';
import { TEMPLATE_STRUCTURES } from '../../core/structures/templates/structures.ts';
import type { Workbench } from '../state/workbench.ts';

type Open = Pick<Workbench, 'kind' | 'machine' | 'scheme' | 'options'>;
type Rule = (open: Open) => boolean;

const structureIn =
  (...tables: (readonly Method[])[]): Rule =>
  ({ options }) =>
    tables.flat().some(({ id }) => id === options.structure);

const isScheme: Rule = ({ kind }) => kind !== 'machine';
const flattens: Rule = ({ machine, scheme }) => !scheme || machine !== undefined;
const mayStack: Rule = (open) =>
  isScheme(open) && (open.options.structure === 'auto' || structureIn(STACK_MODELS)(open));
const mayBeFlat: Rule = (open) => flattens(open) && !structureIn(STACK_MODELS)(open);
const isSearched: Rule = (open) => mayBeFlat(open) && !structureIn(WHOLE_STRUCTURES)(open);
const usesPlas = structureIn(PLA_STRUCTURES);

/** An option without a rule always applies. One that is `near` stands beside the choice that brought it in. */
const RULES: Partial<Record<keyof SynthOptions, { readonly applies: Rule; readonly near?: true }>> = {
  decomposition: { applies: ({ options }) => options.structure === 'decomposed', near: true },
  evolution: { applies: ({ options }) => options.encoding === 'evolutionary', near: true },
  mapping: { applies: isSearched },
  inputProbabilities: { applies: mayBeFlat },
  maxLatency: { applies: (open) => mayBeFlat(open) && (open.options.maxBrams > 0 || !isSearched(open)) },
  splitTransitions: { applies: structureIn(TEMPLATE_STRUCTURES, PLA_STRUCTURES), near: true },
  plaFrame: { applies: usesPlas, near: true },
  plaInputs: { applies: usesPlas, near: true },
  plaOutputs: { applies: usesPlas, near: true },
  plaTerms: { applies: usesPlas, near: true },
  marking: { applies: isScheme, near: true },
  stack: { applies: mayStack, near: true },
  stackDepth: { applies: isScheme },
  unspecified: { applies: (open) => !isScheme(open) },
  safe: { applies: isSearched },
};

const ALWAYS_FIRST: readonly string[] = ['target', 'goal', 'effort', 'encoding', 'structure'];

/** An option that is not at its default is always shown, so that nothing acts unseen. */
export function shownOptions(open: Open): { first: OptionSpec[]; further: OptionSpec[] } {
  const shown = { first: [] as OptionSpec[], further: [] as OptionSpec[] };
  for (const spec of SYNTH_OPTIONS) {
    const id = spec.id as keyof SynthOptions;
    const applies = RULES[id]?.applies(open) ?? true;
    if (ALWAYS_FIRST.includes(id) || (applies && RULES[id]?.near)) shown.first.push(spec);
    else if (applies || open.options[id] !== spec.default) shown.further.push(spec);
  }
  return shown;
}

const FLAT_GROUPS: readonly (readonly [string, readonly Method[]])[] = [
  ['Blocks of LUTs', BLOCK_STRUCTURES],
  ['Multi-level', MULTI_LEVEL_STRUCTURES],
  ['Memories', [...ROM_STRUCTURES, ...RAM_STRUCTURES]],
  ['Reprogrammable templates', TEMPLATE_STRUCTURES],
  ['PLAs', PLA_STRUCTURES],
];

/** The first group has no title. The chosen structure is offered even where it does not suit. */
export function structureGroups(open: Open): { title: string; rows: readonly Method[] }[] {
  const plain = STRUCTURES.filter((row) => !FLAT_GROUPS.some(([, rows]) => rows.includes(row)));
  const suits = (row: Method): boolean =>
    ['auto', open.options.structure].includes(row.id) ||
    (STACK_MODELS.some(({ id }) => id === row.id) ? isScheme(open) : flattens(open));
  return [['', plain] as const, ['Stack machines', STACK_MODELS] as const, ...FLAT_GROUPS]
    .map(([title, rows]) => ({ title, rows: (rows as readonly Method[]).filter(suits) }))
    .filter(({ rows }) => rows.length > 0);
}
