// A module's labels: where arrows lead, and the parts that a module replaces in the one that it extends.
import type { Draft } from '../../hierarchy/drafts.ts';
import { didYouMean, quoted } from '../findings.ts';
import { fail, type Source } from '../fsm/source.ts';
import type { Name } from '../fsm/syntax.ts';
import type { Entry } from './catalogue.ts';
import type { StepOf } from './syntax.ts';

/** A labelled statement, and which module of the lineage wrote it. */
export interface Part {
  readonly step: StepOf<'labelled'>;
  readonly source: Source;
  readonly generation: number;
}

const END = 'end';

function partsOf({ syntax, source }: Entry, generation: number): Map<string, Part> {
  const parts = new Map<string, Part>();
  for (const step of generation > 0 ? syntax.body.steps : [])
    source.attempt(() => {
      if (step.kind !== 'labelled')
        fail(step, 'extends', 'a module that extends another holds only labelled parts', "write 'label: { ... }'");
      if (parts.has(step.label.text)) failTwice(step.label);
      parts.set(step.label.text, { step, source, generation });
    });
  return parts;
}

function failTwice(label: Name): never {
  return fail(label, 'duplicate-name', `the label ${quoted(label.text)} is used twice in one module`, 'rename one');
}

export class Labels {
  private readonly generations: readonly ReadonlyMap<string, Part>[];
  private readonly newSlot: () => number;
  private readonly slots = new Map<string, number>();
  private readonly defined = new Set([END]);
  private readonly uses: { name: Name; source: Source }[] = [];
  private readonly added: Part[] = [];

  constructor(lineage: readonly Entry[], newSlot: () => number, end: number) {
    this.generations = lineage.map(partsOf);
    this.newSlot = newSlot;
    this.slots.set(END, end);
  }

  use(name: Name, source: Source): number {
    this.uses.push({ name, source });
    return this.slotOf(name.text);
  }

  /** The label's slot; and its statement, followed by those that replace it in turn. */
  define(step: StepOf<'labelled'>, source: Source, generation: number): { slot: number; parts: Part[] } {
    const { label } = step;
    if (label.text === END) fail(label, 'duplicate-name', "'end' is the module's End", 'choose another label');
    if (this.defined.has(label.text)) failTwice(label);
    this.defined.add(label.text);
    const later = this.generations.slice(generation + 1).flatMap((parts) => parts.get(label.text) ?? []);
    return { slot: this.slotOf(label.text), parts: [{ step, source, generation }, ...later] };
  }

  /** The parts that replace nothing. Each must be lowered before the next is asked for. */
  *additions(): Generator<Part> {
    for (const parts of this.generations)
      for (const [label, part] of parts) {
        if (this.defined.has(label) && label !== END) continue;
        this.added.push(part);
        yield part;
      }
  }

  /** Whether every arrow has its label. */
  check(): boolean {
    const lost = this.uses.filter(({ name }) => !this.defined.has(name.text));
    for (const { name, source } of lost) {
      const mend = didYouMean(name.text, this.defined, `write '${name.text}:' before a statement of this module`);
      source.findings.error(source.place(name), 'unknown-label', `there is no label ${quoted(name.text)}`, mend);
    }
    return lost.length === 0;
  }

  /** A new part to which nothing leads is a misspelt replacement. */
  checkAdditions(reached: ReadonlySet<number>): void {
    for (const { step, source, generation } of this.added) {
      const { text } = step.label;
      if (generation < this.generations.length - 1 || reached.has(this.slotOf(text))) continue;
      const others = [...this.defined].filter((label) => label !== text);
      const mend = didYouMean(text, others, 'use a label of the extended module, or lead here with an arrow');
      const message = `${quoted(text)} replaces no part, and nothing leads to it`;
      source.findings.error(source.place(step), 'unknown-label', message, mend);
    }
  }

  named(drafts: readonly Draft[]): Draft[] {
    const named = [...drafts];
    for (const [label, slot] of this.slots) if (label !== END) named[slot] = { ...named[slot], label };
    return named;
  }

  private slotOf(label: string): number {
    const slot = this.slots.get(label) ?? this.newSlot();
    this.slots.set(label, slot);
    return slot;
  }
}
