// Turns a log into a fault: its kind, the lines that show it, and the mend.
import type { Fault, Toolchain } from './toolchain.ts';

const MOST_LINES = 8;
const ERROR_LINE = /^\W*(error|fatal)\b|\bERROR:/i;

const linesOf = (log: string): string[] => log.split(/\r?\n/).filter((line) => line.trim() !== '');
const lastLines = (log: string): string[] => linesOf(log).slice(-MOST_LINES);

function matching(log: string, ...signs: readonly (RegExp | undefined)[]): string[] {
  const lines = linesOf(log).filter((line) => signs.some((sign) => sign?.test(line)));
  return [...new Set(lines.map((line) => line.trim()))];
}

export function missingTool(programs: readonly string[], fix: string): Fault {
  return { kind: 'missing-tool', message: `cannot find ${programs.join(', ')}`, fix, lines: [] };
}

/** Why a step ended with an error. */
export function failedStep(program: string, exitCode: number, log: string, signs?: Toolchain['signs']): Fault {
  const errors = matching(log, ERROR_LINE);
  const shownBy = (sign?: RegExp): string[] | undefined => {
    const lines = matching(log, sign);
    return lines.length > 0 ? [...new Set([...lines, ...errors])].slice(0, MOST_LINES) : undefined;
  };
  const [licence, overflow] = [shownBy(signs?.licence), shownBy(signs?.doesNotFit)];
  if (licence)
    return {
      kind: 'licence',
      message: `${program} has no licence for this run`,
      fix: 'check the licence file or server, or choose a part that the free edition covers',
      lines: licence,
    };
  if (overflow)
    return {
      kind: 'does-not-fit',
      message: 'the design does not fit the part',
      fix: 'choose a larger part or package, or the goal area',
      lines: overflow,
    };
  return {
    kind: 'tool-failed',
    message: `${program} failed with exit code ${exitCode}`,
    fix: 'mend what these lines name; the log has the rest',
    lines: errors.length > 0 ? errors.slice(0, MOST_LINES) : lastLines(log),
  };
}

export function cutOffReport(file: string, cause: string, text: string): Fault {
  return {
    kind: 'cut-off-report',
    message: `the flow left ${file} unfinished: ${cause}`,
    fix: 'check that the disk has room and that nothing stopped the tool, and run again',
    lines: lastLines(text).map((line) => line.slice(-200)),
  };
}

export function outOfTime(seconds: number, log: string): Fault {
  return {
    kind: 'out-of-time',
    message: `the tools did not finish within the route limit of ${seconds} s`,
    fix: 'raise the limit, or see in the log what the last tool waits for, such as a licence server',
    lines: lastLines(log),
  };
}

export function failedTiming(clockMhz: number, fmaxMHz: number | undefined, log: string, sign: RegExp): Fault {
  const reached = fmaxMHz === undefined ? '' : `: it reaches ${fmaxMHz.toFixed(1)} MHz`;
  const clock = fmaxMHz !== undefined && fmaxMHz > clockMhz ? "the constraint file's clock" : `${clockMhz} MHz`;
  return {
    kind: 'timing',
    message: `the design fails timing at ${clock}${reached}`,
    fix: 'lower the clock, choose the goal speed, or try another placer seed or a faster part',
    lines: matching(log, sign).slice(-MOST_LINES),
  };
}
