// Yosys's models of the cells that we instantiate, cut from its libraries: Icarus takes long over the whole files, and
// cannot read all of some.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DFFEAS_MODEL } from '../main/toolchains/reproof.ts';
import { locate } from './on-path.ts';

const CELLS: Readonly<Record<string, { readonly names: string; readonly files: readonly string[] }>> = {
  ice40: { names: 'SB_LUT4|SB_DFFE?S?R?|SB_RAM40_4K', files: ['ice40/cells_sim.v'] },
  // Later versions of Yosys have them in the second file.
  ecp5: { names: 'LUT4|TRELLIS_FF', files: ['ecp5/cells_sim.v', 'ecp5/common_sim.vh'] },
  xc7: { names: 'LUT[1-6]|LUT6_2|FD[RSCP]E', files: ['xilinx/cells_sim.v'] },
  cyclone: {
    names: 'cycloneive_lcell_comb|MISTRAL_FF',
    files: ['intel/cycloneive/cells_sim.v', 'intel_alm/common/dff_sim.v'],
  },
};
const ICE40_MACROS = [
  'ICE40_DEFAULT_ASSIGNMENT_V(v)',
  'ICE40_DEFAULT_ASSIGNMENT_0',
  'ICE40_DEFAULT_ASSIGNMENT_1',
  'SB_DFF_INIT initial Q = 0;',
];

export function cellModels(target: string): string {
  const yosys = locate('yosys');
  if (!yosys) throw new Error('the cell models need yosys on PATH');
  const { names, files } = CELLS[target];
  const modules = files
    .map((file) => join(dirname(realpathSync(yosys)), '../share/yosys', file))
    .filter(existsSync)
    .flatMap(
      (path) => readFileSync(path, 'utf8').match(new RegExp(`^module (${names})\\b[^]*?^endmodule`, 'gm')) ?? [],
    );
  return [
    ...ICE40_MACROS.map((macro) => `\`define ${macro}`),
    ...modules,
    target === 'cyclone' ? DFFEAS_MODEL : '',
    '',
  ].join('\n');
}
