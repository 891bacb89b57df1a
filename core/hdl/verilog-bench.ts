import { columnCount, portWidth, type Port } from '../machine/machine.ts';
import {
  benchControls,
  benchSummary,
  controlConnections,
  controlValues,
  passMessage,
  portColumns,
  stepRemark,
} from './bench.ts';
import { fileText, indent, paragraphs, separated } from './text.ts';
import type { Step, Tour } from './tour.ts';
import { headerLines, type Unit } from './unit.ts';
import { moduleLine } from './verilog-syntax.ts';

const OWN_NAMES = [
  'dut',
  'steps',
  'stimulus',
  'response',
  'wanted',
  'care',
  'due',
  'due_care',
  'step',
  'first',
  'last',
  'check',
  'play',
];

/** A bench for the circuit or the RTL. It stops with `$fatal` at the first wrong output. */
export function writeVerilogBench(tour: Tour, unit: Unit, latency: 0 | 1): string {
  const { clocking } = unit;
  const scope = unit.scope.fork();
  const [dut, steps, stimulus, response, wanted, care, due, dueCare, step, first, last, check, play] = OWN_NAMES.map(
    (name) => scope.fresh(name),
  );
  // Verilog has no empty vectors, so a machine without inputs or outputs gets one idle column.
  const [inputs, outputs] = [unit.inputs, unit.outputs].map((ports) => Math.max(1, columnCount(ports)));
  const controls = benchControls(unit);
  const sinks = unit.own.outputs.map(({ name }) => scope.fresh(`unused_${name}`));
  const [resetting, running] = clocking.resetLevel === 'high' ? ['rst', '!rst'] : ['!rst', 'rst'];
  const [expected, mask] = latency ? [due, dueCare] : [wanted, care];

  const connect = (ports: readonly Port[], vector: string, width: number): string[] =>
    portColumns(ports).map(
      ({ port, first, last }) =>
        `.${port.name}(${vector}[${width - 1 - first}${last > first ? `:${width - 1 - last}` : ''}])`,
    );
  const entry = (entered: Step, index: number): string => {
    const cube = entered.outputs || '-';
    const fields = [
      controlValues(entered, unit),
      entered.inputs || '0',
      cube.replaceAll('-', '0'),
      cube.replaceAll('0', '1').replaceAll('-', '0'),
    ];
    return `${steps}[${index}] = ${fields.join('').length}'b${fields.join('_')}; // ${stepRemark(entered, unit)}`;
  };
  const beforeEdge =
    clocking.reset === 'sync'
      ? [`#4 ${check};`]
      : ['// A reset gets no clock edge: it must work without one.', `#4 if (${running}) ${check};`];
  const edge = clocking.reset === 'sync' ? "#1 clk = 1'b1;" : `#1 clk = ${running};`;
  const afterEdge = latency
    ? [
        `if (${resetting}) ${dueCare} = ${outputs}'b0;`,
        `else ${clocking.enable ? 'if (en) ' : ''}{${due}, ${dueCare}} = {${wanted}, ${care}};`,
        `#4 ${check};`,
        "#1 clk = 1'b0;",
      ]
    : ["#5 clk = 1'b0;"];

  const body = paragraphs(
    [
      "reg clk = 1'b0;",
      `reg ${controls.join(', ')};`,
      `reg [${inputs - 1}:0] ${stimulus};`,
      `wire [${outputs - 1}:0] ${response}${unit.outputs.length > 0 ? '' : " = 1'b0"};`,
      `reg [${outputs - 1}:0] ${wanted}, ${care};`,
      ...(latency ? [`reg [${outputs - 1}:0] ${due} = ${outputs}'b0, ${dueCare} = ${outputs}'b0;`] : []),
      `reg [${controls.length + inputs + 2 * outputs - 1}:0] ${steps} [0:${tour.steps.length - 1}];`,
      ...unit.own.outputs.map((port, i) => `wire [${portWidth(port) - 1}:0] ${sinks[i]};`),
      `integer ${step};`,
    ],
    [
      `${unit.top} ${dut} (`,
      ...indent(
        separated(
          [
            ...controlConnections(unit).map(({ port, signal }) => `.${port}(${signal})`),
            ...connect(unit.inputs, stimulus, inputs),
            ...connect(unit.outputs, response, outputs),
            ...unit.own.inputs.map((port) => `.${port.name}(${portWidth(port)}'b0)`),
            ...unit.own.outputs.map((port, i) => `.${port.name}(${sinks[i]})`),
          ],
          ',',
        ),
      ),
      ');',
    ],
    [
      `task ${check};`,
      `  if ((${response} & ${mask}) !== ${latency ? `(${expected} & ${mask})` : expected})`,
      '    $fatal(1, "FAIL: step %0d, inputs %b: outputs %b, expected %b under the mask %b",',
      `        ${[step, stimulus, response, expected, mask].join(', ')});`,
      'endtask',
    ],
    [
      `task ${play}(input integer ${first}, input integer ${last});`,
      `  for (${step} = ${first}; ${step} <= ${last}; ${step} = ${step} + 1) begin`,
      ...indent(
        [
          `{${[...controls, stimulus, wanted, care].join(', ')}} = ${steps}[${step}];`,
          ...beforeEdge,
          edge,
          ...afterEdge,
        ],
        2,
      ),
      '  end',
      'endtask',
    ],
    [
      'initial begin',
      ...indent([
        `// Each step: ${controls.join(' and ')}, the inputs, the outputs, and which outputs are specified.`,
        ...tour.steps.map(entry),
        '',
        ...tour.runs.map((run) => `${play}(${run.first}, ${run.last});`),
        `$display("${passMessage(tour)}");`,
        '$finish;',
      ]),
      'end',
    ],
  );
  const top = `${unit.top}_tb`;
  return fileText(
    headerLines(unit, latency, benchSummary(unit)).map((line) => `// ${line}`),
    [...moduleLine(`module ${top};`, top, `${unit.fileName}_tb`), ...indent(body), 'endmodule'],
  );
}
