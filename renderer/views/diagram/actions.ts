import type { Place } from '../../../core/formats/diagnostic.ts';
import type { Edit } from '../../../core/formats/edit/edit.ts';
import type { Rule } from '../../../core/formats/edit/editor.ts';

/** An edit that needs a dialog. */
export type Question =
  | { readonly kind: 'add-state' }
  | { readonly kind: 'rename-state'; readonly state: string }
  | { readonly kind: 'add-rule'; readonly from?: string }
  | { readonly kind: 'change-rule'; readonly rule: Rule };

/** What the inspector can ask of the view. */
export interface Actions {
  goTo(state: string): void;
  reveal(place: Place): void;
  ask(question: Question): void;
  apply(edit: Edit): void;
}
