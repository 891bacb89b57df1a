import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deviceEndings, type OutputFile } from '../../core/explore/files.ts';
import { FILE_START, inputError } from '../../core/formats/diagnostic.ts';
import { fileIdentity, foldedName } from '../files.ts';
import { writeOutputs } from './write-outputs.ts';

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

interface Delivery {
  readonly outputs: readonly { readonly path: string; readonly text: string }[];
  readonly obsolete: readonly string[];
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
      const writer = this.writers.get(foldedName(name));
      if (writer !== undefined)
        throw refusal(
          `${writer} and ${file} would both write ${path}`,
          'rename one, or give each its own call and --out',
        );
    }
    for (const name of names) this.writers.set(foldedName(name), file);
  }

  /** Claims the files of an input's design, and finds those that only an earlier design had. */
  stage(file: string, name: string, files: readonly OutputFile[]): Delivery {
    const writerOf = (output: string): string | undefined => this.writers.get(foldedName(output));
    const names = files.map((output) => output.name);
    this.claim(
      file,
      names.filter((output) => writerOf(output) !== file),
    );
    const written = new Set(names.map(foldedName));
    const obsolete = earlierFiles(this.folder, name)
      .filter((old) => (writerOf(old) ?? file) === file && !written.has(foldedName(old)))
      .map((old) => join(this.folder, old))
      .filter((path) => !this.inputs.has(fileIdentity(path)));
    return { outputs: files.map(({ name, text }) => ({ path: join(this.folder, name), text })), obsolete };
  }

  /** Writes what `stage` gives, and hands back the paths. */
  deliver(file: string, name: string, files: readonly OutputFile[]): string[] {
    const { outputs, obsolete } = this.stage(file, name, files);
    writeOutputs(outputs, obsolete);
    return outputs.map(({ path }) => path);
  }
}
