import { DELETED, GLUE, LITERALS, MIDDLE_GLUE, NO_CLAUSE, ORIGINAL, USE } from './clause-arena.ts';
import type { ProofLog } from './proof/drat-writer.ts';
import { FALSE, type Propagator, TRUE } from './propagator.ts';

/**
 * Shortens the best learnt clauses, each once, within `work` propagations. Returns false if the formula turns out to
 * be contradictory. It starts and ends on level 0 with all propagated.
 *
 * A clause's literals are made false one by one. If that leads to a conflict, or makes a later literal true, then the
 * decisions that took part (and that literal) are a clause too. Frequent literals go first and the clauses are sorted,
 * so that neighbours share their first decisions.
 */
export function vivify(propagator: Propagator, work: number, proof: ProofLog | undefined): boolean {
  const { arena, values, levels } = propagator;
  const lastPropagation = propagator.propagations + work;
  const seen = new Uint8Array(levels.length);
  for (const { clause, literals } of candidates(propagator)) {
    if (propagator.propagations >= lastPropagation) break;
    arena.words[clause + USE] |= 1;
    if (literals.some((literal) => values[literal] === TRUE && levels[literal >> 1] === 0)) continue;
    const shorter = impliedPart(propagator, literals, seen);
    if (shorter.length === literals.length) continue;
    propagator.undoTo(0);
    proof?.add(shorter, 0, shorter.length);
    const glue = Math.min(arena.words[clause + GLUE], shorter.length);
    arena.words[clause + GLUE] = DELETED;
    if (shorter.length > 1) propagator.watch(arena.add(shorter, shorter.length, glue, arena.words[clause + USE]));
    else {
      propagator.assign(shorter[0], NO_CLAUSE);
      if (propagator.propagate() !== NO_CLAUSE) return false;
    }
  }
  propagator.undoTo(0);
  return true;
}

function candidates({ arena, values }: Propagator): { clause: number; literals: number[] }[] {
  const { words } = arena;
  const counts = new Int32Array(values.length);
  const found = [];
  for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
    const glue = words[clause + GLUE];
    if (glue <= ORIGINAL || glue > MIDDLE_GLUE || words[clause] === 2 || words[clause + USE] & 1) continue;
    const literals = [];
    for (let at = clause + LITERALS; at < arena.after(clause); at++) {
      literals.push(words[at]);
      counts[words[at]]++;
    }
    found.push({ clause, literals });
  }
  const frequentFirst = (a: number, b: number): number => counts[b] - counts[a] || a - b;
  for (const { literals } of found) literals.sort(frequentFirst);
  return found.sort(({ literals: a }, { literals: b }) => {
    for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return frequentFirst(a[i], b[i]);
    return a.length - b.length;
  });
}

/** Some of the literals, which are a clause by unit propagation. Decisions that are left over are used again. */
function impliedPart(propagator: Propagator, literals: readonly number[], seen: Uint8Array): Int32Array {
  const { values, levels, reasons, trail } = propagator;
  let level = 0;
  for (const literal of literals) {
    if (level < propagator.level && trail[propagator.levelStarts[level]] === (literal ^ 1)) {
      level++;
      continue;
    }
    if (values[literal] === FALSE && levels[literal >> 1] <= level) continue;
    propagator.undoTo(level);
    if (values[literal] === TRUE) return decisionsBehind(propagator, reasons[literal >> 1], seen, literal);
    propagator.decide(literal ^ 1);
    const conflict = propagator.propagate();
    if (conflict !== NO_CLAUSE) {
      const part = decisionsBehind(propagator, conflict, seen);
      propagator.undoTo(level);
      return part;
    }
    level++;
  }
  throw new Error('a clause became false without a conflict');
}

/** The negated decisions that made a clause's literals false, and its true literal, if it has one. */
function decisionsBehind(propagator: Propagator, start: number, seen: Uint8Array, implied?: number): Int32Array {
  const { levels, reasons } = propagator;
  const { words } = propagator.arena;
  const part = implied === undefined ? [] : [implied];
  const reached = part.map((literal) => literal >> 1);
  for (const variable of reached) seen[variable] = 1;
  const pending = [start];
  for (const clause of pending)
    for (let at = clause + LITERALS, end = at + words[clause]; at < end; at++) {
      const variable = words[at] >> 1;
      if (seen[variable] || levels[variable] === 0) continue;
      seen[variable] = 1;
      reached.push(variable);
      if (reasons[variable] === NO_CLAUSE) part.push(words[at]);
      else pending.push(reasons[variable]);
    }
  for (const variable of reached) seen[variable] = 0;
  return Int32Array.from(part);
}
