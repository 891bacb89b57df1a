import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deviceEndings, type OutputFile } from '../../core/explore/files.ts';
import { FILE_START, inputError } from '../../core/formats/diagnostic.ts';
import { fileIdentity, OutputError, writeFiles } from '../files.ts';

/** What follows NAME in the files of a design. They are reserved before the design exists. */
const ENDINGS = ['.v', '.vhd', '.rtl.v', '.rtl.vhd', '_tb.v', '_tb.vhd', '.blif', '.report.json'];

export function designFileNames(name: string, target: string): string[] {
  return [...ENDINGS, ...deviceEndings(target)].map((ending) => name + ending);
}

/** The files of an earlier design of this name that the next may lack. Only its report shows that they are ours. */
function earlierFiles(folder: string, name: string): string[] {
  let report: { formatVersion?: unknown; furtherFiles?: unknown; stack?: unknown; memories?: { length?: unknown } };
  try {
    report = Object(JSON.parse(readFileSync(join(folder, `${name}.report.json`), 'utf8'))) as typeof report;
  } catch {
    return [];
  }
  if (report.formatVersion === undefined) return [];
  const listed: unknown[] = Array.isArray(report.furtherFiles) ? report.furtherFiles : [];
  const further = listed.filter(
    (file): file is string => typeof file === 'string' && file.startsWith(name) && file === basename(file),
  );
  const endings = [...(report.memories?.length ? [] : ['.blif']), ...(report.stack ? [] : ['.rtl.v', '.rtl.vhd'])];
  return [...endings.map((ending) => name + ending), ...further];
}

/** Which input writes which file of a folder, settled before any work, so that no result destroys another or an input. */
export class OutputPlan {
  private readonly folder: string;
  private readonly inputs: Map<string | undefined, string>;
  private readonly writers = new Map<string, string>();

  constructor(folder: string, inputs: readonly string[]) {
    this.folder = folder;
    this.inputs = new Map(inputs.map((file) => [fileIdentity(file), file]));
    this.inputs.delete(undefined);
  }

  /** Reserves file names for an input, or throws `InputError`. Letter case is ignored, as many file systems ignore it. */
  claim(file: string, names: readonly string[]): void {
    const refusal = (message: string, mend: string): Error =>
      inputError(file, FILE_START, 'output-clash', message, mend);
    for (const name of names) {
      const path = join(this.folder, name);
      const input = this.inputs.get(fileIdentity(path));
      if (input !== undefined)
        throw refusal(`writing ${path} would overwrite the input ${input}`, 'choose another folder with --out');
      const writer = this.writers.get(name.toLowerCase());
      if (writer !== undefined)
        throw refusal(
          `${writer} and ${file} would both write ${path}`,
          'rename one, or give each its own call and --out',
        );
    }
    for (const name of names) this.writers.set(name.toLowerCase(), file);
  }

  /** Writes the files of an input's design, and removes those that only an earlier design had. Gives their paths. */
  deliver(file: string, name: string, files: readonly OutputFile[]): string[] {
    const writerOf = (output: string): string | undefined => this.writers.get(output.toLowerCase());
    const names = files.map((output) => output.name);
    this.claim(
      file,
      names.filter((output) => writerOf(output) !== file),
    );
    const stale = earlierFiles(this.folder, name)
      .filter(
        (old) => (writerOf(old) ?? file) === file && !names.some((now) => now.toLowerCase() === old.toLowerCase()),
      )
      .map((old) => join(this.folder, old));
    const outputs = files.map((output) => ({ path: join(this.folder, output.name), text: output.text }));
    writeFiles(outputs);
    for (const path of stale) {
      const identity = fileIdentity(path);
      try {
        if (identity !== undefined && !this.inputs.has(identity)) rmSync(path);
      } catch (error) {
        throw new OutputError(path, error);
      }
    }
    return outputs.map(({ path }) => path);
  }
}
