import type { Formula, SatStatistics } from '../../core/solvers/formula.ts';
import type { SatOptions } from '../../core/solvers/sat/options.ts';
import type { CdclVariant } from '../../core/solvers/sat/solve.ts';

/** What a search tells its owner while it runs. A pool's task has only one reply, so these go by a channel. */
export type SatEvent =
  { readonly statistics: SatStatistics } | { readonly proof: Uint8Array } | { readonly models: number[][] };

export interface SatTask {
  readonly formula: Formula;
  readonly options: SatOptions;
  readonly variant: CdclVariant;
  /** The name of the BroadcastChannel for its events. */
  readonly channel: string;
  /** One shared word: the events sent and not yet dealt with. The search waits while they are many. */
  readonly backlog: Int32Array;
  readonly wants: { readonly progress: boolean; readonly proof: boolean; readonly models: boolean };
}
