import type { Method } from '../../method.ts';
import { informationNetwork } from '../information/information-network.ts';
import type { Network, Table } from '../network.ts';
import { firstNetwork } from './first-network.ts';

/** A way from a table and its codes (for each register, its value in each state) to a first network. */
export interface Mapping extends Method {
  map(table: Table, codes: readonly Uint8Array[], settings: { lutInputs: number; shallow: boolean }): Network;
}

export const MAPPINGS: readonly Mapping[] = [
  {
    id: 'cofactors',
    title: 'Cofactors',
    help: 'each function is split by the state bits',
    map: (table, codes, settings) => firstNetwork(table, codes, { ...settings, coverRows: 1 }),
  },
  {
    id: 'products',
    title: 'Products',
    help: 'each function is a sum of products',
    map: (table, codes, settings) => firstNetwork(table, codes, { ...settings, coverRows: Infinity }),
  },
  {
    id: 'information',
    title: 'Information',
    help: 'functional decomposition from the inputs up; functions too large for it get cofactors or products',
    map: (table, codes, settings) => informationNetwork(table, codes, settings).network,
  },
];
