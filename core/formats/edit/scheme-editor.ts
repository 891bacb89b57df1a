// Edits of a graph-scheme's text at one node of its flow-chart. The rest of the text stays as it is.
import type { Place } from '../diagnostic.ts';
import type { Span } from '../fsm/lexer.ts';
import { parseFsm } from '../fsm/parser.ts';
import { Source } from '../fsm/source.ts';
import type { ModuleSyntax, Step } from '../scheme/syntax.ts';
import { applySplices, erase, indentAt, insert, lineEnd, lineStart, replace, type Splice } from './splice.ts';

export type SchemeEdit = 'change' | 'before' | 'after' | 'remove';

/** Where a node was written. */
export interface Spot {
  /** Its statement. For Begin and End, the empty place just inside the module's brace. */
  readonly statement: Span;
  /** What `change` replaces: a whole statement, or one that holds others in its condition. */
  readonly head: Span;
  readonly isLabelled: boolean;
  readonly edits: readonly SchemeEdit[];
}

function innerSteps(step: Step): readonly Step[] {
  if ('steps' in step) return step.steps;
  if ('ways' in step) return step.ways.map(({ body }) => body);
  return 'body' in step ? [step.body] : [];
}

function conditionsOf(step: Step): readonly Span[] | undefined {
  if (step.kind === 'if') return step.ways.flatMap(({ tests }) => tests);
  if (step.kind === 'switch') return step.subject ? [step.subject] : [];
  return step.kind === 'while' || step.kind === 'do' ? [step.condition] : undefined;
}

function modulesOf(source: Source): ModuleSyntax[] {
  return parseFsm(source).flatMap((each) =>
    each.kind === 'module' ? [each.module] : each.kind === 'virtual' ? each.versions : [],
  );
}

export function findSpot(text: string, { line, column }: Place): Spot | undefined {
  const source = new Source(text, '');
  const isReached = (offset: number): boolean => {
    const place = source.place({ start: offset, end: offset });
    return (place.line - line || place.column - column) <= 0;
  };
  const holds = ({ start, end }: Span): boolean => isReached(start) && !isReached(end);
  const module = modulesOf(source).find(({ name, body }) => holds(name) || holds(body));
  if (!module) return undefined;

  const path: Step[] = [module.body];
  for (let inner; (inner = innerSteps(path[path.length - 1]).find(holds));) path.push(inner);
  const step = path[path.length - 1];
  if (path.length === 1) {
    const [at, edit] = holds(module.name) ? [step.start + 1, 'after' as const] : [step.end - 1, 'before' as const];
    return { statement: { start: at, end: at }, head: { start: at, end: at }, isLabelled: false, edits: [edit] };
  }
  // A statement with an arrow is a block without braces, which begins where the statement does.
  const isLabelled = path.some((outer) => outer.kind === 'labelled' && outer.body.start === step.start);
  const statement = { start: step.start, end: step.end };
  const conditions = conditionsOf(step);
  if (!conditions) return { statement, head: statement, isLabelled, edits: ['change', 'before', 'after', 'remove'] };
  const { start, end } = conditions.find(holds) ?? { start: step.start, end: step.start };
  return {
    statement,
    head: { start, end },
    isLabelled,
    edits: [...(end > start ? ['change' as const] : []), 'before', 'after'],
  };
}

function spliceOf(text: string, { statement, head, isLabelled }: Spot, edit: SchemeEdit, words: string): Splice {
  const { start, end } = statement;
  const old = text.slice(start, end);
  if (edit === 'remove') return isLabelled ? replace(statement, '{ }') : erase(text, statement);
  // Braces keep all of it under the label, which an heir may replace as a whole.
  const grouped = (steps: string): string => (isLabelled ? `{ ${steps} }` : steps);
  if (edit === 'change') return replace(head, words.includes(';') && head.start === start ? grouped(words) : words);

  const indent = indentAt(text, start);
  const opensLine = lineStart(text, start) + indent.length === start;
  const endsLine = /^\s*(#|\/\/|$)/.test(text.slice(end, lineEnd(text, end)));
  if (start === end) {
    if (edit === 'after')
      return endsLine ? insert(lineEnd(text, end), `\n${indent}  ${words}`) : insert(end, ` ${words};`);
    return opensLine ? insert(start, `  ${words}\n${indent}`) : insert(start, `; ${words} `);
  }
  if (opensLine && edit === 'before' && !isLabelled) return insert(start, `${words}\n${indent}`);
  if (opensLine && endsLine && !isLabelled) return insert(lineEnd(text, end), `\n${indent}${words}`);
  return replace(statement, grouped(edit === 'before' ? `${words}; ${old}` : `${old}; ${words}`));
}

/** The text has `\n` for its line ends. Whether the result is a sound scheme, only reading it tells. */
export function editScheme(text: string, spot: Spot, edit: SchemeEdit, words: string): string {
  return applySplices(text, [spliceOf(text, spot, edit, words.trim())]);
}
