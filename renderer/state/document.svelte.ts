import type { MachineSettings, MachineSource } from '../../main/service/api.ts';
import { call } from '../host.ts';
import { coalesce } from './coalesce.ts';
import { messageOf } from './notices.svelte.ts';

const SAVE_DELAY_MS = 250;
const RETRY_MS = 2000;

/** A machine's text and settings, kept in step with the project file. */
export class MachineDocument {
  source: MachineSource;
  /** What another window saved first, until the user chooses. */
  conflict = $state.raw<MachineSource>();
  /** Why the last save failed; it is being tried again. */
  fault = $state<string>();
  readonly address: { readonly project: string; readonly machine: number };
  #savedText = $state('');
  #unsavedSettings = $state.raw<Partial<MachineSettings>>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(project: string, source: MachineSource) {
    this.source = $state.raw(source);
    this.#savedText = source.text;
    this.address = { project, machine: source.id };
  }

  get isSaved(): boolean {
    return this.source.text === this.#savedText && !this.#unsavedSettings && !this.conflict;
  }

  edit(text: string): void {
    this.source = { ...this.source, text };
    this.#timer ??= setTimeout(this.flush, SAVE_DELAY_MS);
  }

  configure(settings: Partial<MachineSettings>): void {
    this.source = { ...this.source, settings: { ...this.source.settings, ...settings } };
    this.#unsavedSettings = { ...this.#unsavedSettings, ...settings };
    void this.flush();
  }

  /** Makes a stored revision the one that the next save builds on. */
  rebase({ revision, text }: MachineSource): void {
    this.source = { ...this.source, revision };
    this.#savedText = text;
    this.conflict = undefined;
  }

  /** Never rejects: look at `isSaved` afterwards. */
  readonly flush = coalesce(async () => {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    try {
      await this.#saveText();
      await this.#saveSettings();
      this.fault = undefined;
    } catch (error) {
      this.fault = messageOf(error);
      this.#timer ??= setTimeout(this.flush, RETRY_MS);
    }
  });

  /** For a machine that was removed. */
  abandon(): void {
    this.rebase(this.source);
    this.#unsavedSettings = undefined;
  }

  async #saveText(): Promise<void> {
    const { text, revision } = this.source;
    if (this.conflict || text === this.#savedText) return;
    const outcome = await call('machine.save', { ...this.address, base: revision, text });
    if (outcome.saved) this.rebase({ ...this.source, text, revision: outcome.revision });
    else if (outcome.theirs.text === text) this.rebase(outcome.theirs);
    else this.conflict = outcome.theirs;
  }

  async #saveSettings(): Promise<void> {
    const settings = this.#unsavedSettings;
    if (!settings) return;
    await call('machine.configure', { ...this.address, settings });
    if (this.#unsavedSettings === settings) this.#unsavedSettings = undefined;
  }
}
