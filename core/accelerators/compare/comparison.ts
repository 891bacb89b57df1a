import type { SatAnswer } from '../../solvers/formula.ts';
import type { WorkingPart } from '../../working.ts';
import { formatSeconds, rounded, type Figure } from './figure.ts';
import type { TotalTime, Traffic } from './times.ts';

export interface SoftwareRow {
  readonly engine: string;
  readonly answer: SatAnswer;
  readonly seconds: Figure;
}

export interface ArchitectureRow {
  readonly architecture: string;
  /**
   * `too-large` is for the architecture, and has no figures. `does-not-fit` is for the part, and has no time.
   * `cancelled` was not begun.
   */
  readonly status: 'done' | 'too-large' | 'does-not-fit' | 'cancelled';
  /** The limit that was passed, or why the circuit was not routed. */
  readonly note?: string;
  readonly answer: SatAnswer;
  readonly cycles?: Figure;
  readonly cells?: Figure;
  readonly brams?: Figure;
  readonly fmaxMHz?: Figure;
  /** With the answer `unknown`, the time until it stopped. */
  readonly seconds?: TotalTime;
  readonly traffic?: Traffic;
  readonly figures?: Readonly<Record<string, number>>;
  readonly working?: readonly WorkingPart[];
}

export interface Verdict {
  readonly answer: SatAnswer;
  /** `software` or an architecture, by total time; none if nothing answered. */
  readonly fastest?: string;
  readonly verdict: string;
}

function agreedAnswer(software: SoftwareRow, rows: readonly ArchitectureRow[]): SatAnswer {
  const all = [{ architecture: 'software', answer: software.answer }, ...rows];
  const [sat, unsat] = ['sat', 'unsat'].map((wanted) => all.find(({ answer }) => answer === wanted));
  if (sat && unsat) throw new Error(`${unsat.architecture} answers unsat, but ${sat.architecture} has a model`);
  return (sat ?? unsat)?.answer ?? 'unknown';
}

/** Checks the answers against each other, and says who wins. */
export function judge(software: SoftwareRow, rows: readonly ArchitectureRow[]): Verdict {
  const answer = agreedAnswer(software, rows);
  const finished = rows.flatMap(({ architecture, answer, seconds }) =>
    answer !== 'unknown' && seconds ? [{ architecture, ...seconds }] : [],
  );
  const [best, bestRaw] = (['total', 'execution'] as const).map(
    (part) => finished.toSorted((a, b) => a[part].value - b[part].value)[0],
  );
  const own = software.seconds.value;
  if (software.answer === 'unknown') {
    if (finished.length === 0) return { answer, verdict: 'Neither software nor a timed accelerator answered.' };
    const total = formatSeconds(best.total.value);
    const verdict = `${best.architecture} answers in ${total}; software was stopped after ${formatSeconds(own)}.`;
    return { answer, ...(best.total.value <= own && { fastest: best.architecture }), verdict };
  }
  if (finished.length === 0) return { answer, fastest: 'software', verdict: 'Software wins: it alone has a time.' };
  const [total, raw] = [best.total.value, bestRaw.execution.value];
  if (total < own) {
    const verdict = `${best.architecture} wins: it is ${rounded(own / total)} times as fast as software.`;
    return { answer, fastest: best.architecture, verdict };
  }
  const verdict = [
    `Software wins: it is ${rounded(total / own)} times as fast as the best accelerator, ${best.architecture}.`,
    raw < own
      ? `In execution alone, ${bestRaw.architecture} is ${rounded(own / raw)} times as fast as software.`
      : 'It wins in execution alone too.',
  ].join(' ');
  return { answer, fastest: 'software', verdict };
}
