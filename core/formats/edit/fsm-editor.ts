import type { Machine } from '../../machine/machine.ts';
import { type Span, tokenize } from '../fsm/lexer.ts';
import { spellName } from '../fsm/names.ts';
import { parseFsm } from '../fsm/parser.ts';
import { Source } from '../fsm/source.ts';
import type { Arm, Block } from '../fsm/syntax.ts';
import type { Editor, NewRule, Target } from './editor.ts';
import { type Arrow, conditionSpan, findArrows } from './fsm-arrows.ts';
import { conditionPhrase, outputsPhrase } from './phrases.ts';
import { applySplices, erase, indentAt, insert, lineEnd, lineStart, replace, type Splice } from './splice.ts';

const spellTarget = (to: Target): string => (typeof to === 'string' ? to : spellName(to.state));

/** Replaces a span, but keeps the comments in it. */
function rewrite(text: string, span: Span, words: string): Splice {
  const comments = tokenize(text.slice(span.start, span.end))
    .filter(({ kind }) => kind === 'comment')
    .map((comment) => comment.text + (comment.text.startsWith('/*') ? ' ' : `\n${indentAt(text, span.start)}`));
  return words === '' && comments.length === 0 ? erase(text, span) : replace(span, comments.join('') + words);
}

/**
 * A branch that is nothing but an arrow and its outputs goes with the arrow. If an `else` follows, it stays behind
 * empty, since the later branches would otherwise gain its inputs.
 */
function removeArrows(text: string, arrows: readonly Arrow[]): Splice[] {
  const isWholeArm = ({ arm, goto }: Arrow): boolean =>
    arm?.body.every((each) => each === goto || each.kind === 'assign') ?? false;
  const emptied = new Set(arrows.filter(isWholeArm).map(({ arm }) => arm));
  const isSpent = (arm: Arm): boolean => emptied.has(arm) || arm.body.length === 0;
  return arrows.flatMap(({ arm, chain, goto }) => {
    if (!arm) return rewrite(text, goto, '');
    if (!emptied.has(arm)) {
      const isOnlyBody = goto.end === arm.end;
      return rewrite(text, goto, isOnlyBody ? '{ }' : '');
    }
    const kept = chain.findLastIndex((each) => !isSpent(each)) + 1;
    if (chain.indexOf(arm) < kept) return rewrite(text, { start: conditionSpan(text, arm).end, end: arm.end }, ' { }');
    // The spent end of the chain goes in one piece, at its last arrow.
    if (arm !== chain.findLast((each) => emptied.has(each))) return [];
    const tail = { start: chain[kept].start, end: chain[chain.length - 1].end };
    const cut = rewrite(text, tail, '');
    // A `;` after the tail also ends the branches that are kept.
    return kept > 0 && text.slice(tail.end, cut.end).includes(';') ? replace(tail, '') : cut;
  });
}

function appendTo(text: string, block: Block, line: string): Splice {
  const close = block.end - 1;
  const outer = indentAt(text, block.start);
  const last = block.statements.at(-1);
  const indent = last && lineStart(text, last.start) > block.start ? indentAt(text, last.start) : `${outer}  `;
  const start = lineStart(text, close);
  if (text.slice(start, close).trim() === '') return insert(start, `${indent}${line}\n`);
  if (last) return insert(last.end, `; ${line}`);
  return replace({ start: text.slice(0, close).trimEnd().length, end: close }, `\n${indent}${line}\n${outer}`);
}

/** The rule as a further branch of each `if` of a block, the last first: after the conditions, before a bare `else`. */
function asBranches(text: string, block: Block, line: string): Splice[] {
  return block.statements.toReversed().flatMap((statement) => {
    const before = statement.kind === 'if' ? statement.arms.findLast(({ condition }) => condition) : undefined;
    if (!before) return [];
    const end = lineEnd(text, before.end);
    if (!/^\s*(#.*|\/\/.*)?$/.test(text.slice(before.end, end))) return insert(before.end, ` else ${line}`);
    return insert(end, `\n${indentAt(text, statement.start)}else ${line}`);
  });
}

export function fsmEditor(text: string, machine: Machine): Editor {
  const declarations = parseFsm(new Source(text, machine.file));
  const arrows = findArrows(text, declarations);
  const states = declarations.filter((each) => each.kind === 'state');
  const reset = declarations.find((each) => each.kind === 'reset');
  const edited = (...splices: Splice[]): string => applySplices(text, splices);
  const leadsTo = (state: string): Arrow[] =>
    arrows.filter(({ rule: { to } }) => typeof to !== 'string' && to.state === state);
  /** A new declaration below another, and below the comment on its last line. */
  const below = (span: Span, words: string): Splice => {
    const end = lineEnd(text, span.end);
    return insert(/^[\s;]*(#.*|\/\/.*)?$/.test(text.slice(span.end, end)) ? end : span.end, words);
  };

  function addRule({ from, to, condition, outputs }: NewRule): string[] {
    const arrow = `-> ${spellTarget(to)}`;
    const [guard, effect] = [conditionPhrase(condition), outputsPhrase(outputs)];
    const line = `if ${guard} ${arrow}${effect}`;
    const plain = guard === '1' && effect === '' ? arrow : line;
    const block =
      from === undefined
        ? declarations.findLast((each) => each.kind === 'always')?.body
        : states.find(({ name }) => name.text === from)?.body;
    if (!block) return [edited(below(states[states.length - 1], `\n\nalways {\n  ${plain}\n}`))];
    return [appendTo(text, block, plain), ...asBranches(text, block, line)].map((splice) => edited(splice));
  }

  return {
    rules: arrows.map(({ rule }) => rule),
    addRule,
    addState: (name) => edited(below(states[states.length - 1], `\n\nstate ${spellName(name)} {\n}`)),
    renameState(state, name) {
      const uses = [...states, ...(reset ? [reset] : [])].map((each) => each.name);
      for (const { goto } of arrows) if (typeof goto.target !== 'string') uses.push(goto.target);
      // Quotes may have been all that parted the name from a keyword.
      const gap = (offset: number): string => (/[\p{L}\p{N}_]/u.test(text[offset] ?? '') ? ' ' : '');
      const spelt = (use: Span): string => gap(use.start - 1) + spellName(name) + gap(use.end);
      return edited(...uses.filter((use) => use.text === state).map((use) => replace(use, spelt(use))));
    },
    removeState(state) {
      const cuts = states.filter(({ name }) => name.text === state).map((block) => erase(text, block));
      const blankAbove = ({ start, end }: Span): boolean => text.endsWith('\n\n', start) && text[end - 1] === '\n';
      const incoming = leadsTo(state).filter(({ rule }) => rule.from !== state);
      return edited(
        ...cuts.map((cut) => (blankAbove(cut) && !text[cut.end]?.trim() ? { ...cut, start: cut.start - 1 } : cut)),
        ...removeArrows(text, incoming),
      );
    },
    setReset(state) {
      const line = `reset ${spellName(state)}`;
      if (reset) return edited(rewrite(text, reset, line));
      const above = declarations[declarations.indexOf(states[0]) - 1];
      return edited(above ? below(above, `\n\n${line}`) : insert(states[0].start, `${line}\n\n`));
    },
    changeRule(id, { to, condition }) {
      const { goto, arm, rule } = arrows[id];
      const guard = condition === undefined || condition.trim() === rule.condition ? '' : conditionPhrase(condition);
      const splices = to === undefined ? [] : [rewrite(text, goto, `-> ${spellTarget(to)}`)];
      if (guard && arm) splices.push(rewrite(text, conditionSpan(text, arm), arm.condition ? guard : ` if ${guard}`));
      else if (guard) splices.push(insert(goto.start, `if ${guard} `));
      return edited(...splices);
    },
    removeRule: (id) => edited(...removeArrows(text, [arrows[id]])),
  };
}
