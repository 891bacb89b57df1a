import type { Span } from '../fsm/lexer.ts';
import type { Expression, Name, Signal } from '../fsm/syntax.ts';

/** The statements of one word. */
export const BARE_WORDS = ['nop', 'break', 'continue', 'super'] as const;

/** `y = 2`, or a bare `y` for `y = 1`. */
export interface Setting extends Span {
  readonly target: Signal;
  readonly value?: Expression;
}

/** One way out of an `if` or a `switch`; that of `else` has no test. */
export interface Way extends Span {
  readonly tests: readonly Expression[];
  readonly body: Step;
}

/** A statement of a module. */
export type Step = Span &
  (
    | { readonly kind: 'operation'; readonly settings: readonly Setting[] }
    | { readonly kind: 'call'; readonly name: Name }
    | { readonly kind: 'return'; readonly value?: Expression }
    | { readonly kind: 'goto'; readonly label: Name }
    | { readonly kind: (typeof BARE_WORDS)[number] }
    | { readonly kind: 'block'; readonly steps: readonly Step[] }
    | { readonly kind: 'labelled'; readonly label: Name; readonly body: Step }
    | { readonly kind: 'if'; readonly ways: readonly Way[] }
    | { readonly kind: 'switch'; readonly subject?: Expression; readonly ways: readonly Way[] }
    | { readonly kind: 'while' | 'do'; readonly condition: Expression; readonly body: Step }
    | { readonly kind: 'wait'; readonly condition: Expression }
    | { readonly kind: 'loop'; readonly body: Step }
  );

export type StepOf<Kind> = Step & { readonly kind: Kind };

export interface ModuleSyntax {
  readonly name: Name;
  readonly role: 'module' | 'function' | 'handler';
  readonly reloadable: boolean;
  readonly base?: Name;
  /** What raises a handler's exception. */
  readonly trigger?: Expression;
  readonly body: StepOf<'block'>;
}

export type SchemeDeclaration =
  | { readonly kind: 'import'; readonly path: Name }
  | { readonly kind: 'stack'; readonly depth: Expression }
  | { readonly kind: 'module'; readonly module: ModuleSyntax }
  | { readonly kind: 'virtual'; readonly name: Name; readonly versions: readonly ModuleSyntax[] };
