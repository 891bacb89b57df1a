import type { WorkingPart } from '../../working.ts';
import { rowBits, type Capacity } from './protocol.ts';

export function diagramOf({ rows, columns }: Capacity): WorkingPart {
  const width = rowBits(columns);
  return {
    title: 'The solver over compressed rows',
    kind: 'blocks',
    blocks: [
      { name: 'host', kind: 'port' },
      { name: 'rows', kind: 'memory' },
      { name: 'row check', kind: 'logic' },
      { name: 'unate columns', kind: 'register' },
      { name: 'vector', kind: 'register' },
      { name: 'stack', kind: 'memory' },
    ],
    wires: [
      { from: 'host', to: 'rows', label: `up to ${rows} rows`, width: 8 },
      { from: 'rows', to: 'row check', label: 'a row a cycle', width },
      { from: 'vector', to: 'row check', label: 'free columns, values', width: 2 * columns },
      { from: 'row check', to: 'vector', label: 'implied column', width: columns },
      { from: 'row check', to: 'unate columns', label: 'ones, zeros', width: 2 * columns },
      { from: 'unate columns', to: 'vector', label: 'after a pass', width: columns },
      { from: 'vector', to: 'stack', label: 'decision', width: columns },
      { from: 'stack', to: 'vector', label: 'backtrack', width: columns },
      { from: 'vector', to: 'host', label: 'reply', width: 8 },
    ],
  };
}
