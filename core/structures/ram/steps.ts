// A machine as a RAM sees it: a list of words, and for each state the inputs that select each word.
import type { Cube } from '../../logic/cube.ts';
import { ANY_STATE, columnCount, rowsByState, type Machine } from '../../machine/machine.ts';
import { agree, joined, separated, type Outcome, type Rule } from '../outcomes.ts';
import { mealyColumns, stateOutputs } from '../templates/decisions.ts';

export interface Branch {
  readonly word: number;
  /** It meets no other branch of its state. */
  readonly when: readonly Cube[];
}

export interface Steps {
  /** If so, word `n` holds state `n` and that state's own outputs. Else a word holds a transition's outputs. */
  readonly isMoore: boolean;
  /** Each has a next state. */
  readonly words: readonly Outcome[];
  /** For each state at least one, and no two with the same word. */
  readonly branches: readonly (readonly Branch[])[];
}

const MOST_PIECES = 20_000;

const keyOf = ({ to, outputs }: Outcome): string => `${to} ${outputs}`;
const freedom = ({ to, outputs }: Outcome): number => outputs.split('-').length - 1 + Number(to === ANY_STATE);

/** Few words that serve all pieces: the most demanding come first, and each joins the first word that it agrees with. */
function mergedWords(pieces: readonly Outcome[]): Outcome[] {
  const words: Outcome[] = [];
  const distinct = [...new Map(pieces.map((piece) => [keyOf(piece), piece])).values()];
  for (const { to, outputs } of distinct.sort((a, b) => freedom(a) - freedom(b))) {
    const found = words.findIndex((word) => agree(word, { to, outputs }));
    if (found < 0) words.push({ to, outputs });
    else words[found] = joined(words[found], { to, outputs });
  }
  return words;
}

/** Covers a state's pieces with few words, by always taking the word that serves most of what is left. */
function branchesOver(pieces: readonly Rule[], serving: (piece: Rule) => readonly number[]): Branch[] {
  const branches: Branch[] = [];
  for (let left = pieces; left.length > 0;) {
    const served = new Map<number, number>();
    for (const word of left.flatMap(serving)) served.set(word, (served.get(word) ?? 0) + 1);
    const [word] = [...served].reduce((best, other) => (other[1] > best[1] ? other : best));
    branches.push({ word, when: left.filter((piece) => serving(piece).includes(word)).map(({ when }) => when) });
    left = left.filter((piece) => !serving(piece).includes(word));
  }
  const position = ({ when }: Branch): number => pieces.findIndex((piece) => piece.when === when[0]);
  return branches.sort((a, b) => position(a) - position(b));
}

/** The words are Moore words if that is allowed and no output depends on the inputs. */
export function stepsOf(machine: Machine, method: string, allowMoore: boolean): Steps {
  const isMoore = allowMoore && mealyColumns(machine).length === 0;
  const blank = {
    when: '-'.repeat(columnCount(machine.inputs)),
    to: ANY_STATE,
    outputs: '-'.repeat(columnCount(machine.outputs)),
  };
  const differ = (a: Outcome, b: Outcome): boolean => a.to !== b.to || a.outputs !== b.outputs;
  const rules = rowsByState(machine).map((rows) =>
    rows
      .map(({ when, to, outputs }) => ({ when, to, outputs: isMoore ? blank.outputs : outputs }))
      .filter((rule) => differ(rule, blank)),
  );
  const cut = separated(rules, differ, { machine, method, most: MOST_PIECES });
  // A state that asks for nothing still reads some word.
  const pieces = cut.map((own) => (own.length > 0 ? own : [blank]));
  const words = isMoore ? stateOutputs(machine).map((outputs, to) => ({ to, outputs })) : mergedWords(pieces.flat());
  const known = new Map<string, number[]>();
  const serving = (piece: Rule): number[] => {
    const serves = (word: Outcome): boolean => agree(word, piece) && keyOf(joined(word, piece)) === keyOf(word);
    const found = known.get(keyOf(piece)) ?? [...words.keys()].filter((word) => serves(words[word]));
    known.set(keyOf(piece), found);
    return found;
  };
  return {
    isMoore,
    words: words.map(({ to, outputs }) => ({
      to: to === ANY_STATE ? machine.reset : to,
      outputs: outputs.replaceAll('-', '0'),
    })),
    branches: pieces.map((own) => branchesOver(own, serving)),
  };
}

/** For each state, the word of each of its branches. */
export function wantedWords({ branches }: Steps): number[][] {
  return branches.map((own) => own.map(({ word }) => word));
}
