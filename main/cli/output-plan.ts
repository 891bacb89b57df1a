import { join } from 'node:path';
import { deviceEndings } from '../../core/explore/files.ts';
import { FILE_START, inputError } from '../../core/formats/diagnostic.ts';
import { fileIdentity } from '../files.ts';

/** What follows NAME in the files of a design. They are reserved before the design exists. */
const ENDINGS = ['.v', '.vhd', '.rtl.v', '.rtl.vhd', '_tb.v', '_tb.vhd', '.blif', '.report.json'];

export function designFileNames(name: string, target: string): string[] {
  return [...ENDINGS, ...deviceEndings(target)].map((ending) => name + ending);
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
}
