import { wrap } from 'comlink';
import type { SynthOptions } from '../../core/explore/options.ts';
import { FORMATS } from '../../core/formats/formats.ts';
import { findMethod } from '../../core/method.ts';
import type { MachineEntry, MachineSource, ProjectInfo } from '../../main/service/api.ts';
import { call } from '../host.ts';
import type { readAndCheck, SourceReading } from './reading.ts';
import type { SourceKind } from './workbench.ts';

const read = wrap<typeof readAndCheck>(new Worker(new URL('./reading.worker.ts', import.meta.url), { type: 'module' }));

export const fileOf = ({ name, format }: MachineEntry): string =>
  name + findMethod(FORMATS, format, 'format').extensions[0];

function importerOf({ id }: MachineEntry, { machines }: ProjectInfo): MachineEntry | undefined {
  const importer = machines.find((entry) => entry.id === id)?.libraryOf?.at(0);
  return machines.find((entry) => entry.id === importer);
}

/** For a text that has not been read yet, or cannot be. */
export function guessKind(source: MachineSource, project: ProjectInfo): SourceKind {
  if (importerOf(source, project)) return 'library';
  return source.format === 'fsm' && /^[ \t]*(module|import)\s/m.test(source.text) ? 'scheme' : 'machine';
}

/** Reads the open text in a worker, and fetches the other entries of the project that it needs. */
export class SourceReader {
  readonly #fetched = new Map<number, MachineSource>();
  readonly #imported = new Set<string>();
  #basis?: string;

  async read(source: MachineSource, project: ProjectInfo, options: SynthOptions): Promise<SourceReading> {
    const shelved = (one: MachineSource): Parameters<typeof read>[0]['source'] => {
      return { name: one.name, format: one.format, text: one.text, file: fileOf(one) };
    };
    const importing = importerOf(source, project);
    const importer = importing && (await this.#fetch(importing, project));
    const { stackDepth = 0 } = importer?.settings.options ?? options;
    const marking = options.marking === 'moore' ? 'moore' : 'mealy';
    // Each round learns of the libraries that those of the last one import.
    for (;;) {
      const basis = this.#basisOf(source, project, options);
      const libraries = await Promise.all(this.#libraries(source, project).map((entry) => this.#fetch(entry, project)));
      const shelf = new Map(libraries.map(({ name, text }) => [name, text]));
      const request = {
        source: shelved(source),
        importer: importer && shelved(importer),
        shelf,
        stackDepth,
        marking,
      } as const;
      const { imported, ...reading } = await read(request);
      for (const name of imported) this.#imported.add(name);
      this.#basis = this.#basisOf(source, project, options);
      if (basis === this.#basis) return reading;
    }
  }

  /** Whether something other than the text has changed its meaning since it was read. */
  isOutdated(source: MachineSource, project: ProjectInfo, options: SynthOptions): boolean {
    return this.#basis !== undefined && this.#basis !== this.#basisOf(source, project, options);
  }

  #basisOf(source: MachineSource, project: ProjectInfo, { stackDepth, marking }: SynthOptions): string {
    const others = [importerOf(source, project), ...this.#libraries(source, project)];
    return JSON.stringify([source.name, stackDepth, marking, others.map((one) => [one?.name, one?.revision])]);
  }

  #libraries(source: MachineSource, { machines }: ProjectInfo): MachineEntry[] {
    return machines.filter(({ id, name, format }) => id !== source.id && format === 'fsm' && this.#imported.has(name));
  }

  async #fetch({ id, name, revision }: MachineEntry, { project }: ProjectInfo): Promise<MachineSource> {
    const known = this.#fetched.get(id);
    const fetched = known?.revision === revision ? known : await call('machine.read', { project, machine: id });
    this.#fetched.set(id, fetched);
    return { ...fetched, name };
  }
}
