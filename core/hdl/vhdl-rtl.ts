import { fewestBits } from '../encoding/encoders.ts';
import type { Cube } from '../logic/cube.ts';
import { columnCount, type Port } from '../machine/machine.ts';
import { conditionLines, specifiedSlices, type Arm, type Behaviour } from './behaviour.ts';
import { indent, wrap } from './text.ts';
import { sliceRange, type Slice, type Unit } from './unit.ts';
import { clockedProcess, entityText, sliceText, sliceValue, typeOf, WIDEST_CONSTANT } from './vhdl-syntax.ts';

/** An enumeration has no unused values, so a safe machine numbers its states instead. */
function stateType(type: string, states: readonly string[], safe: boolean): string[] {
  if (!safe) return wrap(`type ${type} is (${states.join(', ')});`);
  return [
    `subtype ${type} is natural range 0 to ${2 ** Math.max(1, fewestBits(states.length)) - 1};`,
    ...states.map((name, index) => `constant ${name} : ${type} := ${index};`),
  ];
}

/** The machine as a `case` statement with the designer's names. */
export function writeVhdlRtl(behaviour: Behaviour, unit: Unit): string {
  const { states } = unit;
  const scope = unit.scope.fork();
  const [type, state, nextState, each] = ['state_type', 'state', 'state_next', 'each'].map((wanted) =>
    scope.fresh(wanted),
  );
  const resetState = states[behaviour.reset];

  // The outputs in pieces that a constant can fill. A piece that is registered, or only part of a port, has a signal.
  const pieces = specifiedSlices(unit.outputs, '0'.repeat(columnCount(unit.outputs)), WIDEST_CONSTANT);
  const signalFor = (piece: Slice, suffix: string): Port => ({
    name: scope.fresh(`${piece.port.name}_${suffix}`),
    range: piece.width === 1 && sliceRange(piece) ? undefined : (sliceRange(piece) ?? piece.port.range),
  });
  const registers = behaviour.latency ? pieces.map((piece) => signalFor(piece, 'reg')) : [];
  const targets = pieces.map((piece) =>
    behaviour.latency ? signalFor(piece, 'next') : sliceRange(piece) ? signalFor(piece, 'part') : piece.port,
  );
  const sources = behaviour.latency ? registers : targets;
  const inits = specifiedSlices(registers, behaviour.resetOutputs).map((slice) => sliceValue(slice, slice.value));

  const actions = ({ to, outputs }: Omit<Arm, 'branches'>): string[] => [
    ...specifiedSlices(targets, outputs).map((slice) => `${sliceText(slice)} <= ${sliceValue(slice, slice.value)};`),
    ...(to === undefined ? [] : [`${nextState} <= ${states[to]};`]),
  ];
  const tests = (cube: Cube): string[] =>
    specifiedSlices(unit.inputs, cube, WIDEST_CONSTANT).map(
      (slice) => `${sliceText(slice)} = ${sliceValue(slice, slice.value)}`,
    );
  const armLines = (arm: Arm, index: number): string[] => {
    const lines = [
      ...actions(arm),
      ...arm.branches.flatMap((branch) => [
        ...conditionLines('if ', branch.when.map(tests), 'and', 'or', ' then'),
        ...indent(actions(branch)),
        'end if;',
      ]),
    ];
    return [`when ${states[index]} =>`, ...indent(lines.length > 0 ? lines : ['null;'])];
  };
  const caseStatement = [
    `case ${each} is`,
    ...indent(behaviour.arms.flatMap(armLines)),
    ...(behaviour.safe ? ['  when others =>', `    ${nextState} <= ${resetState};`] : []),
    'end case;',
  ];

  const declarations = [
    stateType(type, states, behaviour.safe),
    [
      `signal ${state}, ${nextState} : ${type} := ${resetState};`,
      ...registers.map((port, i) => `signal ${port.name} : ${typeOf(port)} := ${inits[i]};`),
      ...targets.filter((port, i) => port !== pieces[i].port).map((port) => `signal ${port.name} : ${typeOf(port)};`),
    ],
  ];
  return entityText(unit, behaviour.latency, 'the machine as a case statement', scope, declarations, [
    [
      ...wrap(`process (${[state, ...unit.inputs.map(({ name }) => name)].join(', ')})`),
      'begin',
      ...indent([
        `${nextState} <= ${state};`,
        ...actions({ outputs: behaviour.defaults }),
        `-- The same as "case ${state} is", from which GHDL 2.0 would synthesise latches.`,
        `for ${each} in ${type} loop`,
        `  if ${state} = ${each} then`,
        ...indent(caseStatement, 2),
        '  end if;',
        'end loop;',
      ]),
      'end process;',
    ],
    clockedProcess(
      unit.clocking,
      [`${state} <= ${resetState};`, ...registers.map(({ name }, i) => `${name} <= ${inits[i]};`)],
      [`${state} <= ${nextState};`, ...registers.map(({ name }, i) => `${name} <= ${targets[i].name};`)],
    ),
    pieces.flatMap((piece, i) => (sources[i] === piece.port ? [] : [`${sliceText(piece)} <= ${sources[i].name};`])),
  ]);
}
