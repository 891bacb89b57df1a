// From parsed files to a checked Scheme.
import { checkModules, stackDepthOf } from '../../hierarchy/checks.ts';
import { type Handler, linkModules } from '../../hierarchy/link.ts';
import type { Scheme } from '../../hierarchy/scheme.ts';
import { columnCount } from '../../machine/machine.ts';
import { type Diagnostic, InputError } from '../diagnostic.ts';
import { baseName, quoted } from '../findings.ts';
import { declareSignals, single, type Unit } from '../fsm/declarations.ts';
import { readPinout } from '../fsm/pinout.ts';
import { fitWidth, Scope } from '../fsm/scope.ts';
import { fail } from '../fsm/source.ts';
import type { Expression } from '../fsm/syntax.ts';
import { Catalogue, placeIn } from './catalogue.ts';
import { type LibraryLoader, withLibraries, withSharedPorts } from './libraries.ts';
import { lowerModule, type Surroundings } from './lower.ts';
import { excerpt, Priority, type Signals } from './signals.ts';
import { LIMITS } from '../limits.ts';

export interface SchemeReadOptions {
  /** Without one, an `import` is an error. */
  readonly load?: LibraryLoader;
  /** Takes the place of the file's `stack` line, unless it is 0. */
  readonly stackDepth?: number;
}

export interface SchemeReading {
  readonly scheme: Scheme;
  readonly warnings: Diagnostic[];
  /** The files that it imports, directly or not. */
  readonly libraries: string[];
}

/** Throws if any file has an error; else gives the warnings. */
function finish(units: readonly Unit[], more: readonly Diagnostic[] = []): Diagnostic[] {
  const found = units.flatMap(({ source }) => {
    try {
      return source.findings.finish();
    } catch (error) {
      if (error instanceof InputError) return error.diagnostics;
      throw error;
    }
  });
  // Modules that share a part by `extends` share its faults.
  const byPlace = new Map(
    [...found, ...more].map((each) => [`${each.file}:${each.line}:${each.column}:${each.code}`, each]),
  );
  const diagnostics = [...byPlace.values()];
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new InputError(diagnostics);
  return diagnostics;
}

function refuseStates({ source, declarations }: Unit): void {
  const flat = declarations.find(({ kind }) => ['state', 'always', 'override', 'gaps'].includes(kind));
  if (!flat) return;
  const mend = "write states or modules, not both; in a module, a label and '-> label' do a state's work";
  source.findings.error(source.place(flat), 'mixed', `a graph-scheme cannot hold '${flat.kind}'`, mend);
}

function readSignals(written: readonly Unit[]): Signals & Pick<Scheme, 'inputs' | 'outputs'> {
  const scope = new Scope();
  const { units, repeated } = withSharedPorts(written);
  const { inputs, outputs, fallbacks } = declareSignals(scope, units);
  const restOutputs = fallbacks.replaceAll('-', '0');
  for (const { source, port } of repeated)
    source.attempt(() => {
      if (!port.default) return;
      const columns = scope.columnsOf({ ...port.name, kind: 'signal', name: port.name });
      const bits = fitWidth(scope.constant(port.default, 'a default'), columns.length, port.default);
      if (bits.some((bit, i) => bit !== '-' && bit !== restOutputs[columns[i]]))
        fail(
          port.default,
          'port-mismatch',
          `${quoted(port.name.text)} has another default in another file`,
          'give it the same in both',
        );
    });
  const outputNames = new Set(outputs.map(({ name }) => name));
  return { scope, inputs, outputs, restOutputs, outputNames, everything: ['-'.repeat(columnCount(inputs))] };
}

function readHandlers({ catalogue, signals }: Surroundings): { handlers: Handler[]; calm: Handler['when'] } {
  const priority = new Priority(signals);
  const handlers = catalogue.entries.flatMap(({ source, syntax: { trigger } }, module) => {
    const read = (test: Expression): Handler => {
      const when = priority.take([test]);
      if (when.length === 0)
        fail(
          test,
          'dead-handler',
          'this exception is never raised',
          'correct its condition, or move it above the handlers that take its inputs',
        );
      if (priority.rest.length === 0)
        fail(test, 'dead-handler', 'with this, some exception is always raised', 'correct its condition');
      return { module, when, text: excerpt(source, test), place: placeIn(source, test) };
    };
    return (trigger && source.attempt(() => read(trigger))) ?? [];
  });
  return { handlers, calm: priority.rest };
}

function readDepth(scope: Scope, depth: Expression): number {
  const calls = Number.parseInt(scope.constant(depth, "the stack's depth").bits.join('').replace(/.*-.*/, '0'), 2);
  if (calls >= 1 && calls <= LIMITS.stackDepth) return calls;
  return fail(depth, 'stack-depth', `a stack holds 1 to ${LIMITS.stackDepth} calls`, 'correct the number');
}

/** Modules that nothing uses are left out of the scheme; in the main file, that is worth a warning. */
function warnOfUnused({ source }: Unit, catalogue: Catalogue, { modules }: Pick<Scheme, 'modules'>): void {
  const linked = new Set(modules.map(({ name }) => name));
  const used = new Set(
    catalogue.entries.flatMap((entry) => (linked.has(entry.name) && catalogue.lineage(entry)) || []),
  );
  for (const entry of catalogue.entries)
    if (entry.source === source && !used.has(entry)) {
      const message = `nothing that runs calls ${quoted(entry.name)}`;
      source.findings.warn(source.place(entry.syntax.name), 'unused-module', message, 'call it, or remove it');
    }
}

export function elaborateScheme(root: Unit, { load, stackDepth }: SchemeReadOptions): SchemeReading {
  const { source, declarations } = root;
  const { file } = source;
  const units = withLibraries(root, load);
  units.forEach(refuseStates);
  // Skipped declarations would make false alarms of the names that they hold.
  finish(units);

  const signals = readSignals(units);
  const { scope, inputs, outputs, restOutputs } = signals;
  const catalogue = new Catalogue(units);
  const around = { signals, catalogue, main: source.attempt(() => catalogue.main(root)) ?? -1 };
  const lowered = catalogue.entries.flatMap((_, index) => lowerModule(around, index) ?? []);
  const exceptions = readHandlers(around);
  const stack = single(source, declarations, 'stack');
  const declared = stack && source.attempt(() => readDepth(scope, stack.depth));
  const ports = single(source, declarations, 'ports');
  const pinout = ports && readPinout(source, ports, [...inputs, ...outputs]);
  const name = single(source, declarations, 'machine')?.name.text ?? baseName(file);
  finish(units);

  const written = { file, modules: lowered.map(({ module }) => module), virtuals: catalogue.virtuals };
  finish(
    units,
    checkModules(
      written,
      lowered.map(({ endless }) => endless),
    ),
  );
  const linked = linkModules(written, around.main, exceptions);
  warnOfUnused(root, catalogue, linked);
  const depth = stackDepthOf({ file, ...linked }, stackDepth || declared, stack && placeIn(source, stack));
  return {
    scheme: { name, file, inputs, outputs, restOutputs, ...(pinout && { pinout }), ...linked, stackDepth: depth },
    warnings: finish(units),
    libraries: units.slice(0, -1).map((unit) => unit.source.file),
  };
}
