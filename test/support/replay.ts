import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MeteredLink, modelLink } from '../../core/accelerators/metered-link.ts';
import { verilogReplay, vhdlReplay } from '../../core/accelerators/replay-bench.ts';
import { rtlVerilog } from '../../core/rtl/verilog.ts';
import { rtlVhdl } from '../../core/rtl/vhdl.ts';
import { run, scratchFolder } from './oracles.ts';

/** An accelerator's outcome on its model, and the bytes that crossed. */
export async function onModel(accelerator, control = {}) {
  const link = new MeteredLink(modelLink(accelerator.model(control)));
  return { ...(await accelerator.solve(link, control)), transcript: link.transcript };
}

/** What Icarus, or for `vhdl` GHDL, prints when a module is given some exchanges: it holds `PASS` or `FAIL`. */
export function replay(module, { transcript, cycles }, language = 'verilog') {
  const cwd = scratchFolder();
  const bench = `${module.name}_tb`;
  const [file, text, steps] =
    language === 'vhdl'
      ? [
          'all.vhd',
          rtlVhdl(module) + vhdlReplay(module.name, transcript, cycles),
          [
            ['ghdl', '-a', '--std=08', 'all.vhd'],
            ['ghdl', '--elab-run', '--std=08', bench, '--ieee-asserts=disable'],
          ],
        ]
      : [
          'all.v',
          rtlVerilog(module) + verilogReplay(module.name, transcript, cycles),
          [
            ['iverilog', '-o', 'sim', 'all.v'],
            ['vvp', '-n', 'sim'],
          ],
        ];
  writeFileSync(join(cwd, file), text);
  let printed = '';
  for (const [program, ...words] of steps) {
    const { status, stdout, stderr } = run(program, words, { cwd, timeout: 120_000 });
    printed += stdout + stderr;
    if (status !== 0) break;
  }
  return printed;
}
