// Turns a module's statements into nodes.
//
// Each statement is given a slot for its first node, and the slot of whatever follows it. Slots exist before they are
// filled, so statements can be lowered in any order, and one that makes no node fills its slot with a jump.
import { type Draft, resolveJumps } from '../../hierarchy/drafts.ts';
import { reachedFrom } from '../../hierarchy/graph.ts';
import type { Callee, Module, SchemeNode } from '../../hierarchy/scheme.ts';
import type { Cover } from '../../logic/cover.ts';
import { quoted } from '../findings.ts';
import type { Span } from '../fsm/lexer.ts';
import { fail, type Source } from '../fsm/source.ts';
import type { Expression, Name } from '../fsm/syntax.ts';
import { type Catalogue, type Entry, placeIn } from './catalogue.ts';
import { Labels, type Part } from './labels.ts';
import { excerpt, operationOutputs, Priority, type Signals } from './signals.ts';
import { BARE_WORDS, type Step, type StepOf } from './syntax.ts';
import { LIMITS } from '../limits.ts';

export interface Surroundings {
  readonly signals: Signals;
  readonly catalogue: Catalogue;
  readonly main: number;
}

interface Context {
  readonly source: Source;
  /** Which module of the lineage wrote the statement. */
  readonly generation: number;
  /** What `super` stands for is the last of these. */
  readonly replaced: readonly Part[];
  readonly loop?: { readonly break: number; readonly continue: number };
}

function callsFunction(test: Expression): boolean {
  if (test.kind === 'not') return callsFunction(test.operand);
  return test.kind === 'call' || (test.kind === 'chain' && test.operands.some(callsFunction));
}

class Lowering {
  private readonly around: Surroundings;
  private readonly entry: Entry;
  private readonly labels: Labels;
  private readonly drafts: (Draft | undefined)[] = [];
  private readonly pending: { step: Step; at: number; next: number; context: Context }[] = [];
  private readonly endless: number[] = [];
  private readonly end = this.slot();
  private readonly values = [this.slot(), this.slot()];
  private readonly isFunction: boolean;
  private isFaulty = false;

  constructor(around: Surroundings, lineage: readonly Entry[]) {
    this.around = around;
    this.entry = lineage[lineage.length - 1];
    this.isFunction = this.entry.syntax.role === 'function';
    this.labels = new Labels(lineage, () => this.slot(), this.end);
  }

  lower(oldest: Entry, isMain: boolean): LoweredModule | undefined {
    const { source, syntax, name } = this.entry;
    const begin = this.slot();
    this.add(oldest.syntax.body, begin, this.end, { source: oldest.source, generation: 0, replaced: [] });
    this.drain();
    for (const { step, source, generation } of this.labels.additions()) {
      this.add(step, this.slot(), this.end, { source, generation, replaced: [] });
      this.drain();
    }
    if (!this.labels.check() || this.isFaulty) return undefined;

    const place = placeIn(source, { start: syntax.body.end - 1, end: syntax.body.end });
    const outputs = this.around.signals.restOutputs;
    this.drafts[this.end] = isMain
      ? { kind: 'operation', role: 'restart', outputs, next: [begin], text: 'End', place }
      : { kind: 'end', value: 0, next: [], text: 'End', place };
    for (const value of [0, 1] as const)
      this.drafts[this.values[value]] = { kind: 'end', value, next: [], text: `return ${value}`, place };
    const drafts = this.labels.named(this.drafts as Draft[]);
    const reached = reachedFrom([begin], (slot) => drafts[slot].next);
    this.labels.checkAdditions(reached);
    if (this.isFunction && reached.has(this.end)) {
      const message = `function ${quoted(name)} can end here without a value`;
      source.findings.error(place, 'no-value', message, "end every path with 'return 0' or 'return 1'");
    }
    const dead = drafts.findIndex((draft, slot) => slot > begin && draft.kind !== 'jump' && !reached.has(slot));
    if (dead >= 0 && !syntax.base)
      source.findings.warn(
        drafts[dead].place ?? place,
        'dead-node',
        'this is never reached',
        'remove it, or lead to it',
      );

    const { nodes, nodeOf } = resolveJumps(source.file, drafts, begin);
    const module = { name, kind: syntax.role, entry: 0, nodes, place: placeIn(source, syntax.name) };
    return {
      module: syntax.reloadable ? { ...module, reloadable: true } : module,
      endless: isMain ? this.endless.filter((slot) => reached.has(slot)).map(nodeOf) : [],
    };
  }

  private slot(): number {
    return this.drafts.push(undefined) - 1;
  }

  private add(step: Step, at: number, next: number, context: Context): number {
    this.pending.push({ step, at, next, context });
    return at;
  }

  private drain(): void {
    for (const { step, at, next, context } of this.pending) {
      const { source } = context;
      if (this.drafts.length > LIMITS.moduleNodes)
        source.findings.stop(
          source.place(step),
          'too-large',
          `the module passes ${LIMITS.moduleNodes} nodes here`,
          'split it',
        );
      if (!source.attempt(() => (this.step(step, at, next, context), true))) this.isFaulty = true;
    }
    this.pending.length = 0;
  }

  private step(step: Step, at: number, next: number, context: Context): void {
    const { source } = context;
    const { signals } = this.around;
    const place = placeIn(source, step);
    const jump = (to: number): void => void (this.drafts[at] = { kind: 'jump', next: [to], place });
    const operation = (slot: number, outputs: string, text: string, to: number): void =>
      void (this.drafts[slot] = { kind: 'operation', outputs, next: [to], text, place });
    if (signals.outputNames.has(step.kind) && BARE_WORDS.some((word) => word === step.kind))
      fail(
        step,
        'ambiguous',
        `'${step.kind}' is a statement and an output`,
        `rename the output, or set it with '${step.kind} = 1'`,
      );
    switch (step.kind) {
      case 'operation':
        return operation(at, this.outputs(step), excerpt(source, step), next);
      case 'nop':
        return operation(at, signals.restOutputs, 'nop', next);
      case 'call':
        return this.call(step.name, at, [next], source);
      case 'goto':
        return jump(this.labels.use(step.label, source));
      case 'return':
        if (this.isFunction !== Boolean(step.value)) {
          if (this.isFunction) fail(step, 'no-value', 'a function returns a value', "write 'return 0' or 'return 1'");
          fail(
            step,
            'no-function',
            'only a function returns a value',
            "declare this with 'function', or drop the value",
          );
        }
        return step.value ? this.test(step.value, at, this.values[1], this.values[0], source) : jump(this.end);
      case 'break':
      case 'continue':
        return jump(
          context.loop?.[step.kind] ??
            fail(step, 'no-loop', `this '${step.kind}' is in no loop`, "use 'return' or '-> label'"),
        );
      case 'super':
        if (context.replaced.length === 0)
          fail(
            step,
            'super',
            "'super' has nothing to stand for here",
            'use it in a part that replaces one of the extended module',
          );
        return jump(this.part(context.replaced, this.slot(), next, context));
      case 'labelled': {
        const { slot, parts } = this.labels.define(step, source, context.generation);
        return jump(
          parts.length > 1 ? this.part(parts, slot, next, context) : this.add(step.body, slot, next, context),
        );
      }
      case 'block': {
        const slots = [...step.steps.map(() => this.slot()), next];
        step.steps.forEach((inner, i) => this.add(inner, slots[i], slots[i + 1], context));
        return jump(slots[0]);
      }
      case 'if': {
        const slots = [at, ...step.ways.slice(1).map(() => this.slot()), next];
        return step.ways.forEach(({ tests: [test], body }, i) => {
          const first = this.add(body, test ? this.slot() : slots[i], next, context);
          if (test) this.test(test, slots[i], first, slots[i + 1], source);
        });
      }
      case 'switch':
        return this.multiWay(step, at, next, context);
      case 'wait': {
        const idle = this.slot();
        operation(idle, signals.restOutputs, 'nop', at);
        return this.test(step.condition, at, next, idle, source);
      }
      case 'while':
      case 'do': {
        const [test, body] = step.kind === 'while' ? [at, this.slot()] : [this.slot(), at];
        this.add(step.body, body, test, { ...context, loop: { break: next, continue: test } });
        return this.test(step.condition, test, body, next, source);
      }
      case 'loop':
        this.endless.push(at);
        return jump(this.add(step.body, this.slot(), at, { ...context, loop: { break: next, continue: at } }));
    }
  }

  private part(parts: readonly Part[], at: number, next: number, { loop }: Context): number {
    const { step, source, generation } = parts[parts.length - 1];
    return this.add(step.body, at, next, { source, generation, replaced: parts.slice(0, -1), loop });
  }

  private outputs({ settings }: StepOf<'operation'>): string {
    const { signals, catalogue } = this.around;
    const { name } = settings[0].target;
    if (!signals.outputNames.has(name.text) && catalogue.has(name.text))
      fail(name, 'not-output', `${quoted(name.text)} is a module, not an output`, `write 'call ${name.text}'`);
    return operationOutputs(signals, settings);
  }

  private callee(name: Name, wantsValue: boolean): Callee {
    const { catalogue, main } = this.around;
    const callee = catalogue.find(name);
    const role = catalogue.roleOf(callee);
    if (role === 'handler' || (callee.kind === 'module' && callee.index === main)) {
      const what = role === 'handler' ? 'a handler' : 'the main module';
      fail(
        name,
        'not-callable',
        `${quoted(name.text)} is ${what}, and cannot be called`,
        'move its body to another module, and call that',
      );
    }
    if (wantsValue && role !== 'function')
      fail(name, 'no-function', `${quoted(name.text)} returns no value`, "declare it with 'function', or use 'call'");
    return callee;
  }

  private call(name: Name, at: number, next: readonly number[], source: Source): void {
    const callee = this.callee(name, next.length > 1);
    const dropsValue = next.length === 1 && this.around.catalogue.roleOf(callee) === 'function';
    const place = placeIn(source, name);
    this.drafts[at] = { kind: 'call', callee, next: dropsValue ? [next[0], next[0]] : next, text: name.text, place };
  }

  /** Logic functions are called from left to right, and only until the answer is known. */
  private test(test: Expression, at: number, yes: number, no: number, source: Source): void {
    if (test.kind === 'call') return this.call(test.name, at, [no, yes], source);
    if (test.kind === 'not' && callsFunction(test)) return this.test(test.operand, at, no, yes, source);
    if (test.kind === 'chain' && test.operator.length === 2 && callsFunction(test)) {
      const isAnd = test.operator === '&&';
      const slots = [at, ...test.operands.slice(1).map(() => this.slot()), isAnd ? yes : no];
      return test.operands.forEach((operand, i) =>
        this.test(operand, slots[i], isAnd ? slots[i + 1] : yes, isAnd ? no : slots[i + 1], source),
      );
    }
    const priority = new Priority(this.around.signals);
    const passing = { when: priority.take([test]), text: '1', to: yes };
    this.condition(at, [passing, { when: priority.rest, text: '0', to: no }], excerpt(source, test), source, test);
  }

  private multiWay(step: StepOf<'switch'>, at: number, next: number, context: Context): void {
    const { source } = context;
    const { subject } = step;
    const priority = new Priority(this.around.signals);
    const matching = (right: Expression): Expression =>
      subject ? { kind: 'compare', operator: '==', left: subject, right, start: right.start, end: right.end } : right;
    const ways = step.ways.map((way) => {
      const when = way.tests.length > 0 ? priority.take(way.tests.map(matching)) : priority.rest;
      if (when.length === 0)
        source.findings.warn(source.place(way), 'dead-branch', 'this branch is never taken', 'correct or remove it');
      const text = way.tests.map((test) => excerpt(source, test)).join(', ') || 'else';
      return { when, text, to: this.add(way.body, this.slot(), next, context) };
    });
    if (step.ways.at(-1)?.tests.length !== 0) ways.push({ when: priority.rest, text: 'else', to: next });
    this.condition(at, ways, subject ? excerpt(source, subject) : 'switch', source, step);
  }

  private condition(
    at: number,
    ways: readonly { when: Cover; text: string; to: number }[],
    text: string,
    source: Source,
    span: Span,
  ): void {
    const live = ways.filter(({ when }) => when.length > 0);
    const common = { next: live.map(({ to }) => to), place: placeIn(source, span) };
    const node: SchemeNode = {
      kind: 'condition',
      branches: live.map(({ when, text }) => ({ when, text })),
      text,
      ...common,
    };
    this.drafts[at] = live.length > 1 ? node : { kind: 'jump', ...common };
  }
}

export interface LoweredModule {
  readonly module: Module;
  /** The first nodes of the main module's `loop`s, which need not reach End. */
  readonly endless: readonly number[];
}

/** Nothing if the module is at fault; the findings of its sources then say why. */
export function lowerModule(around: Surroundings, index: number): LoweredModule | undefined {
  const lineage = around.catalogue.lineage(around.catalogue.entries[index]);
  return lineage && new Lowering(around, lineage).lower(lineage[0], index === around.main);
}
