import { type Span, tokensWithoutComments } from '../fsm/lexer.ts';
import type { Arm, Declaration, Expression, Statement } from '../fsm/syntax.ts';
import { placeFinder } from '../text.ts';
import type { Rule } from './editor.ts';

export type Goto = Extract<Statement, { kind: 'goto' }>;

/** A rule with its syntax. `arm` is the branch that holds the arrow itself, and `chain` all the branches of its `if`. */
export interface Arrow {
  readonly rule: Rule;
  readonly goto: Goto;
  readonly arm?: Arm;
  readonly chain: readonly Arm[];
}

function hasArrow(statements: readonly Statement[]): boolean {
  return statements.some(
    (each) => each.kind === 'goto' || (each.kind === 'if' && each.arms.some(({ body }) => hasArrow(body))),
  );
}

/** A span on one line, without comments. */
function wordsOf(text: string, { start, end }: Span): string {
  const tokens = tokensWithoutComments(text.slice(start, end));
  return tokens.map((token, i) => (i > 0 && tokens[i - 1].end < token.start ? ' ' : '') + token.text).join('');
}

/** Where a branch's condition stands, with any parentheses around it; after a bare `else`, an empty span. */
export function conditionSpan(text: string, arm: Arm): Span {
  const tokens = tokensWithoutComments(text.slice(arm.start, arm.end));
  if (!arm.condition) return { start: arm.start + tokens[0].end, end: arm.start + tokens[0].end };
  const first = tokens.findIndex((token) => token.text === 'if') + 1;
  const innerEnd = arm.condition.end - arm.start;
  const body = tokens.findIndex((token) => token.start >= innerEnd && token.text !== ')');
  return { start: arm.start + tokens[first].start, end: arm.start + tokens[body - 1].end };
}

export function findArrows(text: string, declarations: readonly Declaration[]): Arrow[] {
  const placeAt = placeFinder(text);
  const arrows: Arrow[] = [];
  const isOr = (condition?: Expression): boolean => condition?.kind === 'chain' && condition.operator === '||';
  const ownWords = (arm?: Arm): string => (arm?.condition ? wordsOf(text, conditionSpan(text, arm)) : '');

  for (const block of declarations) {
    if (!('body' in block)) continue;
    const visit = (statements: readonly Statement[], path: readonly { arm: Arm; chain: readonly Arm[] }[]): void => {
      for (const statement of statements) {
        if (statement.kind === 'if')
          for (const arm of statement.arms) visit(arm.body, [...path, { arm, chain: statement.arms }]);
        if (statement.kind !== 'goto') continue;
        const yields = hasArrow(statements.filter(({ kind }) => kind === 'if'));
        const steps = path.map(({ arm, chain }) => {
          const words = path.length > 1 && isOr(arm.condition) ? `(${ownWords(arm)})` : ownWords(arm);
          return arm === chain[0] ? words : `else${words && ` if ${words}`}`;
        });
        const { arm, chain = [] } = path.at(-1) ?? {};
        const { target } = statement;
        const rule: Rule = {
          id: arrows.length,
          from: block.kind === 'state' ? block.name.text : undefined,
          overrides: block.kind === 'override',
          to: typeof target === 'string' ? target : { state: target.text },
          condition: ownWords(arm),
          wording: [
            steps.join(path.every(({ arm, chain }) => arm === chain[0]) ? ' && ' : ', '),
            yields ? 'otherwise' : '',
          ]
            .filter(Boolean)
            .join(', '),
          outputs: (arm?.body ?? []).filter(({ kind }) => kind === 'assign').map((each) => wordsOf(text, each)),
          place: placeAt(statement.start),
        };
        arrows.push({ rule, goto: statement, arm, chain });
      }
    };
    visit(block.body.statements, []);
  }
  return arrows;
}
