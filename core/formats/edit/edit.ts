import { flattenScheme } from '../../hierarchy/flatten.ts';
import { findConflicts } from '../../machine/check-conflicts.ts';
import type { Machine } from '../../machine/machine.ts';
import { type Diagnostic, InputError } from '../diagnostic.ts';
import { quoted, type Reading } from '../findings.ts';
import { readMachine, readMachineOrScheme } from '../formats.ts';
import { decodeText } from '../text.ts';
import { type Editor, type EditorOf, EditRefused, type NewRule, type Rule, type RuleChange } from './editor.ts';
import { fsmEditor } from './fsm-editor.ts';
import { kiss2Editor } from './kiss2-editor.ts';

export interface Document {
  readonly text: string;
  readonly name: string;
  readonly format: string;
}

export type Edit =
  | { readonly kind: 'add-state'; readonly name: string }
  | { readonly kind: 'rename-state'; readonly state: string; readonly name: string }
  | { readonly kind: 'remove-state' | 'set-reset'; readonly state: string }
  | ({ readonly kind: 'add-rule' } & NewRule)
  | ({ readonly kind: 'change-rule'; readonly rule: number } & RuleChange)
  | { readonly kind: 'remove-rule'; readonly rule: number };

const EDITORS: Readonly<Partial<Record<string, EditorOf>>> = { fsm: fsmEditor, kiss2: kiss2Editor };

function open({ text, name, format }: Document): Reading & { editor: Editor; isScheme: boolean } {
  const editorOf = EDITORS[format];
  if (!editorOf) throw new EditRefused(`The format ${quoted(format)} can be edited only as text.`);
  const reading = readMachineOrScheme(text, name, { format });
  const isScheme = reading.kind === 'scheme';
  const machine = isScheme ? flattenScheme(reading.scheme) : reading.machine;
  return { machine, warnings: reading.warnings, isScheme, editor: editorOf(decodeText(text, name), machine) };
}

/** A text's machine, and its transitions as they are written. Throws `InputError` if it cannot be read. */
export function readRules(document: Document): { machine: Machine; rules: readonly Rule[] } {
  const { machine, editor } = open(document);
  return { machine, rules: editor.rules };
}

function checkNames(edit: Edit, machine: Machine, editor: Editor): void {
  const names = new Set(machine.states.map(({ name }) => name));
  const used = [
    'state' in edit ? edit.state : undefined,
    'from' in edit ? edit.from : undefined,
    'to' in edit && typeof edit.to === 'object' ? edit.to.state : undefined,
  ];
  for (const name of used)
    if (name !== undefined && !names.has(name)) throw new EditRefused(`There is no state ${quoted(name)}.`);
  if ('rule' in edit && !editor.rules[edit.rule]) throw new EditRefused('That transition is no longer there.');
  if ('name' in edit) {
    if (edit.name.trim() === '') throw new EditRefused('A state needs a name.');
    if (/[\p{Cc}\u2028\u2029\ufeff]/u.test(edit.name)) throw new EditRefused('A name cannot hold control characters.');
    if (names.has(edit.name)) throw new EditRefused(`There is already a state ${quoted(edit.name)}.`);
  }
  if (edit.kind === 'remove-state' && machine.states[machine.reset].name === edit.state)
    throw new EditRefused(`${quoted(edit.state)} is the reset state: make another state the reset state first.`);
}

function candidates(editor: Editor, edit: Edit): string[] {
  switch (edit.kind) {
    case 'add-state':
      return [editor.addState(edit.name)];
    case 'rename-state':
      return [editor.renameState(edit.state, edit.name)];
    case 'remove-state':
      return [editor.removeState(edit.state)];
    case 'set-reset':
      return [editor.setReset(edit.state)];
    case 'add-rule':
      return editor.addRule(edit);
    case 'change-rule':
      return [editor.changeRule(edit.rule, edit)];
    case 'remove-rule':
      return [editor.removeRule(edit.rule)];
  }
}

/** Why the edited machine is worse than the one before, if it is. */
function objection(edit: Edit, before: Reading, after: Reading): string | undefined {
  const conflicts = findConflicts(after.machine);
  if (conflicts.length > 0 && conflicts.length > findConflicts(before.machine).length)
    return `That would make a conflict: ${conflicts[0].message}. Narrow one of the conditions.`;
  const dead = ({ warnings }: Reading): number => warnings.filter(({ code }) => code === 'dead-branch').length;
  if ('condition' in edit && dead(after) > dead(before))
    return 'That would leave a branch that is never taken. Narrow one of the conditions.';
  return undefined;
}

function sentence({ message, mend }: Diagnostic): string {
  return `${message[0].toUpperCase()}${message.slice(1)}${mend ? `; ${mend}` : ''}${mend?.endsWith('?') ? '' : '.'}`;
}

/**
 * The text after an edit, changed as little as can be. The result is read back, so that it has no error and no new
 * conflict; otherwise this throws `EditRefused`.
 */
export function applyEdit(document: Document, edit: Edit): string {
  try {
    const before = open(document);
    if (before.isScheme) throw new EditRefused('A graph-scheme can be edited only as text.');
    checkNames(edit, before.machine, before.editor);
    let reason: string | undefined;
    for (const text of candidates(before.editor, edit)) {
      const fault = objection(edit, before, readMachine(text, document.name, document.format));
      if (!fault) return document.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
      reason ??= fault;
    }
    throw new EditRefused(reason);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new EditRefused(
      sentence(error.diagnostics.find(({ severity }) => severity === 'error') ?? error.diagnostics[0]),
    );
  }
}
