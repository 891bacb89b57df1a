import type { Place } from '../diagnostic.ts';
import { Findings } from '../findings.ts';
import { placeFinder, requireFewWords } from '../text.ts';
import type { Span } from './lexer.ts';

const WORD_OR_SYMBOL = /\w+|\S/g;

/** Abandons the construct in hand. Without a `detail`, it only follows from a mistake that is already reported. */
export class Mistake extends Error {
  readonly detail?: { readonly at: Span; readonly code: string; readonly message: string; readonly mend: string };

  constructor(detail?: Mistake['detail']) {
    super(detail?.message);
    this.detail = detail;
  }
}

export function fail(at: Span, code: string, message: string, mend: string): never {
  throw new Mistake({ at, code, message, mend });
}

/** A text being read, and what was found wrong with it. */
export class Source {
  readonly text: string;
  readonly file: string;
  readonly findings: Findings;
  private readonly placeAt: (offset: number) => Place;

  constructor(text: string, file: string) {
    requireFewWords(text, file, WORD_OR_SYMBOL);
    this.text = text;
    this.file = file;
    this.findings = new Findings(file);
    this.placeAt = placeFinder(text);
  }

  place({ start }: Span): Place {
    return this.placeAt(start);
  }

  /** Runs one step; if it makes a `Mistake`, records it so that reading can go on. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      const { detail } = error;
      if (detail) this.findings.error(this.place(detail.at), detail.code, detail.message, detail.mend);
      return undefined;
    }
  }
}
