import { type Cover, CoverTooLarge, intersectCovers, MAX_CUBES, subtractCover } from '../../logic/cover.ts';
import { ANY_STATE } from '../../machine/machine.ts';
import type { Place } from '../diagnostic.ts';
import { didYouMean, quoted } from '../findings.ts';
import { type Bit, isGate } from './bit.ts';
import type { Span } from './lexer.ts';
import { fitWidth, type Scope } from './scope.ts';
import { fail, type Source } from './source.ts';
import type { Arm, Name, Statement } from './syntax.ts';

/** As a column: the next state. */
export const NEXT = -1;
/** As a next state: whichever state the rule is used in. */
export const STAY = -2;

/** One statement's hold on the next state or on one output column. */
export interface Drive {
  readonly column: number;
  /** A state for `NEXT`; else `0`, `1` or `-`. */
  readonly value: number | string;
  /** The inputs for which the statement is reached. */
  readonly reached: Cover;
  /** Those of them for which it gives this value, and nothing stronger decides. */
  readonly cover: Cover;
  readonly place: Place;
}

export interface Context {
  readonly source: Source;
  readonly scope: Scope;
  readonly states: ReadonlyMap<string, number>;
  readonly everything: Cover;
}

export function withinLimits<Result>(at: Span, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof CoverTooLarge)) throw error;
    const mend = 'compute wide comparisons and parities outside, and read the result as one input';
    return fail(at, 'too-complex', `this is too complex for a state table: it needs over ${MAX_CUBES} rows`, mend);
  }
}

export function findState(states: ReadonlyMap<string, number>, name: Name): number {
  const state = states.get(name.text);
  if (state !== undefined) return state;
  return fail(
    name,
    'unknown-state',
    `there is no state ${quoted(name.text)}`,
    didYouMean(name.text, states.keys(), "declare it with 'state'"),
  );
}

/** The `weak` drives, less the inputs for which a `strong` one of the same column is reached. */
export function yieldTo(weak: readonly Drive[], strong: readonly Drive[]): Drive[] {
  const claims = new Map<number, Set<Cover>>();
  for (const { column, reached } of strong) claims.set(column, (claims.get(column) ?? new Set<Cover>()).add(reached));
  // The bits of a bus ask the same question.
  const answers = new Map<string, Cover>();
  return weak.map((drive) => {
    const holes = [...(claims.get(drive.column) ?? [])].flat();
    if (holes.length === 0) return drive;
    const question = `${drive.cover.length}:${drive.cover.join()}/${holes.join()}`;
    const cover = answers.get(question) ?? subtractCover(drive.cover, holes);
    answers.set(question, cover);
    return { ...drive, cover };
  });
}

function whereTrue(bit: Bit, within: Cover): Cover {
  if (isGate(bit)) return intersectCovers(within, bit.where(true));
  return bit === '1' ? within : [];
}

function armDrives(context: Context, arms: readonly Arm[], reached: Cover): Drive[] {
  const { source, scope, everything } = context;
  let rest = reached;
  return arms.flatMap((arm, index) => {
    const { condition } = arm;
    const open = rest;
    const taken = !condition
      ? rest
      : source.attempt(() =>
          withinLimits(condition, () => {
            const cover = whereTrue(scope.condition(condition), everything);
            if (index < arms.length - 1) rest = subtractCover(open, cover);
            return intersectCovers(open, cover);
          }),
        );
    if (taken?.length === 0 && reached.length > 0) {
      const mend = 'correct its condition, or move it above the branches that take its inputs';
      source.findings.warn(source.place(arm), 'dead-branch', 'this branch is never taken', mend);
    }
    return blockDrives(context, arm.body, taken ?? []);
  });
}

function ownDrives(context: Context, statement: Exclude<Statement, { kind: 'if' }>, reached: Cover): Drive[] {
  const { source, scope, states } = context;
  const whole = { reached, cover: reached, place: source.place(statement) };
  if (statement.kind === 'goto') {
    const { target } = statement;
    return [
      {
        ...whole,
        column: NEXT,
        value: target === 'any' ? ANY_STATE : target === 'stay' ? STAY : findState(states, target),
      },
    ];
  }
  const columns = scope.columnsOf(statement.target);
  return fitWidth(scope.evaluate(statement.value), columns.length, statement.value).flatMap((bit, i): Drive[] =>
    isGate(bit)
      ? ['0', '1'].map((value) => ({
          ...whole,
          column: columns[i],
          value,
          cover: intersectCovers(reached, bit.where(value === '1')),
        }))
      : [{ ...whole, column: columns[i], value: bit }],
  );
}

/** What a block decides for the inputs that reach it. A statement yields to those in the `if`s beside it. */
export function blockDrives(context: Context, statements: readonly Statement[], reached: Cover): Drive[] {
  const inner = statements.flatMap((statement) =>
    statement.kind === 'if' ? armDrives(context, statement.arms, reached) : [],
  );
  const own = statements.flatMap((statement) => {
    if (statement.kind === 'if') return [];
    const step = (): Drive[] => yieldTo(ownDrives(context, statement, reached), inner);
    return context.source.attempt(() => withinLimits(statement, step)) ?? [];
  });
  return [...inner, ...own];
}
