import { isDevice, TARGETS } from '../../../core/circuit/targets.ts';
import type { OutputFile } from '../../../core/explore/files.ts';
import type { Report } from '../../../core/explore/report.ts';

export type Renaming = Report['renamings'][number];

export interface FileKind {
  readonly ending: string;
  readonly title: string;
  readonly language: Renaming['language'] | 'json' | 'text';
  /** In a file that names the states: how a state's arm begins. */
  readonly arm?: (state: string) => string;
}

export const LANGUAGE_TITLES: Record<Renaming['language'], string> = { verilog: 'Verilog', vhdl: 'VHDL', blif: 'BLIF' };

const KINDS: readonly FileKind[] = [
  { ending: '.v', title: 'Optimised circuit, Verilog', language: 'verilog' },
  { ending: '.vhd', title: 'Optimised circuit, VHDL', language: 'vhdl' },
  { ending: '.rtl.v', title: 'Readable RTL, Verilog', language: 'verilog', arm: (state) => `${state}: begin` },
  { ending: '.rtl.vhd', title: 'Readable RTL, VHDL', language: 'vhdl', arm: (state) => `when ${state} =>` },
  { ending: '_tb.v', title: 'Test bench, Verilog', language: 'verilog' },
  { ending: '_tb.vhd', title: 'Test bench, VHDL', language: 'vhdl' },
  { ending: '.blif', title: 'Netlist, BLIF', language: 'blif' },
  ...TARGETS.filter(isDevice).map(({ id }): FileKind => ({
    ending: `.${id}.v`,
    title: 'Device primitives, Verilog',
    language: 'verilog',
  })),
  { ending: '.report.json', title: 'Figures and codes, JSON', language: 'json' },
];

export const IMAGE_TITLES: Readonly<Record<string, string>> = {
  '.hex': 'Memory image, $readmemh',
  '.mem': 'Memory image, Vivado macros',
  '.coe': 'Memory image, Vivado IP',
  '.mif': 'Memory image, Quartus',
};
const FURTHER_TITLES: typeof IMAGE_TITLES = { ...IMAGE_TITLES, '.pla': 'PLA personality, Espresso' };

/** Each memory and PLA has files of its own, so each such file is a kind to itself. */
function furtherKind(ending: string): FileKind {
  return { ending, title: FURTHER_TITLES[ending.slice(ending.lastIndexOf('.'))] ?? 'Text', language: 'text' };
}

export interface ShownFile extends OutputFile {
  readonly kind: FileKind;
}

/** The base name comes from the report, since it may itself end like a kind: the circuit of `bus_tb` is no bench. */
export function describeFiles(files: readonly OutputFile[]): { files: ShownFile[]; renamings: readonly Renaming[] } {
  const text = files.find(({ name }) => name.endsWith('.report.json'))?.text;
  const report = text === undefined ? undefined : (JSON.parse(text) as Report);
  return {
    files: files.map((file) => ({
      ...file,
      kind:
        KINDS.find(({ ending }) => file.name === `${report?.name}${ending}`) ??
        furtherKind(file.name.slice(report?.name.length)),
    })),
    renamings: report?.renamings ?? [],
  };
}

export interface Finding {
  /** The state's name in the file's language. */
  readonly name: string;
  /** Where its arm begins in the text. */
  readonly offset: number;
}

export function findState(
  { text, kind }: ShownFile,
  renamings: readonly Renaming[],
  state: string,
): Finding | undefined {
  if (!kind.arm) return undefined;
  const renamed = renamings.find((one) => one.kind === 'state' && one.language === kind.language && one.from === state);
  const name = renamed?.to ?? state;
  const blank = text.indexOf(` ${kind.arm(name)}\n`);
  return blank < 0 ? undefined : { name, offset: blank + 1 };
}
