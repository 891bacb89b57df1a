// The declarations that machines and graph-schemes share: ports, constants and named conditions.
import type { Cube } from '../../logic/cube.ts';
import { columnCount, type Machine, type Port, portWidth } from '../../machine/machine.ts';
import { MAX_COLUMNS } from '../findings.ts';
import { inputBit } from './bit.ts';
import { fitWidth, type Scope } from './scope.ts';
import type { Source } from './source.ts';
import type { Declaration, PortSyntax } from './syntax.ts';

export type Declared<Kind> = Extract<Declaration, { kind: Kind }>;

/** A file that has been parsed. */
export interface Unit {
  readonly source: Source;
  readonly declarations: readonly Declaration[];
}

export function all<Kind extends Declaration['kind']>(
  declarations: readonly Declaration[],
  kind: Kind,
): Declared<Kind>[] {
  return declarations.filter((declaration): declaration is Declared<Kind> => declaration.kind === kind);
}

export function single<Kind extends Declaration['kind']>(
  source: Source,
  declarations: readonly Declaration[],
  kind: Kind,
): Declared<Kind> | undefined {
  const [first, ...others] = all(declarations, kind);
  for (const other of others)
    source.findings.error(source.place(other), 'duplicate', `a file has one '${kind}' line`, 'remove one of them');
  return first;
}

type WrittenPort = PortSyntax & { readonly source: Source };

function readPorts(written: readonly WrittenPort[], main: Source | undefined): Port[] {
  let columns = 0;
  return written.map(({ name, range, source }) => {
    const place = source.place(name);
    const port = {
      name: name.text,
      ...(range && { range: { left: range.left, right: range.right } }),
      ...(source === main && { place }),
    };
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

/** Fills the scope with ports, constants and conditions. The main file is the last unit, but its ports come first. */
export function declareSignals(
  scope: Scope,
  units: readonly Unit[],
): Required<Pick<Machine, 'inputs' | 'outputs' | 'outputDefaults'>> & { readonly fallbacks: Cube } {
  const [inputSyntax, outputSyntax] = (['input', 'output'] as const).map((kind) =>
    [...units.slice(-1), ...units.slice(0, -1)].flatMap(({ source, declarations }) =>
      all(declarations, kind).flatMap(({ ports }) => ports.map((port) => ({ ...port, source }))),
    ),
  );
  const inputs = readPorts(inputSyntax, units.at(-1)?.source);
  const outputs = readPorts(outputSyntax, units.at(-1)?.source);
  const width = columnCount(inputs);
  let column = 0;
  inputSyntax.forEach(({ source, name }, i) => {
    const bits = Array.from({ length: portWidth(inputs[i]) }, () => inputBit(column++, width));
    source.attempt(() => scope.define(name, { bits }, inputs[i].range));
  });
  column = 0;
  outputSyntax.forEach(({ source, name }, i) => {
    source.attempt(() => scope.defineOutput(name, outputs[i], column));
    column += portWidth(outputs[i]);
  });
  for (const { source, declarations } of units)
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
    ({ default: value, source }, i) =>
      value &&
      source.attempt(() => fitWidth(scope.constant(value, 'a default'), portWidth(outputs[i]), value).join('')),
  );
  const defaultsOr = (bit: string): Cube =>
    outputs.map((port, i) => declared[i] ?? bit.repeat(portWidth(port))).join('');
  return { inputs, outputs, outputDefaults: defaultsOr('-'), fallbacks: defaultsOr('0') };
}
