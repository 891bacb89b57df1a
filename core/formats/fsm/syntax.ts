import type { SchemeDeclaration } from '../scheme/syntax.ts';
import type { Span } from './lexer.ts';

/** `text` is the name itself; the span includes its quotes, if it has any. */
export interface Name extends Span {
  readonly text: string;
}

/** `[left:right]`, or `[left]` with both the same. */
export interface Range extends Span {
  readonly left: number;
  readonly right: number;
}

export interface Literal extends Span {
  readonly kind: 'literal';
  /** Top bit first; `-` for a `?` digit. */
  readonly bits: string;
  /** Whether its digits or a size state its width, as those of a decimal number do not. */
  readonly hasWidth: boolean;
}

export interface Signal extends Span {
  readonly kind: 'signal';
  readonly name: Name;
  readonly select?: Range;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Connective = '||' | '&&' | '|' | '^' | '&';

export type Expression =
  | Literal
  | Signal
  | (Span &
      (
        | { readonly kind: 'not'; readonly operator: '!' | '~'; readonly operand: Expression }
        | { readonly kind: 'chain'; readonly operator: Connective; readonly operands: readonly Expression[] }
        | {
            readonly kind: 'compare';
            readonly operator: Comparison;
            readonly left: Expression;
            readonly right: Expression;
          }
        /** `f()`: a logic function of a graph-scheme. */
        | { readonly kind: 'call'; readonly name: Name }
        | { readonly kind: 'join'; readonly operands: readonly Expression[] }
      ));

/** One of `if`, `else if` and `else`. In `if go -> RUN { ack = 1 }` the body is the arrow and the assignment. */
export interface Arm extends Span {
  readonly condition?: Expression;
  readonly body: readonly Statement[];
}

export type Statement = Span &
  (
    | { readonly kind: 'assign'; readonly target: Signal; readonly value: Expression }
    | { readonly kind: 'goto'; readonly target: Name | 'stay' | 'any' }
    | { readonly kind: 'if'; readonly arms: readonly Arm[] }
  );

/** The span includes the braces. */
export interface Block extends Span {
  readonly statements: readonly Statement[];
}

export interface PortSyntax extends Span {
  readonly name: Name;
  readonly range?: Range;
  readonly default?: Expression;
}

export type PinSyntax = { readonly name: Name } & (
  | { readonly role: 'clock' | 'data' }
  | { readonly role: 'reset'; readonly style: 'sync' | 'async'; readonly level: 'high' | 'low' }
);

export interface Definition extends Span {
  readonly name: Name;
  readonly value: Expression;
}

export type Declaration = Span &
  (
    | { readonly kind: 'machine'; readonly name: Name }
    | { readonly kind: 'reset'; readonly name: Name }
    | { readonly kind: 'ports'; readonly pins: readonly PinSyntax[] }
    | { readonly kind: 'gaps'; readonly policy: 'hold' | 'free' }
    | { readonly kind: 'input'; readonly ports: readonly PortSyntax[] }
    | { readonly kind: 'output'; readonly ports: readonly PortSyntax[] }
    | { readonly kind: 'const' | 'let'; readonly definitions: readonly Definition[] }
    | { readonly kind: 'state'; readonly name: Name; readonly code?: Expression; readonly body: Block }
    | { readonly kind: 'always'; readonly body: Block }
    | { readonly kind: 'override'; readonly body: Block }
    | SchemeDeclaration
  );
