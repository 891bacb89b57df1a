import { type Cover, mergeCover } from '../../logic/cover.ts';
import type { Cube } from '../../logic/cube.ts';
import { columnCount, type Machine, type Port, portWidth, type State, type Transition } from '../../machine/machine.ts';
import type { Place } from '../diagnostic.ts';
import { baseName, MAX_COLUMNS, quoted, type Reading } from '../findings.ts';
import { inputBit } from './bit.ts';
import { blockDrives, type Context, type Drive, findState, NEXT, STAY, withinLimits, yieldTo } from './drives.ts';
import { parseFsm } from './parser.ts';
import { readPinout } from './pinout.ts';
import { stateRows } from './rows.ts';
import { fitWidth, Scope } from './scope.ts';
import { fail, Source } from './source.ts';
import type { Declaration, PortSyntax } from './syntax.ts';

type Declared<Kind> = Extract<Declaration, { kind: Kind }>;

const MAX_ROWS = 1_000_000;

function all<Kind extends Declaration['kind']>(declarations: readonly Declaration[], kind: Kind): Declared<Kind>[] {
  return declarations.filter((declaration): declaration is Declared<Kind> => declaration.kind === kind);
}

function single<Kind extends Declaration['kind']>(
  source: Source,
  declarations: readonly Declaration[],
  kind: Kind,
): Declared<Kind> | undefined {
  const [first, ...others] = all(declarations, kind);
  for (const other of others)
    source.findings.error(source.place(other), 'duplicate', `a file has one '${kind}' line`, 'remove one of them');
  return first;
}

function readPorts(source: Source, written: readonly PortSyntax[]): Port[] {
  let columns = 0;
  return written.map(({ name, range }) => {
    const place = source.place(name);
    const port = { name: name.text, ...(range && { range: { left: range.left, right: range.right } }), place };
    if (range && !source.text.slice(range.start, range.end).includes(':'))
      source.findings.error(
        source.place(range),
        'syntax',
        'a bus needs both ends of its range',
        `write [${Math.max(range.left - 1, 0)}:0] for that many bits`,
      );
    if ((columns += portWidth(port)) > MAX_COLUMNS) {
      source.findings.stop(
        place,
        'too-wide',
        `a machine has at most ${MAX_COLUMNS} inputs and as many outputs`,
        'correct the range, or split the machine',
      );
    }
    return port;
  });
}

/** Fills the scope with ports, constants and conditions. */
function declareSignals(
  source: Source,
  scope: Scope,
  declarations: readonly Declaration[],
): Required<Pick<Machine, 'inputs' | 'outputs' | 'outputDefaults'>> & { readonly fallbacks: Cube } {
  const inputSyntax = all(declarations, 'input').flatMap(({ ports }) => ports);
  const outputSyntax = all(declarations, 'output').flatMap(({ ports }) => ports);
  const inputs = readPorts(source, inputSyntax);
  const outputs = readPorts(source, outputSyntax);
  const width = columnCount(inputs);
  let column = 0;
  inputs.forEach((port, i) => {
    const bits = Array.from({ length: portWidth(port) }, () => inputBit(column++, width));
    source.attempt(() => scope.define(inputSyntax[i].name, { bits }, port.range));
  });
  column = 0;
  outputs.forEach((port, i) => {
    source.attempt(() => scope.defineOutput(outputSyntax[i].name, port, column));
    column += portWidth(port);
  });
  for (const declaration of declarations) {
    if (declaration.kind !== 'const' && declaration.kind !== 'let') continue;
    for (const { name, value } of declaration.definitions) {
      const result = source.attempt(() =>
        declaration.kind === 'let' ? scope.evaluate(value) : scope.constant(value, 'a constant'),
      );
      source.attempt(() => scope.define(name, result));
    }
  }
  const declared = outputSyntax.map(
    ({ default: value }, i) =>
      value &&
      source.attempt(() => fitWidth(scope.constant(value, 'a default'), portWidth(outputs[i]), value).join('')),
  );
  const defaultsOr = (bit: string): Cube =>
    outputs.map((port, i) => declared[i] ?? bit.repeat(portWidth(port))).join('');
  return { inputs, outputs, outputDefaults: defaultsOr('-'), fallbacks: defaultsOr('0') };
}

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
function elaborate(source: Source, declarations: readonly Declaration[]): Machine {
  const scope = new Scope();
  const { fallbacks, ...signals } = declareSignals(source, scope, declarations);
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
    if ((rowCount += rows.length) > MAX_ROWS) {
      source.findings.stop(
        place,
        'too-complex',
        `the table passes ${MAX_ROWS} rows here`,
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

export function readFsm(text: string, file: string): Reading {
  const source = new Source(text, file);
  const declarations = parseFsm(source);
  // Skipped declarations would make false alarms of the names that they hold.
  source.findings.finish();
  const machine = elaborate(source, declarations);
  return { machine, warnings: source.findings.finish() };
}
