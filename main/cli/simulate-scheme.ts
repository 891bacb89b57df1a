// `simulate` for a graph-scheme.
import { formatDiagnostic } from '../../core/formats/diagnostic.ts';
import { counted, didYouMean, quoted } from '../../core/formats/findings.ts';
import { writeVcd } from '../../core/formats/vcd.ts';
import { openModules, rebind, type SchemeCycle, startScheme, stepCycle } from '../../core/hierarchy/interpreter.ts';
import { schemeProblem } from '../../core/hierarchy/problems.ts';
import type { Scheme } from '../../core/hierarchy/scheme.ts';
import { OptionError } from '../../core/method.ts';
import { deliver, type WriteFlags } from './machine-files.ts';
import { formatTable } from './table.ts';
import { printJson, printMessage, printResult } from './terminal.ts';

export interface BindFlags {
  readonly bind?: readonly string[];
}

interface Rebinding {
  readonly virtual: number;
  readonly version: number;
  readonly cycle: number;
}

function readRebinding({ virtuals }: Scheme, text: string, cycles: number): Rebinding {
  const [, name, version, cycle = '1'] = /^([^=]+)=(.+?)(?:@(\d+))?$/.exec(text) ?? [];
  if (name === undefined) throw new OptionError(`--bind ${text}: write MODULE=VERSION or MODULE=VERSION@CYCLE`);
  if (Number(cycle) < 1 || Number(cycle) > cycles)
    throw new OptionError(`--bind ${text}: the cycles are 1 to ${cycles}`);
  const indexIn = (list: readonly { name: string }[], wanted: string, what: string): number => {
    const names = list.map((each) => each.name);
    if (names.includes(wanted)) return names.indexOf(wanted);
    const mend = didYouMean(
      wanted,
      names,
      names.length > 0 ? `choose one of ${names.join(', ')}` : 'the scheme has none',
    );
    throw new OptionError(`--bind ${text}: there is no ${what} ${quoted(wanted)}; ${mend}`);
  };
  const virtual = indexIn(virtuals, name, 'virtual module');
  return { virtual, version: indexIn(virtuals[virtual].versions, version, 'version'), cycle: Number(cycle) };
}

/** Such as `main/gcd*3`, where three calls of `gcd` are open. */
function spellStack(names: readonly string[]): string {
  const runs: { name: string; length: number }[] = [];
  for (const name of names) {
    const last = runs.at(-1);
    if (last?.name === name) last.length++;
    else runs.push({ name, length: 1 });
  }
  return runs.map(({ name, length }) => (length > 1 ? `${name}*${length}` : name)).join('/');
}

/** The stack takes the place of a machine's state. */
function writeSchemeVcd(scheme: Scheme, cycles: readonly SchemeCycle[], stacks: readonly string[]): string {
  const numbers = new Map([...new Set(stacks)].map((name, state) => [name, state]));
  const states = [...numbers.keys()].map((name) => ({ name }));
  const steps = cycles.map(({ inputs, outputs }, i) => {
    const state = numbers.get(stacks[i]) ?? 0;
    return { inputs, outputs, state, next: state };
  });
  return writeVcd({ ...scheme, states, reset: 0, transitions: [] }, steps);
}

export function runScheme(scheme: Scheme, vectors: readonly string[], flags: BindFlags & WriteFlags): void {
  const rebindings = (flags.bind ?? []).map((text) => readRebinding(scheme, text, vectors.length));
  let at = startScheme(scheme);
  const cycles = vectors.map((inputs, i) => {
    for (const { virtual, version, cycle } of rebindings)
      if (cycle === i + 1) at = rebind(scheme, at, virtual, version);
    const done = stepCycle(scheme, at, inputs);
    at = done.next;
    return done;
  });
  const steps = cycles.map(({ inputs, outputs, path, next }) => {
    const last = path.at(-1);
    const node = last && !next.overflow ? scheme.modules[last.module].nodes[last.node] : undefined;
    return { inputs, outputs, stack: openModules(scheme, next), operation: node?.text ?? '', overflow: next.overflow };
  });
  const stacks = steps.map(({ stack, overflow }) => (overflow ? 'overflow' : spellStack(stack)));
  const delivered = deliver(writeSchemeVcd(scheme, cycles, stacks), flags);

  if (at.overflow) {
    const cycle = steps.findIndex(({ overflow }) => overflow) + 1;
    const message = `in cycle ${cycle}, this call overflows the stack of ${counted(scheme.stackDepth, 'call')}, and the scheme halts`;
    const { place } = scheme.modules[at.module].nodes[at.node];
    const problem = schemeProblem(scheme, place, 'overflow', message, "raise the 'stack' line, or give --stack-depth");
    printMessage(formatDiagnostic({ ...problem, severity: 'warning' }));
  }
  if (flags.json) printJson({ file: scheme.file, ok: true, steps, ...delivered });
  else if (flags.out !== undefined) {
    const rows = steps.map(({ inputs, outputs, operation }, i) => [i + 1, stacks[i], inputs, outputs, operation]);
    printResult(formatTable([['cycle', 'stack', 'inputs', 'outputs', 'operation'], ...rows], 5));
  }
}
