import { basename } from 'node:path';
import { isDeviceCost, type Cost } from '../../core/circuit/cost.ts';
import { counted } from '../../core/formats/findings.ts';
import { hasLiveLine, printMessage, showStatus } from './terminal.ts';

const LIVE_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 10_000;

interface Search {
  readonly fraction: number;
  readonly best?: Cost;
}

function describeSize(cost: Cost): string {
  const logic = isDeviceCost(cost) ? counted(cost.logicCells, 'cell') : counted(cost.luts, 'LUT');
  return cost.brams ? `${logic}, ${counted(cost.brams, 'block RAM')}` : logic;
}

function describeCost(cost: Cost): string {
  return `${describeSize(cost)}, ${counted(cost.ffs, 'register')}, depth ${cost.depth}`;
}

/** Progress on stderr: one live line on a terminal; in a log, a line for each result and a rare one between. */
export class ProgressDisplay {
  private readonly live = hasLiveLine();
  private readonly searches = new Map<string, Search>();
  private readonly total: number;
  private readonly timer: NodeJS.Timeout;
  private finished = 0;

  constructor(total: number) {
    this.total = total;
    this.timer = setInterval(() => this.show(), this.live ? LIVE_INTERVAL_MS : LOG_INTERVAL_MS);
  }

  update(file: string, search: Search): void {
    const first = this.finished === 0 && this.searches.size === 0;
    this.searches.set(file, search);
    if (first) this.show();
  }

  finish(file: string, cost?: Cost): void {
    this.searches.delete(file);
    this.finished++;
    if (!this.live && cost) printMessage(`${this.counter()}${basename(file)}: proved, ${describeCost(cost)}`);
  }

  close(): void {
    clearInterval(this.timer);
    showStatus('');
  }

  private counter(): string {
    return this.total > 1 ? `[${this.finished}/${this.total}] ` : '';
  }

  private show(): void {
    if (this.searches.size === 0) return;
    const parts = [...this.searches].map(([file, { fraction, best }]) => {
      const sofar = best ? ` (${describeSize(best)}, depth ${best.depth})` : '';
      return `${basename(file)}: ${Math.floor(100 * fraction)}%${sofar}`;
    });
    (this.live ? showStatus : printMessage)(this.counter() + parts.join('  '));
  }
}
