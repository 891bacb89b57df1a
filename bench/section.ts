import type { Row } from '../main/cli/table.ts';
import type { Workbench } from './workbench.ts';

export interface Goal {
  readonly what: string;
  readonly goal: string;
  readonly measured: string;
  /** Undefined where the goal does not apply to this run, or the figure is only for information. */
  readonly met: boolean | undefined;
}

export interface Section {
  readonly id: string;
  readonly title: string;
  /** The programs that must be on PATH. */
  readonly needs: readonly string[];
  /** `table` begins with its header, and has a row for each machine. */
  run(bench: Workbench): Promise<{ table: readonly Row[]; goals: readonly Goal[] }>;
}

export function sum<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values, Math.log) / values.length);
}

/** A goal that every machine must meet. With none to judge, it is neither met nor missed. */
export function everyOne(what: string, passes: readonly boolean[]): Goal {
  const passed = passes.filter(Boolean).length;
  const all = passes.length;
  return { what, goal: `${all} of ${all}`, measured: `${passed} of ${all}`, met: all > 0 ? passed === all : undefined };
}
