import { columnCount, type Port } from '../machine/machine.ts';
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
import { LIBRARIES, zeros } from './vhdl-syntax.ts';

const IMAGE_FUNCTION = [
  'function image(value : std_logic_vector) return string is',
  "  variable text : string(1 to value'length);",
  'begin',
  "  for i in text'range loop",
  "    text(i) := std_logic'image(value(value'left + i - 1))(2);",
  '  end loop;',
  '  return text;',
  'end function;',
];

const CHECK_PROCEDURE = [
  'procedure check(step : natural; wanted : std_logic_vector) is',
  'begin',
  "  for i in wanted'range loop",
  "    assert wanted(i) = '-' or response(i) = wanted(i)",
  '      report "FAIL: step " & integer\'image(step) & ", inputs " & image(stimulus)',
  '        & ": outputs " & image(response) & ", expected " & image(wanted)',
  '      severity failure;',
  '  end loop;',
  'end procedure;',
];

function playProcedure({ clocking }: Unit, latency: 0 | 1): string[] {
  const running = `rst = '${clocking.resetLevel === 'high' ? 0 : 1}'`;
  const edge = [`check(step, ${latency ? 'due' : 'steps(step).outputs'});`, "clk <= '1';"];
  const cycle = [
    'rst <= steps(step).controls(0);',
    ...(clocking.enable ? ['en <= steps(step).controls(1);'] : []),
    'stimulus <= steps(step).inputs;',
    'wait for 5 ns;',
    ...(clocking.reset === 'sync'
      ? edge
      : ['-- A reset gets no clock edge: it must work without one.', `if ${running} then`, ...indent(edge), 'end if;']),
    'wait for 5 ns;',
    ...(latency
      ? [
          `if not (${running}) then`,
          "  due := (others => '-');",
          clocking.enable ? "elsif en = '1' then" : 'else',
          '  due := steps(step).outputs;',
          'end if;',
          'check(step, due);',
        ]
      : []),
    "clk <= '0';",
  ];
  return [
    'procedure play(first, last : natural) is',
    'begin',
    '  for step in first to last loop',
    ...indent(cycle, 2),
    '  end loop;',
    'end procedure;',
  ];
}

/**
 * A bench for the circuit or the RTL. It stops with a failed assertion at the first wrong output.
 * The designer's names stand only on the left of the port map, where they cannot clash with the bench's own.
 */
export function writeVhdlBench(tour: Tour, unit: Unit, latency: 0 | 1): string {
  const top = `${unit.top}_tb`;
  const controls = benchControls(unit);
  const [inputs, outputs] = [unit.inputs, unit.outputs].map(
    (ports) => `std_logic_vector(0 to ${Math.max(1, columnCount(ports)) - 1})`,
  );
  const connect = (ports: readonly Port[], vector: string): string[] =>
    portColumns(ports).map(
      ({ port, first, last }) => `${port.name} => ${vector}(${port.range ? `${first} to ${last}` : first})`,
    );
  const entry = (step: Step, index: number): string =>
    `${index} => ("${controlValues(step, unit)}", "${step.inputs || '0'}", "${step.outputs || '-'}")` +
    `${index < tour.steps.length - 1 ? ',' : ''} -- ${stepRemark(step, unit)}`;

  const declarations = paragraphs(
    [
      'type step_type is record',
      `  controls : std_logic_vector(0 to ${controls.length - 1}); -- ${controls.join(' and ')}`,
      `  inputs : ${inputs};`,
      `  outputs : ${outputs};`,
      'end record;',
      'type step_table is array (natural range <>) of step_type;',
    ],
    ['constant steps : step_table := (', ...indent(tour.steps.map(entry)), ');'],
    [
      "signal clk : std_logic := '0';",
      `signal ${controls.join(', ')} : std_logic;`,
      `signal stimulus : ${inputs} := (others => '0');`,
      `signal response : ${outputs};`,
    ],
    IMAGE_FUNCTION,
  );
  const connections = [
    ...controlConnections(unit).map(({ port, signal }) => `${port} => ${signal}`),
    ...connect(unit.inputs, 'stimulus'),
    ...connect(unit.outputs, 'response'),
    ...unit.own.inputs.map((port) => `${port.name} => ${zeros(port)}`),
    ...unit.own.outputs.map((port) => `${port.name} => open`),
  ];
  const body = paragraphs(
    [`dut : entity work.${unit.top}`, '  port map (', ...indent(separated(connections, ','), 2), '  );'],
    [
      'process',
      ...indent(
        paragraphs(
          latency ? [`variable due : ${outputs} := (others => '-');`] : [],
          CHECK_PROCEDURE,
          playProcedure(unit, latency),
        ),
      ),
      'begin',
      ...indent([
        ...tour.runs.map(({ first, last }) => `play(${first}, ${last});`),
        `report "${passMessage(tour)}";`,
        'wait;',
      ]),
      'end process;',
    ],
  );
  return fileText(
    headerLines(unit, latency, benchSummary(unit)).map((line) => `-- ${line}`),
    LIBRARIES,
    [`entity ${top} is`, 'end entity;'],
    [`architecture bench of ${top} is`, ...indent(declarations), 'begin', ...indent(body), 'end architecture;'],
  );
}
