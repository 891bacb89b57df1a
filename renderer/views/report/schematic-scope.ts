import type { Signal } from '../../../core/circuit/circuit.ts';
import { counted } from '../../../core/formats/findings.ts';
import type { Endpoint, Netlist } from './netlist.ts';

/** More than this can be neither read nor drawn at once. */
export const MOST_LUTS = 240;

/** The part of a network that is drawn. */
export interface Scope {
  readonly luts: ReadonlySet<Signal>;
  readonly endpoints: readonly Endpoint[];
  readonly caption: string;
}

function scopeOf(netlist: Netlist, signals: Iterable<Signal>, what: string): Scope {
  const wanted = [...signals].filter((signal) => netlist.isLut(signal));
  const luts = new Set(wanted.slice(0, MOST_LUTS));
  const count =
    luts.size < wanted.length ? `the nearest ${luts.size} of ${wanted.length} LUTs` : counted(luts.size, 'LUT');
  const endpoints = netlist.endpoints.filter(({ driver }) => luts.has(driver));
  return { luts, endpoints, caption: `${what}: ${count}` };
}

export function coneScope(netlist: Netlist, root: Signal): Scope {
  return scopeOf(netlist, netlist.cone([root]), `Cone of ${netlist.names[root]}`);
}

export function criticalScope(netlist: Netlist): Scope {
  return scopeOf(netlist, netlist.criticalPath.toReversed(), 'Critical path');
}

/** The whole network, or of a large one its critical path and what lies nearest before it. */
export function overviewScope(netlist: Netlist): Scope {
  const { luts, endpoints, criticalPath } = netlist;
  if (luts.length <= MOST_LUTS) {
    const scope = scopeOf(netlist, luts, 'Whole network');
    const brams = netlist.memories.reduce((sum, memory) => sum + memory.brams, 0);
    return { ...scope, endpoints, caption: scope.caption + (brams > 0 ? `, ${counted(brams, 'block RAM')}` : '') };
  }
  return scopeOf(netlist, new Set([...netlist.cone(criticalPath.toReversed()), ...luts]), 'Around the critical path');
}
