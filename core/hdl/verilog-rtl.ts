import { binaryCode, fewestBits } from '../encoding/plain.ts';
import { testedColumns, type Cube } from '../logic/cube.ts';
import { columnNames, portWidth } from '../machine/machine.ts';
import { conditionLines, specifiedSlices, type Arm, type Behaviour } from './behaviour.ts';
import { indent } from './text.ts';
import type { Unit } from './unit.ts';
import { bits, clockedBlock, declarations, declared, moduleText, sliceText, unusedSink } from './verilog-syntax.ts';

/** The machine as a `case` statement with the designer's names. */
export function writeVerilogRtl(behaviour: Behaviour, unit: Unit): string {
  const { states } = unit;
  const scope = unit.scope.fork();
  const [state, nextState] = ['state', 'state_next'].map((wanted) => scope.fresh(wanted));
  const width = Math.max(1, fewestBits(states.length));
  const range = `[${width - 1}:0]`;
  const registered = behaviour.latency ? unit.outputs : [];
  const nextOutputs = registered.map((port) => ({ ...port, name: scope.fresh(`${port.name}_next`) }));
  const targets = behaviour.latency ? nextOutputs : unit.outputs;

  const actions = ({ to, outputs }: Omit<Arm, 'branches'>): string[] => [
    ...specifiedSlices(targets, outputs).map((slice) => `${sliceText(slice)} = ${bits(slice.value)};`),
    ...(to === undefined ? [] : [`${nextState} = ${states[to]};`]),
  ];
  const tests = (cube: Cube): string[] =>
    specifiedSlices(unit.inputs, cube).map((slice) =>
      slice.width > 1
        ? `${sliceText(slice)} == ${bits(slice.value)}`
        : (slice.value === '1' ? '' : '!') + sliceText(slice),
    );
  const armLines = (arm: Arm, index: number): string[] => [
    `${states[index]}: begin`,
    ...indent(actions(arm)),
    ...arm.branches.flatMap((branch) =>
      indent([
        ...conditionLines('if (', branch.when.map(tests), '&&', '||', ') begin'),
        ...indent(actions(branch)),
        'end',
      ]),
    ),
    'end',
  ];
  const resets = (operator: string): string[] => [
    `${state} ${operator} ${states[behaviour.reset]};`,
    ...specifiedSlices(registered, behaviour.resetOutputs).map(
      ({ port, value }) => `${port.name} ${operator} ${bits(value)};`,
    ),
  ];
  const columns = columnNames(unit.inputs);
  const tested = new Set(testedColumns(behaviour.arms.flatMap(({ branches }) => branches.flatMap(({ when }) => when))));

  return moduleText(unit, behaviour.latency, 'the machine as a case statement', 'reg', [
    states.map((name, index) => `localparam ${range} ${name} = ${bits(binaryCode(index, width))};`),
    [
      // A tool that recodes the states would drop the way back from unused codes.
      `${behaviour.safe ? '(* fsm_encoding = "none" *) ' : ''}reg ${range} ${state};`,
      `reg ${range} ${nextState};`,
      ...declarations(
        nextOutputs,
        nextOutputs.map((port) => `reg ${declared(port)};`),
      ),
    ],
    [
      'always @* begin',
      ...indent([
        `${nextState} = ${state};`,
        ...actions({ outputs: behaviour.defaults }),
        `case (${state})`,
        ...indent(behaviour.arms.flatMap(armLines)),
        behaviour.safe ? `  default: ${nextState} = ${states[behaviour.reset]};` : '  default: ;',
        'endcase',
      ]),
      'end',
    ],
    // Unlike a value in the declaration, this is an event in SystemVerilog too, and so wakes the block above.
    ['initial begin', ...indent(resets('=')), 'end'],
    clockedBlock(unit, resets('<='), [
      `${state} <= ${nextState};`,
      ...registered.map(({ name }, i) => `${name} <= ${nextOutputs[i].name};`),
    ]),
    unit.own.outputs.map((port) => `initial ${port.name} = ${portWidth(port)}'b0;`),
    unusedSink(scope, [
      ...columns.filter((_, column) => !tested.has(column)),
      ...unit.own.inputs.map(({ name }) => name),
    ]),
  ]);
}
