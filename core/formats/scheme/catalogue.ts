// The modules of all files, by name.
import type { Callee, SchemePlace, VirtualModule } from '../../hierarchy/scheme.ts';
import { didYouMean, quoted } from '../findings.ts';
import { single, type Unit } from '../fsm/declarations.ts';
import type { Span } from '../fsm/lexer.ts';
import { fail, type Source } from '../fsm/source.ts';
import type { Name } from '../fsm/syntax.ts';
import type { ModuleSyntax } from './syntax.ts';
import { LIMITS } from '../limits.ts';

export interface Entry {
  readonly name: string;
  readonly source: Source;
  readonly syntax: ModuleSyntax;
  /** The virtual module of which it is a version. */
  readonly virtual?: string;
}

export function placeIn(source: Source, at: Span): SchemePlace {
  return { file: source.file, ...source.place(at) };
}

export class Catalogue {
  readonly entries: Entry[] = [];
  readonly virtuals: VirtualModule[] = [];
  private readonly names = new Map<string, { callee: Callee; place: SchemePlace }>();

  constructor(units: readonly Unit[]) {
    for (const { source, declarations } of units)
      for (const declaration of declarations) {
        if (declaration.kind === 'module')
          this.add({ name: declaration.module.name.text, source, syntax: declaration.module });
        if (declaration.kind !== 'virtual') continue;
        const [virtual, place] = [declaration.name.text, placeIn(source, declaration.name)];
        this.claim(source, virtual, place, { kind: 'virtual', index: this.virtuals.length });
        const versions = declaration.versions.map((syntax) => ({
          name: syntax.name.text,
          module: this.add({ name: `${virtual}.${syntax.name.text}`, source, syntax, virtual }),
        }));
        this.virtuals.push({ name: virtual, versions, place });
      }
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  find(name: Name): Callee {
    const found = this.names.get(name.text);
    if (found) return found.callee;
    const mend = didYouMean(name.text, this.names.keys(), "declare it with 'module' or 'function', or import its file");
    return fail(name, 'unknown-module', `there is no module ${quoted(name.text)}`, mend);
  }

  roleOf({ kind, index }: Callee): ModuleSyntax['role'] {
    return this.entries[kind === 'module' ? index : this.virtuals[index].versions[0].module].syntax.role;
  }

  /** The module that `reset` names, else `main`, else the first of the main file. */
  main({ source, declarations }: Unit): number {
    const isPlain = ({ syntax, virtual }: Entry): boolean => syntax.role === 'module' && virtual === undefined;
    const name = single(source, declarations, 'reset')?.name;
    if (name) {
      const { kind, index } = this.find(name);
      if (kind === 'module' && isPlain(this.entries[index])) return index;
      fail(name, 'main', `${quoted(name.text)} cannot be the main module`, "name a plain 'module' that calls it");
    }
    const own = [...this.entries.keys()].filter((i) => this.entries[i].source === source && isPlain(this.entries[i]));
    const main = own.find((i) => this.entries[i].name === 'main') ?? own.at(0);
    return (
      main ?? fail({ start: 0, end: 0 }, 'main', 'the scheme has no main module', "add one, as in 'module main { }'")
    );
  }

  /** A module and those that it extends, the oldest first. Nothing if that is at fault. */
  lineage(entry: Entry): Entry[] | undefined {
    const line = [entry];
    for (let heir = entry; heir.syntax.base; heir = line[0]) {
      const { base } = heir.syntax;
      const parent = heir.source.attempt(() => this.parent(heir, base, line));
      if (!parent) return undefined;
      line.unshift(parent);
    }
    return line;
  }

  private parent(heir: Entry, base: Name, heirs: readonly Entry[]): Entry {
    const sibling = `${heir.virtual}.${base.text}`;
    const isSibling = heir.virtual !== undefined && sibling !== heir.name && this.has(sibling);
    const { kind, index } = this.find(isSibling ? { ...base, text: sibling } : base);
    if (kind === 'virtual') {
      const mend = `name one of its versions, as in ${base.text}.${this.virtuals[index].versions[0].name}`;
      fail(base, 'extends', `${quoted(base.text)} is virtual, and has no body to extend`, mend);
    }
    const parent = this.entries[index];
    if (heirs.includes(parent))
      fail(base, 'extends-cycle', `${quoted(heir.name)} extends itself`, "remove one 'extends' of the cycle");
    if (heirs.length > LIMITS.extensionDepth)
      fail(base, 'too-deep', `over ${LIMITS.extensionDepth} modules extend one another here`, 'extend an earlier one');
    if ((parent.syntax.role === 'function') !== (heir.syntax.role === 'function'))
      fail(base, 'extends', 'only one of these two returns a value', "make both a 'function', or neither");
    return parent;
  }

  private add(entry: Entry): number {
    const { source, name, syntax } = entry;
    this.claim(source, name, placeIn(source, syntax.name), { kind: 'module', index: this.entries.length });
    return this.entries.push(entry) - 1;
  }

  private claim(source: Source, name: string, place: SchemePlace, callee: Callee): void {
    const earlier = this.names.get(name)?.place;
    if (!earlier) this.names.set(name, { callee, place });
    else {
      const message = `module ${quoted(name)} is already declared at ${earlier.file}:${earlier.line}`;
      source.findings.error(place, 'duplicate-name', message, 'rename one of the two');
    }
  }
}
