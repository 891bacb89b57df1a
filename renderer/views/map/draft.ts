import { fewestBits } from '../../../core/encoding/plain.ts';
import { codeWidth, type StateCodes } from '../../../core/encoding/faces.ts';
import { nearestCodes } from '../../../core/encoding/nearest-codes.ts';
import { reachableStates, type Machine } from '../../../core/machine/machine.ts';
import type { CodeDraft } from '../../../main/service/api.ts';

export function narrowestDraft(states: number): number {
  return Math.max(1, fewestBits(states));
}

/** The draft nearest to the codes of a machine's states. */
export function forkDraft(machine: Machine, codes: StateCodes, pinned: ReadonlySet<string> = new Set()): CodeDraft {
  const reachable = reachableStates(machine).sort((a, b) => a - b);
  const names = reachable.map((state) => machine.states[state].name);
  const wanted = reachable.map((state) => codes[state]);
  const pins = names.map((name) => pinned.has(name));
  const chosen = nearestCodes(wanted, Math.max(codeWidth(wanted), narrowestDraft(names.length)), pins);
  return { codes: names.map((state, index) => ({ state, code: chosen[index], pinned: pins[index] })) };
}

export function draftCodes(machine: Machine, draft: CodeDraft): StateCodes {
  const byName = new Map(draft.codes.map(({ state, code }) => [state, [code]]));
  return machine.states.map(({ name }) => byName.get(name) ?? []);
}

export function pinnedStates(draft: CodeDraft | undefined): Set<string> {
  return new Set(draft?.codes.filter(({ pinned }) => pinned).map(({ state }) => state));
}

/** A saved draft, for a machine that may have gained or lost states since. An empty one stands for none. */
export function fitDraft(machine: Machine, saved: CodeDraft | undefined): CodeDraft | undefined {
  return saved?.codes.length ? forkDraft(machine, draftCodes(machine, saved), pinnedStates(saved)) : undefined;
}

export function withCodes(draft: CodeDraft, codes: readonly string[]): CodeDraft {
  return { codes: draft.codes.map((entry, index) => ({ ...entry, code: codes[index] })) };
}

/** Swaps with the state that has the code, if one has. */
export function withMove(draft: CodeDraft, name: string, target: string): CodeDraft {
  const from = draft.codes.find(({ state }) => state === name)?.code;
  if (from === undefined) return draft;
  const codes = draft.codes.map(({ code }) => (code === from ? target : code === target ? from : code));
  return withCodes(draft, codes);
}

export function withPinToggled(draft: CodeDraft, name: string): CodeDraft {
  return { codes: draft.codes.map((entry) => (entry.state === name ? { ...entry, pinned: !entry.pinned } : entry)) };
}

export function withWidth(draft: CodeDraft, width: number): CodeDraft {
  const wanted = draft.codes.map(({ code }) => [code]);
  const pins = draft.codes.map(({ pinned }) => pinned);
  return withCodes(draft, nearestCodes(wanted, width, pins));
}
