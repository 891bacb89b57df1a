// Seeded random schemes, as text.
import { readFsmOrScheme } from '../formats/fsm/reader.ts';
import { indent } from '../hdl/text.ts';
import { Random } from '../logic/random.ts';
import { count, flag, type OptionSpec, resolveOptions } from '../method.ts';
import type { Scheme } from './scheme.ts';

export interface SchemeShape {
  readonly modules: number;
  readonly statements: number;
  readonly functions: number;
  readonly virtuals: number;
  readonly handlers: number;
  readonly recursive: boolean;
  /** 0 gives 4. */
  readonly inputs: number;
  /** 0 gives 4. */
  readonly outputs: number;
  readonly seed: number;
}

/** The options that only a scheme has. */
export const SCHEME_SHAPE_OPTIONS: readonly OptionSpec[] = [
  count('modules', 'Modules', 'make a graph-scheme of this many modules, in place of a machine', 0, 0, 10_000),
  count('statements', 'Statements', 'about how many statements a module has', 5, 1, 1000),
  count('functions', 'Logic functions', 'the percentage of modules that return a value', 25, 0, 100),
  count('virtuals', 'Virtual modules', 'how many of the modules have two or three versions', 0, 0, 10_000),
  count('handlers', 'Handlers', 'how many exception handlers to add, at most one for each input', 0, 0, 8),
  flag('recursive', 'Recursive', 'let modules call themselves and their callers'),
];

const OPTIONS = [
  ...SCHEME_SHAPE_OPTIONS,
  count('inputs', 'Inputs', 'how many inputs', 0, 0, 256),
  count('outputs', 'Outputs', 'how many outputs', 0, 0, 256),
  count('seed', 'Seed', 'another seed gives another scheme', 1, 0, 2 ** 31 - 1),
];

const braced = (head: string, lines: readonly string[]): string[] => [`${head} {`, ...indent(lines), '}'];
const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

/**
 * Each module but the first has a parent that calls it, so all are used. Other calls lead to later modules, or under a
 * condition to any. Each loop begins with an operation, and has a way out.
 */
class SchemeWriter {
  private readonly shape: SchemeShape;
  private readonly random: Random;
  private readonly isFunction: readonly boolean[];
  private labels = 0;

  constructor(shape: SchemeShape) {
    this.shape = shape;
    this.random = new Random(shape.seed, shape.modules);
    this.isFunction = upTo(shape.modules).map((module) => module > 0 && this.random.chance(shape.functions / 100));
  }

  write(): string {
    const { random, shape } = this;
    const { modules, inputs, outputs, seed } = shape;
    const children = upTo(modules).map((): number[] => []);
    for (let module = 1; module < modules; module++) children[random.below(module)].push(module);
    const virtuals = new Set(random.shuffled(upTo(modules).slice(1)).slice(0, shape.virtuals));
    const sections = [
      [`machine scheme${modules}_${seed}`],
      [`input x[${inputs - 1}:0]`, `output y[${outputs - 1}:0]`],
      ...(shape.recursive && modules > 1 ? [[`stack ${2 + random.below(3) + Math.ceil(Math.log2(modules))}`]] : []),
      ...children.map((called, module) => {
        const head = `${this.isFunction[module] ? 'function' : 'module'} m${module}`;
        if (!virtuals.has(module)) return braced(head, this.body(module, called));
        const versions = upTo(2 + random.below(2)).map((i) => braced(`version v${i}`, this.body(module, called)));
        return braced(`virtual ${head}`, versions.flat());
      }),
      ...upTo(Math.min(shape.handlers, inputs)).map((i) => {
        const calls = virtuals.size === 0 && modules > 1 && random.chance(0.5) ? [`call m${modules - 1}`] : [];
        const trigger = `x[${i}]${i + 1 < inputs ? ` && !x[${inputs - 1}]` : ''}`;
        return braced(`handler h${i} on ${trigger}`, [this.operation(), ...calls]);
      }),
    ];
    return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
  }

  private body(module: number, children: readonly number[]): string[] {
    const { random, shape } = this;
    const parts = children.map((child) => this.call(child));
    for (let size = 0; size < shape.statements; size += Math.ceil(parts[parts.length - 1].length / 2))
      parts.push(this.statement(module, 2));
    if (shape.recursive && module > 0 && (module === 1 || random.chance(0.3)))
      parts.push(braced(`if ${this.condition()}`, [this.operation(), ...this.call(1 + random.below(module))]));
    return [...random.shuffled(parts).flat(), ...(this.isFunction[module] ? [`return ${this.test(module)}`] : [])];
  }

  private operation(): string {
    return `y = 0b${upTo(this.shape.outputs)
      .map(() => this.random.below(2))
      .join('')}`;
  }

  /** Never constant, since it reads each input once. */
  private condition(): string {
    const { random, shape } = this;
    const columns = new Set(upTo(1 + random.below(2)).map(() => random.below(shape.inputs)));
    return [...columns].map((column) => `${random.pick(['', '!'])}x[${column}]`).join(random.pick([' && ', ' || ']));
  }

  private later(module: number): number | undefined {
    const left = this.shape.modules - module - 1;
    return left > 0 ? module + 1 + this.random.below(left) : undefined;
  }

  private test(module: number): string {
    const callee = this.later(module);
    if (callee === undefined || !this.isFunction[callee]) return this.condition();
    return this.random.pick([`m${callee}()`, `!m${callee}()`, `(${this.condition()}) && m${callee}()`]);
  }

  private call(callee: number): string[] {
    return this.isFunction[callee] ? braced(`if m${callee}()`, [this.operation()]) : [`call m${callee}`];
  }

  private statement(module: number, depth: number): string[] {
    const { random, shape } = this;
    const inner = (): string[] => this.statement(module, depth - 1);
    const callee = this.later(module);
    switch (random.below(depth > 0 ? 12 : 4)) {
      case 0:
        return callee === undefined ? [this.operation()] : this.call(callee);
      case 5:
        return braced(`if ${this.test(module)}`, inner());
      case 6:
        return [...braced(`if ${this.test(module)}`, inner()), ...braced('else', inner())];
      case 7:
        return braced(`while ${this.test(module)}`, [this.operation(), ...inner()]);
      case 8: {
        const cases = upTo(shape.inputs > 1 ? 3 : 1).flatMap((value) => braced(`case ${value}`, inner()));
        return braced(`switch x[${Math.min(1, shape.inputs - 1)}:0]`, cases);
      }
      case 9: {
        const label = `a${this.labels++}`;
        return [`${label}: ${this.operation()}`, ...inner(), `if ${this.condition()} -> ${label}`];
      }
      case 10:
        return [`wait ${this.condition()}`];
      case 11:
        return braced(`if ${this.condition()}`, [this.isFunction[module] ? `return ${random.below(2)}` : 'return']);
      default:
        return [this.operation()];
    }
  }
}

/** The text of a seeded scheme that reads without an error or a warning. */
export function generateSchemeText(given: Partial<SchemeShape> = {}): string {
  const shape = resolveOptions<SchemeShape>(OPTIONS, given);
  const sizes = { modules: shape.modules || 4, inputs: shape.inputs || 4, outputs: shape.outputs || 4 };
  return new SchemeWriter({ ...shape, ...sizes }).write();
}

export function generateScheme(given: Partial<SchemeShape> = {}): Scheme {
  const reading = readFsmOrScheme(generateSchemeText(given), 'generated.fsm');
  if (reading.kind !== 'scheme') throw new Error('The generator wrote no module.');
  return reading.scheme;
}
