import { bitsFor } from '../../rtl/gadgets.ts';
import { slotBits, type BusLayout, type Clause } from '../parts/clause-pipeline-bus.ts';

export interface RingPlan {
  readonly layout: BusLayout;
  readonly clauses: readonly Clause[];
  /** The loadable modules after those of the formula, and the literals of each. */
  readonly spares: number;
  readonly spareLiterals: number;
}

/**
 * A request has, lowest first: 1 to go on after a conflict, or 0 to begin with empty spare modules; the level to go back
 * to; the literal that is implied there; the spare module to load, from 1, or 0 for none; and its clause. The ring then
 * searches until a conflict or a solution. The reply has the cycles, 1 for a solution, the level that it reached, and for
 * each module whether it set a bit.
 */
export function ringFields({
  layout,
  spares,
  spareLiterals,
}: RingPlan): Record<'level' | 'code' | 'spare' | 'clause', number> {
  return {
    level: bitsFor(layout.variables),
    code: layout.laneBits + layout.indexBits,
    spare: bitsFor(spares),
    clause: spareLiterals * slotBits(layout),
  };
}
