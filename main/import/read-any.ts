import { FILE_START, inputError } from '../../core/formats/diagnostic.ts';
import type { Reading } from '../../core/formats/findings.ts';
import { readMachine } from '../../core/formats/formats.ts';
import { languageOfFileName, LANGUAGES } from '../../core/import/languages.ts';

export interface ReadOptions {
  /** The module or entity to read, if the file has several. */
  readonly top?: string;
  /** The id of a format, `verilog` or `vhdl`; by default the file's extension or content tells. */
  readonly format?: string;
  readonly signal?: AbortSignal;
}

/** Reads a machine in any format. HDL goes through Yosys, and the machine is proved against it. */
export async function readAnyMachine(
  source: Uint8Array | string,
  file: string,
  { top, format, signal }: ReadOptions = {},
): Promise<Reading> {
  const language = format === undefined ? languageOfFileName(file) : LANGUAGES.find(({ id }) => id === format);
  if (!language) return readMachine(source, file, format);
  // Loaded late, so that reading a table starts no slower.
  const [{ findYosys }, { ToolError }, { readVerilog }, { readVhdl }] = await Promise.all([
    import('../toolchains/yosys.ts'),
    import('../toolchains/toolchain.ts'),
    import('./verilog.ts'),
    import('./vhdl.ts'),
  ]);
  try {
    const job = { file, top, signal, yosys: await findYosys() };
    return await (language.id === 'vhdl' ? readVhdl : readVerilog)(source, job);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    const { kind, message, lines, fix } = error.fault;
    throw inputError(file, FILE_START, kind, [message, ...lines].join('\n  '), fix);
  }
}
