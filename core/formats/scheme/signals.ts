// What a module's expressions and operations mean in bits.
import { type Cover, intersectCovers, subtractCover } from '../../logic/cover.ts';
import type { Cube } from '../../logic/cube.ts';
import { quoted } from '../findings.ts';
import { isGate, or } from '../fsm/bit.ts';
import { withinLimits } from '../fsm/drives.ts';
import type { Span } from '../fsm/lexer.ts';
import { fitWidth, type Scope } from '../fsm/scope.ts';
import { fail, type Source } from '../fsm/source.ts';
import type { Expression } from '../fsm/syntax.ts';
import type { Setting } from './syntax.ts';

export interface Signals {
  readonly scope: Scope;
  readonly everything: Cover;
  readonly restOutputs: Cube;
  readonly outputNames: ReadonlySet<string>;
}

/** The designer's words, on one line. */
export function excerpt(source: Source, { start, end }: Span): string {
  return source.text.slice(start, end).replace(/\s+/g, ' ');
}

export function operationOutputs({ scope, restOutputs }: Signals, settings: readonly Setting[]): Cube {
  const outputs = [...restOutputs];
  const set = new Set<number>();
  for (const { target, value } of settings) {
    const columns = scope.columnsOf(target);
    const name = quoted(target.name.text);
    if (!value && columns.length > 1)
      fail(target, 'width', `${name} is a bus, and needs a value`, `write '${target.name.text} = 1'`);
    const bits = value ? fitWidth(scope.evaluate(value), columns.length, value) : ['1' as const];
    bits.forEach((bit, i) => {
      if (isGate(bit))
        fail(value ?? target, 'not-constant', 'an operation cannot depend on an input', "choose between two with 'if'");
      if (bit === '-')
        fail(value ?? target, 'wildcard', "an operation cannot hold '?'", 'give every bit, or leave the output out');
      if (set.has(columns[i]))
        fail(
          target,
          'conflict',
          `this operation sets ${name} twice`,
          "remove one; ';' or a new line begins the next cycle",
        );
      set.add(columns[i]);
      outputs[columns[i]] = bit;
    });
  }
  return outputs.join('');
}

/** Hands out the input vectors to tests in turn: each takes those that it passes, and no earlier one did. */
export class Priority {
  private readonly scope: Scope;
  rest: Cover;

  constructor({ scope, everything }: Signals) {
    this.scope = scope;
    this.rest = everything;
  }

  /** Any of the alternatives passes. */
  take(alternatives: readonly Expression[]): Cover {
    return withinLimits(alternatives[0], () => {
      const bit = or(alternatives.map((test) => this.scope.condition(test)));
      const passing = isGate(bit) ? bit.where(true) : bit === '1' ? this.rest : [];
      const taken = intersectCovers(this.rest, passing);
      this.rest = subtractCover(this.rest, passing);
      return taken;
    });
  }
}
