import { closeSync, openSync, readSync } from 'node:fs';
import { OptionError } from '../../core/method.ts';
import type { SatResult } from '../../core/solvers/formula.ts';
import { fileIdentity } from '../files.ts';

const LINE_WIDTH = 78;

export const VERDICTS = {
  sat: { line: 's SATISFIABLE', word: 'SAT', exitCode: 10 },
  unsat: { line: 's UNSATISFIABLE', word: 'UNSAT', exitCode: 20 },
  unknown: { line: 's UNKNOWN', word: 'INDET', exitCode: 0 },
} as const;

/** The competition's `v` lines. */
export function valueLines(model: readonly number[]): string {
  const lines = [];
  let line = 'v';
  for (let i = 0; i <= model.length; i++) {
    const word = ` ${model[i] ?? 0}`;
    if (line.length + word.length > LINE_WIDTH) {
      lines.push(line);
      line = 'v';
    }
    line += word;
  }
  return [...lines, line].join('\n');
}

/** MiniSat's result file. */
export function resultText({ answer, model }: SatResult): string {
  return `${VERDICTS[answer].word}\n${model ? `${[...model, 0].join(' ')}\n` : ''}`;
}

/** `sat *.cnf` with two files would otherwise put the first one's answer in place of the second. */
export function refuseToReplaceFormula(path: string, input: string): void {
  const identity = fileIdentity(path);
  if (identity && (identity === fileIdentity(input) || holdsFormula(path)))
    throw new OptionError(`${path} looks like a formula, and would be overwritten; solve one formula at a time`);
}

function holdsFormula(path: string): boolean {
  const start = Buffer.alloc(1 << 16);
  try {
    const descriptor = openSync(path, 'r');
    const text = start.toString('latin1', 0, readSync(descriptor, start));
    closeSync(descriptor);
    const named = /\.(cnf|dimacs)(\.\w{2,3}(?<=z|z2|zst))?$/i.test(path) && !/^(SAT|UNSAT|INDET|$)/.test(text);
    return named || /\bp\s+cnf\s/i.test(text.replaceAll('\0', ''));
  } catch {
    return false; // Writing will say what is wrong with it.
  }
}
