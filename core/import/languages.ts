import type { Method } from '../method.ts';

export interface Language extends Method {
  readonly extensions: readonly string[];
}

/** The languages that are read through a tool, and so are no rows of `FORMATS`. */
export const LANGUAGES: readonly Language[] = [
  {
    id: 'verilog',
    title: 'Verilog',
    help: 'A Verilog or SystemVerilog module, read through Yosys.',
    extensions: ['.v', '.sv'],
  },
  { id: 'vhdl', title: 'VHDL', help: 'A VHDL entity, read through GHDL and Yosys.', extensions: ['.vhd', '.vhdl'] },
];

export function languageOfFileName(file: string): Language | undefined {
  return LANGUAGES.find(({ extensions }) => extensions.some((extension) => file.toLowerCase().endsWith(extension)));
}
