import { formatDiagnostic } from '../../core/formats/diagnostic.ts';
import type { Failure } from '../../main/service/api.ts';

const NOTE_MS = 5000;
const MOST_SHOWN = 4;

export interface Notice {
  readonly message: string;
  readonly severity: 'note' | 'error';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const describeFailure = ({ message, diagnostics }: Failure): string =>
  diagnostics?.length ? diagnostics.slice(0, 3).map(formatDiagnostic).join('\n') : message;

/** Notes fade by themselves; errors stay until dismissed. */
export class Notices {
  shown = $state.raw<readonly Notice[]>([]);

  add(message: string, severity: Notice['severity'] = 'note'): void {
    const notice = { message, severity };
    this.shown = [...this.shown.filter((other) => other.message !== message), notice].slice(-MOST_SHOWN);
    if (severity === 'note') setTimeout(() => this.dismiss(notice), NOTE_MS);
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }

  /** Does some work, and shows its failure instead of throwing it. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      // These are faults of the program, and only the console tells where they arose.
      if (error instanceof TypeError || error instanceof RangeError) console.error(error);
      this.add(messageOf(error), 'error');
    }
  }
}
