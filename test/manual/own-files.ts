import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/oracles.ts';

const report = (name) => readFileSync(join(ROOT, `test/main/toolchains/stand-ins/vivado-${name}.txt`), 'utf8');
const LIGHTS = ['main', 'side'].flatMap((road) => ['red', 'yellow', 'green'].map((colour) => `${road}_${colour}`));
const PORTS = ['clk', 'rst', 'car', 'brief', 'long_1', 'restart', ...LIGHTS];
const UP5K_PINS = [35, 2, 3, 4, 6, 9, 10, 11, 12, 13, 18, 19];

const motor = (body) => `input go, ready
output push, pull
module main { wait go; call drive }
reloadable module drive { ${body} }
`;

/** What the manual takes a reader to have already, by file name. */
export const OWN_FILES = {
  'board.pcf': PORTS.map((port, i) => `set_io ${port} ${UP5K_PINS[i]}\n`).join(''),
  'ctrl.kiss2': '.i 1\n.o 1\n.ilb go\n.ob busy\n0 idle idle 0\n1 idle run 0\n- run idle 1\n',
  'ctrl.v': `module ctrl(input clk, input rst, input go, output reg busy);
  always @(posedge clk) busy <= !rst && go && !busy;
endmodule
`,
  'cubes.txt': '1-\n01\n00\n',
  'inputs.txt': 'rx=1, tick=0\nrx=0\ntick=1\n.\n',
  'line.txt': `request=1, fault=0, byte_sent=1, ack=1, nak=0\n${'.\n'.repeat(12)}`,
  'miter.blif': '.model miter\n.inputs a b\n.outputs differs\n.names a b differs\n01 1\n10 1\n.end\n',
  'motor.fsm': motor('push; pull'),
  'motor_slow.fsm': motor('push; wait ready; pull'),
  'top_timing_summary_routed.rpt': report('timing').replaceAll('@SLACK', '1.000').replace('@PERIOD', '20.000'),
  'top_utilization_placed.rpt': report('utilization'),
  'unit.rcu': '0 1\n1 nx0 2 y7\n1 x0nx1 0 y7\n1 x0x1 1 y7\n2 0 y5y6\n',
};
