import { fewestBits } from '../encoding/plain.ts';
import type { Cube } from '../logic/cube.ts';
import { portWidth, type Port } from '../machine/machine.ts';
import { conditionLines, specifiedSlices, type Arm, type Behaviour } from './behaviour.ts';
import { indent, wrap } from './text.ts';
import { sliceRange, type Slice, type Unit } from './unit.ts';
import { clockedProcess, entityText, sliceText, sliceValue, typeOf, WIDEST_CONSTANT, zeros } from './vhdl-syntax.ts';

/** An enumeration has no unused values, so a safe machine numbers its states instead. */
function stateType(type: string, states: readonly string[], safe: boolean): string[] {
  if (!safe) return wrap(`type ${type} is (${states.join(', ')});`);
  return [
    `subtype ${type} is natural range 0 to ${2 ** Math.max(1, fewestBits(states.length)) - 1};`,
    ...states.map((name, index) => `constant ${name} : ${type} := ${index};`),
  ];
}

/**
 * The outputs in pieces that are only ever assigned whole, and that a constant can fill. GHDL 2.0 synthesises the
 * wrong bits where a part of a vector is assigned under a condition after the whole was given a constant.
 */
function outputPieces({ arms }: Behaviour, outputs: readonly Port[]): Slice[] {
  const cuts = new Map(outputs.map((port) => [port, new Set([0, portWidth(port)])]));
  for (const branch of arms.flatMap(({ branches }) => branches))
    for (const { port, offset, width } of specifiedSlices(outputs, branch.outputs))
      cuts
        .get(port)
        ?.add(offset)
        .add(offset + width);
  return [...cuts].flatMap(([port, offsets]) => {
    for (let offset = 0; offset < portWidth(port); offset += WIDEST_CONSTANT) offsets.add(offset);
    const sorted = [...offsets].sort((a, b) => a - b);
    return sorted.slice(1).map((end, i) => ({ port, offset: sorted[i], width: end - sorted[i] }));
  });
}

/** The machine as a `case` statement with the designer's names. */
export function writeVhdlRtl(behaviour: Behaviour, unit: Unit): string {
  const { states } = unit;
  const scope = unit.scope.fork();
  const [type, state, nextState, each] = ['state_type', 'state', 'state_next', 'each'].map((wanted) =>
    scope.fresh(wanted),
  );
  const setDefaults = scope.fresh('set_defaults');
  const resetState = states[behaviour.reset];

  // A piece that is registered, or only part of a port, has a signal of its own.
  const pieces = outputPieces(behaviour, unit.outputs);
  const signalFor = (piece: Slice, suffix: string): Port => {
    const part = sliceRange(piece);
    const name = scope.fresh(`${piece.port.name}${part ? `_${part.left}` : ''}_${suffix}`);
    return { name, range: part && piece.width === 1 ? undefined : (part ?? piece.port.range) };
  };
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
      `  procedure ${setDefaults} is`,
      '  begin',
      ...indent([`${nextState} <= ${state};`, ...actions({ outputs: behaviour.defaults })], 2),
      '  end procedure;',
      'begin',
      ...indent([
        `${setDefaults};`,
        `-- The same as "case ${state} is", from which GHDL 2.0 would synthesise latches.`,
        `for ${each} in ${type} loop`,
        `  if ${state} = ${each} then`,
        // Without this an arm would build on the arms before it, and GHDL's synthesis would take exponential time.
        `    ${setDefaults};`,
        ...indent(caseStatement, 2),
        '  end if;',
        'end loop;',
      ]),
      'end process;',
    ],
    clockedProcess(
      unit,
      [`${state} <= ${resetState};`, ...registers.map(({ name }, i) => `${name} <= ${inits[i]};`)],
      [`${state} <= ${nextState};`, ...registers.map(({ name }, i) => `${name} <= ${targets[i].name};`)],
    ),
    pieces.flatMap((piece, i) => (sources[i] === piece.port ? [] : [`${sliceText(piece)} <= ${sources[i].name};`])),
    unit.own.outputs.map((port) => `${port.name} <= ${zeros(port)};`),
  ]);
}
