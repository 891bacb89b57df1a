import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { AppInfo } from './api.ts';

export const EXAMPLES: AppInfo['examples'] = [
  { file: 'traffic_light.kiss2', title: 'Traffic light', summary: 'A main road crossed by a side road, as a table.' },
  { file: 'uart_rx.fsm', title: 'UART receiver', summary: 'Eight data bits, no parity, one stop bit.' },
  { file: 'jtag_tap.fsm', title: 'JTAG TAP', summary: 'The test access port controller of IEEE 1149.1.' },
  { file: 'i2c_master.fsm', title: 'I2C master', summary: 'Repeated starts, clock stretching and arbitration.' },
  { file: 'sdram_controller.fsm', title: 'SDRAM controller', summary: 'Initialisation, refresh, reads and writes.' },
  { file: 'schemes/gcd/gcd.fsm', title: 'Common divisor', summary: "A graph-scheme: Euclid's algorithm by recursion." },
  {
    file: 'schemes/tree_sort/tree_sort.fsm',
    title: 'Tree sort',
    summary: 'A graph-scheme with two recursive modules.',
  },
  {
    file: 'schemes/link/link.fsm',
    title: 'Serial link',
    summary: 'A graph-scheme with a library and a virtual module.',
  },
];

export function examplePath(file: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('fsmforge/package.json')), 'resources', 'examples', file);
}
