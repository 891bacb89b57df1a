import { outOfTime } from './faults.ts';
import { ToolError, type ImplementControl } from './toolchain.ts';

/** Ends the tools that `work` runs once `seconds` have passed, unless that is 0. It then throws `ToolError`. */
export async function withinRouteLimit<Result>(
  seconds: number,
  control: ImplementControl,
  work: (control: ImplementControl) => Promise<Result>,
): Promise<Result> {
  if (seconds === 0) return work(control);
  let log = '';
  const onLog = (line: string): void => {
    log += `${line}\n`;
    control.onLog?.(line);
  };
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(new ToolError(outOfTime(seconds, log), log)), 1000 * seconds);
  try {
    return await work({ onLog, signal: AbortSignal.any([limit.signal, ...(control.signal ? [control.signal] : [])]) });
  } finally {
    clearTimeout(timer);
  }
}
