// Gathers a Verilog file and those that it includes, under names of our own.
import { dirname, isAbsolute, join } from 'node:path';
import type { Diagnostic } from '../../core/formats/diagnostic.ts';
import { quoted } from '../../core/formats/findings.ts';
import { LIMITS, tooMany } from '../../core/formats/limits.ts';
import { placeFinder } from '../../core/formats/text.ts';
import {
  FOREIGN_LETTER,
  NOT_ASCII,
  VERILOG_COMMENT,
  VERILOG_STRING,
  verilogText,
} from '../../core/import/source-text.ts';
import { fileIdentity, readInput } from '../files.ts';
import { SOURCE } from './elaborate.ts';

const INCLUDE = new RegExp(`(\`include\\s*)"([^"\\n]+)"|${VERILOG_COMMENT.source}|${VERILOG_STRING.source}`, 'g');

/**
 * Only Yosys knows which includes an `ifdef leaves out. So one that cannot be followed gets the name of no file, and is
 * a fault only if Yosys asks for it. Yosys would follow a cycle for ever: a file that is included within itself is a
 * copy that can include nothing, which does no harm behind a guard.
 */
export class VerilogFiles {
  /** The texts, by our names for them. */
  readonly texts: Record<string, string> = {};
  private readonly mainFile: string;
  private readonly paths = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly faults = new Map<string, Partial<Diagnostic>>();
  /** The identities of the includes that are being read. */
  private readonly open: string[] = [];

  constructor(source: Uint8Array | string, file: string) {
    this.mainFile = file;
    this.add(SOURCE, source, file, false);
  }

  /** What is known of an error line of Yosys beyond its words: the file that it is in, or its true cause. */
  blame(error: string): Partial<Diagnostic> {
    const fault = this.faults.get(/refused\d+\.vh/.exec(error)?.[0] ?? '');
    if (fault) return fault;
    const [, name = '', number] = /^(\S+?):([1-9]\d*)/.exec(error) ?? [];
    const file = this.paths.get(name);
    if (file === undefined) return {};
    const line = Number(number);
    const column = (this.texts[name].split('\n')[line - 1] ?? '').indexOf(FOREIGN_LETTER) + 1;
    if (column > 0) return { file, line, column, ...NOT_ASCII };
    return name === SOURCE ? {} : { file, line, column: 1 };
  }

  private add(name: string, source: Uint8Array | string, file: string, isCopy: boolean): void {
    const text = verilogText(source, file);
    const placeAt = placeFinder(text);
    const follow = (wanted: string, at: number): string => {
      const refuse = (message: string, mend: string): string => {
        const absent = `refused${this.faults.size + 1}.vh`;
        this.faults.set(absent, { code: 'import-include', file, ...placeAt(at), message, mend });
        return absent;
      };
      if (isCopy) return refuse('the includes form a cycle', 'remove one, or guard the file with `ifndef');
      const found = this.find(wanted, file);
      if (!found) return refuse(`there is no file ${quoted(wanted)}`, 'give its path from the folder of this file');
      const isOpen = this.open.includes(found.identity);
      const key = `${found.identity} ${isOpen}`;
      const known = this.names.get(key);
      if (known) return known;
      if (this.open.length === LIMITS.importDepth)
        throw tooMany(file, placeAt(at), LIMITS.importDepth, 'nested includes');
      const included = `included${this.names.size + 1}.vh`;
      this.names.set(key, included);
      this.open.push(found.identity);
      this.add(included, readInput(found.path), found.path, isOpen);
      this.open.pop();
      return included;
    };
    this.paths.set(name, file);
    this.texts[name] = `${text}\n`.replace(
      INCLUDE,
      (whole, directive: string | undefined, wanted: string, at: number) =>
        directive ? `${directive}"${follow(wanted, at)}"` : whole,
    );
  }

  /** Beside the file that asks for it, else beside the main file. A path from Windows is understood everywhere. */
  private find(wanted: string, from: string): { path: string; identity: string } | undefined {
    for (const beside of [from, this.mainFile])
      for (const spelling of [wanted, wanted.replaceAll('\\', '/')]) {
        const path = isAbsolute(spelling) ? spelling : join(dirname(beside), spelling);
        const identity = fileIdentity(path);
        if (identity !== undefined) return { path, identity };
      }
    return undefined;
  }
}
