import type { Machine, Transition } from '../../machine/machine.ts';
import type { Place } from '../diagnostic.ts';

/** A state by name, the present state, or a free next state. */
export type Target = { readonly state: string } | 'stay' | 'any';

/** A transition as it is written: an arrow of a `.fsm` file, or a row of a table. */
export interface Rule {
  /** Its position among the text's rules. */
  readonly id: number;
  /** Absent if it holds in every state. */
  readonly from?: string;
  readonly overrides?: boolean;
  readonly to: Target;
  /** Its own condition, which an edit replaces; empty if it has none. */
  readonly condition: string;
  /** When it is taken, with the branches around it; empty if always. */
  readonly wording: string;
  /** The assignments that go with it. */
  readonly outputs: readonly string[];
  readonly place: Place;
  /** The row that it is, in a table. */
  readonly row?: Transition;
}

export interface NewRule {
  readonly from?: string;
  readonly to: Target;
  /** An expression of the `.fsm` language; in a table, also a cube. Empty for always. */
  readonly condition: string;
  /** Assignments with commas between them; in a table, also a cube. */
  readonly outputs: string;
}

export interface RuleChange {
  readonly to?: Target;
  readonly condition?: string;
}

/** The edits of one text, each giving the new text. Their callers check the names before and the result after. */
export interface Editor {
  readonly rules: readonly Rule[];
  addState(name: string): string;
  renameState(state: string, name: string): string;
  removeState(state: string): string;
  setReset(state: string): string;
  /** The ways to write it, the plainest first. */
  addRule(rule: NewRule): string[];
  changeRule(id: number, change: RuleChange): string;
  removeRule(id: number): string;
}

export type EditorOf = (text: string, machine: Machine) => Editor;

/** The edit cannot be made; the message says why. */
export class EditRefused extends Error {
  override readonly name = 'EditRefused';
}
