import type { Place } from '../../formats/diagnostic.ts';
import type { Formula } from '../formula.ts';
import { CorePropagator } from './core-propagator.ts';
import { DratReader } from './drat-reader.ts';
import { FIELDS, ProofClauses } from './proof-clauses.ts';

const { PIVOT, LITERALS } = FIELDS;
const POLL_STEPS = 256;

export interface ProofCheck {
  /** `unknown` if the check was stopped. */
  readonly verdict: 'verified' | 'rejected' | 'unknown';
  /** With `rejected`: why, and where. In a binary proof the line is the step's number. */
  readonly fault?: Place & { readonly message: string };
  /** The clauses that the proof adds up to the conflict, and those of them that the refutation needs. */
  readonly lemmas: number;
  readonly neededLemmas: number;
}

export interface ProofCheckControl {
  /** The proof's name in a syntax error. */
  readonly file?: string;
  readonly shouldStop?: () => boolean;
}

/**
 * Checks a DRAT proof, text or binary, that a formula has no model. A malformed proof throws an InputError.
 *
 * The steps are applied unchecked until unit propagation finds a conflict, and then taken back one by one. Only a lemma
 * that the conflict or a later check has used is checked, against the clauses before it. It holds if making it false
 * propagates to a conflict. It also holds if that is so for each of its resolvents, on its first literal, with the
 * clauses needed later: a model that falsifies it then stays one for those when that literal is flipped. The deletion
 * of a clause that implies a unit is ignored, as is usual; keeping a clause cannot make a check unsound.
 */
export function checkProof(formula: Formula, proof: Uint8Array | string, control: ProofCheckControl = {}): ProofCheck {
  const bytes = typeof proof === 'string' ? new TextEncoder().encode(proof) : proof;
  return new Checker(new DratReader(bytes, control.file ?? 'proof.drat'), control.shouldStop).check(formula);
}

class Checker {
  private readonly clauses = new ProofClauses();
  private readonly propagator = new CorePropagator(this.clauses);
  private readonly reader: DratReader;
  private readonly shouldStop: (() => boolean) | undefined;
  /** Three numbers a step: its clause (negative if deleted), the length of the trail before it, and its offset. */
  private readonly steps: number[] = [];
  private holders: number[][] | undefined;
  private lemmas = 0;
  private neededLemmas = 0;
  private polls = 0;

  constructor(reader: DratReader, shouldStop?: () => boolean) {
    this.reader = reader;
    this.shouldStop = shouldStop;
  }

  check({ literals, starts }: Formula): ProofCheck {
    const { clauses, propagator, reader, steps } = this;
    let conflict = 0;
    for (let i = 1; i < starts.length && conflict === 0; i++)
      if (clauses.load(literals, starts[i - 1], starts[i])) conflict = propagator.add(clauses.keep());
    const isReason = (clause: number): boolean => propagator.isReason(clause);
    while (conflict === 0) {
      if (this.stopped()) return this.result('unknown');
      if (!reader.next()) return this.rejection(reader.offset, 'the proof ends before it reaches a conflict');
      if (!clauses.load(reader.literals, 0, reader.size)) continue;
      const clause = reader.deletion ? clauses.take(isReason) : clauses.keep();
      if (clause === 0) continue;
      steps.push(reader.deletion ? -clause : clause, propagator.assigned, reader.offset);
      if (reader.deletion) propagator.detach(clause);
      else {
        this.lemmas++;
        conflict = propagator.add(clause);
      }
    }
    propagator.need(conflict);
    // Deleted clauses are about to come back, and must not find their old watches.
    propagator.sweep();
    return this.checkBackwards();
  }

  private checkBackwards(): ProofCheck {
    const { propagator, steps } = this;
    for (let step = steps.length - 3; step >= 0; step -= 3) {
      if (this.stopped()) return this.result('unknown');
      const clause = steps[step];
      if (clause < 0) {
        propagator.attach(-clause);
        continue;
      }
      propagator.detach(clause);
      propagator.undoTo(steps[step + 1]);
      if (!propagator.isNeeded(clause)) continue;
      this.neededLemmas++;
      if (!propagator.refutes(clause) && !this.resolventsHold(clause))
        return this.rejection(steps[step + 2], 'this clause does not follow from those before it');
      propagator.undoTo(steps[step + 1]);
    }
    return this.result('verified');
  }

  /** The lemma's literals are false already. */
  private resolventsHold(lemma: number): boolean {
    const { propagator } = this;
    const pivot = this.clauses.words[lemma + PIVOT];
    if (pivot === 0) return false;
    const { assigned } = propagator;
    return this.holding(pivot ^ 1, lemma).every((other) => {
      if (!propagator.isPresentAndNeeded(other)) return true;
      const holds = propagator.refutes(other, pivot ^ 1);
      propagator.undoTo(assigned);
      return holds;
    });
  }

  /** Many proofs never ask, so the lists are made at the first call, when only earlier clauses can matter. */
  private holding(literal: number, lemma: number): readonly number[] {
    const { clauses } = this;
    if (!this.holders) {
      this.holders = Array.from({ length: 2 * clauses.variables + 2 }, () => []);
      for (let clause = 1; clause < lemma; clause = clauses.after(clause))
        for (let at = clause + LITERALS; at < clauses.after(clause); at++) this.holders[clauses.words[at]].push(clause);
    }
    return this.holders[literal];
  }

  private stopped(): boolean {
    return ++this.polls % POLL_STEPS === 0 && (this.shouldStop?.() ?? false);
  }

  private rejection(offset: number, message: string): ProofCheck {
    return { ...this.result('rejected'), fault: { ...this.reader.placeOf(offset), message } };
  }

  private result(verdict: ProofCheck['verdict']): ProofCheck {
    return { verdict, lemmas: this.lemmas, neededLemmas: this.neededLemmas };
  }
}
