/** What a language allows as a name. */
export interface NameRules {
  /** Two names clash if their keys are equal. */
  key(name: string): string;
  /** Why the language does not allow the name, if it does not. */
  fault(name: string): string | undefined;
  /** The faults that hold even for a name that other code already uses; by default all of them. */
  hardFault?(name: string): string | undefined;
  /** Why the name will not do for a top unit, though it would for a signal. */
  topFault?(name: string): string | undefined;
  /** The nearest well-formed name, which may still be reserved. `prefix` goes before a bad first character. */
  mend(name: string, prefix: string): string;
}

/** A name that the designer chose. */
export interface Wish {
  readonly kind: 'top' | 'input' | 'output' | 'state';
  readonly name: string;
  /** Other code already uses it, so it stays unless the language forbids it. */
  readonly firm?: boolean;
}

export interface Renaming {
  readonly kind: Wish['kind'];
  readonly from: string;
  readonly to: string;
  readonly reason: string;
}

const NOUNS = { top: 'top unit', input: 'input', output: 'output', state: 'state' };
const PREFIXES = { top: 'fsm', input: 'in', output: 'out', state: 's' };

/** Hands out names that are legal and distinct in one language. */
export class Scope {
  readonly renamings: Renaming[] = [];
  private readonly rules: NameRules;
  private readonly owners = new Map<string, { name: string; noun: string }>();
  private readonly lastSuffix = new Map<string, number>();

  constructor(rules: NameRules, fixedPorts: readonly string[]) {
    this.rules = rules;
    for (const name of fixedPorts) this.take(name, 'port');
  }

  /** The name for each wish. Every wish that can be met is met, the earlier first, before any other is mended. */
  grant(wishes: readonly Wish[]): string[] {
    const faults = wishes.map(({ kind, name, firm }) => {
      const fault = this.topFault(kind, name) ?? this.fault(name, firm);
      if (fault === undefined) this.take(name, NOUNS[kind]);
      return fault;
    });
    return wishes.map(({ kind, name }, i) => {
      const reason = faults[i];
      if (reason === undefined) return name;
      const to = this.take(this.firstFree(this.rules.mend(name, PREFIXES[kind]), kind), NOUNS[kind]);
      this.renamings.push({ kind, from: name, to, reason });
      return to;
    });
  }

  /** A name for a part of our own, which gives way to all that were handed out before. */
  fresh(wanted: string): string {
    return this.take(this.firstFree(this.rules.mend(wanted, 'n')), 'name');
  }

  /** A scope that starts with the names of this one, for one file's own names. */
  fork(): Scope {
    const copy = new Scope(this.rules, []);
    for (const [key, owner] of this.owners) copy.owners.set(key, owner);
    return copy;
  }

  private topFault(kind: Wish['kind'] | undefined, name: string): string | undefined {
    return kind === 'top' ? this.rules.topFault?.(name) : undefined;
  }

  private fault(name: string, firm = false): string | undefined {
    const owner = this.owners.get(this.rules.key(name));
    if (!owner) return firm && this.rules.hardFault ? this.rules.hardFault(name) : this.rules.fault(name);
    const clash = owner.name === name ? 'is also the name of' : 'differs only in letter case from';
    return `${clash} the ${owner.noun} '${owner.name}'`;
  }

  private firstFree(stem: string, kind?: Wish['kind']): string {
    let name = stem;
    let suffix = this.lastSuffix.get(stem) ?? 0;
    while ((this.topFault(kind, name) ?? this.fault(name)) !== undefined) name = `${stem}_${++suffix}`;
    this.lastSuffix.set(stem, suffix);
    return name;
  }

  private take(name: string, noun: string): string {
    this.owners.set(this.rules.key(name), { name, noun });
    return name;
  }
}
