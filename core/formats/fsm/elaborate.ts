import { type Cover, mergeCover } from '../../logic/cover.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnCount, type Machine, type State, type Transition } from '../../machine/machine.ts';
import type { Place } from '../diagnostic.ts';
import { baseName, quoted } from '../findings.ts';
import { all, type Declared, declareSignals, single } from './declarations.ts';
import { blockDrives, type Context, type Drive, findState, NEXT, STAY, withinLimits, yieldTo } from './drives.ts';
import { readPinout } from './pinout.ts';
import { stateRows } from './rows.ts';
import { Scope } from './scope.ts';
import { fail, type Source } from './source.ts';
import type { Declaration } from './syntax.ts';
import { mostTableRows } from '../limits.ts';

/** Codes are padded to the width of the widest. */
function readStates(source: Source, scope: Scope, blocks: readonly Declared<'state'>[]): State[] {
  const codes = blocks.map(
    ({ code }) =>
      code &&
      source.attempt(() => {
        const bits = scope.constant(code, "a state's code").bits.join('');
        return bits.includes('-') ? fail(code, 'wildcard', "a state's code cannot hold '?'", 'give every bit') : bits;
      }),
  );
  const width = codes.reduce((widest, code) => Math.max(widest, code?.length ?? 0), 0);
  return blocks.map(({ name }, i) => ({
    name: name.text,
    ...(codes[i] && { code: codes[i].padStart(width, '0') }),
    place: source.place(name),
  }));
}

function indexStates(source: Source, blocks: readonly Declared<'state'>[]): Map<string, number> {
  const indexes = new Map<string, number>();
  blocks.forEach(({ name }, index) => {
    const earlier = indexes.get(name.text);
    if (earlier === undefined) indexes.set(name.text, index);
    else {
      const message = `state ${quoted(name.text)} is already declared on line ${source.place(blocks[earlier]).line}`;
      source.findings.error(source.place(name), 'duplicate-name', message, 'merge the two, or rename one');
    }
  });
  return indexes;
}

function defaultDrives(outputs: Cube, holds: boolean, cover: Cover, place: Place): Drive[] {
  const whole = { reached: cover, cover, place };
  return [
    ...(holds ? [{ ...whole, column: NEXT, value: STAY }] : []),
    ...[...outputs].flatMap((value, column) => (value === '-' ? [] : [{ ...whole, column, value }])),
  ];
}

/** Gives a syntax tree its meaning. From strongest to weakest: `override`; a state and `always`; the defaults. */
export function elaborate(source: Source, declarations: readonly Declaration[]): Machine {
  const scope = new Scope();
  const { fallbacks, ...signals } = declareSignals(scope, [{ source, declarations }]);
  const blocks = all(declarations, 'state');
  if (blocks.length === 0)
    source.findings.error(
      source.place({ start: 0, end: 0 }),
      'no-states',
      'the machine has no state',
      "add one, as in 'state IDLE { }'",
    );
  const everything = ['-'.repeat(columnCount(signals.inputs))];
  const context: Context = { source, scope, states: indexStates(source, blocks), everything };
  const holds = single(source, declarations, 'gaps')?.policy !== 'free';
  const [always, override] = (['always', 'override'] as const).map((kind) =>
    all(declarations, kind).flatMap(({ body }) => blockDrives(context, body.statements, everything)),
  );

  const mostRows = mostTableRows(everything[0].length + fallbacks.length);
  let rowCount = 0;
  const rowsOf = (block: Declared<'state'>, from: number): Transition[] => {
    const written = [
      ...override,
      ...yieldTo([...blockDrives(context, block.body.statements, everything), ...always], override),
    ];
    const place = source.place(block.name);
    const defaults = holds
      ? defaultDrives(fallbacks, true, everything, place)
      : /[01]/.test(signals.outputDefaults)
        ? defaultDrives(signals.outputDefaults, false, mergeCover(written.flatMap(({ reached }) => reached)), place)
        : [];
    const rows = stateRows(from, [...written, ...yieldTo(defaults, written)], fallbacks.length);
    if ((rowCount += rows.length) > mostRows) {
      source.findings.stop(
        place,
        'too-complex',
        `the table passes ${mostRows} rows here`,
        'simplify the conditions, or split the machine',
      );
    }
    return rows;
  };
  const reset = single(source, declarations, 'reset');
  const ports = single(source, declarations, 'ports');
  const pinout = ports && readPinout(source, ports, [...signals.inputs, ...signals.outputs]);
  return {
    name: single(source, declarations, 'machine')?.name.text ?? baseName(source.file),
    file: source.file,
    ...signals,
    ...(pinout && { pinout }),
    states: readStates(source, scope, blocks),
    reset: (reset && source.attempt(() => findState(context.states, reset.name))) ?? 0,
    transitions: blocks.flatMap(
      (block, from) => source.attempt(() => withinLimits(block.name, () => rowsOf(block, from))) ?? [],
    ),
  };
}
