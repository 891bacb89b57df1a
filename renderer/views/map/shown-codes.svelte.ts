import type { AdjacencySet } from '../../../core/encoding/adjacency.ts';
import { codeWidth, type StateCodes } from '../../../core/encoding/faces.ts';
import { reachableStates, type Machine } from '../../../core/machine/machine.ts';
import type { CodeDraft } from '../../../main/service/api.ts';
import { messageOf } from '../../state/notices.svelte.ts';
import type { Workbench } from '../../state/workbench.ts';
import { Background } from '../../ui/background.svelte.ts';
import type { Analysis, Review } from './analysis.ts';
import { draftCodes, fitDraft, forkDraft, pinnedStates, withMove, withPinToggled, withWidth } from './draft.ts';
import { groupsOf, storedCodes } from './ram-codes.ts';
import { CODE_SOURCES } from './sources.ts';
import { startAnalysis } from './tasks.ts';

/** What both views share for one machine, and what outlives a change of view. */
class Session {
  source = $state<string>();
  /** The draft that the last change began from. */
  before = $state.raw<CodeDraft>();
  past = $state.raw<readonly CodeDraft[]>([]);
  future = $state.raw<readonly CodeDraft[]>([]);
  arrangements = 0;
}

const sessions: Record<string, Session> = {};
const NO_DRAFT: CodeDraft = { codes: [] };

/** The codes that a view shows, what they satisfy, and the edits of the draft. Make it while a component starts. */
export class ShownCodes {
  readonly worker = startAnalysis();
  readonly workbench: Workbench;
  readonly #machine: () => Machine;
  readonly #moreSets: () => readonly AdjacencySet[];
  readonly #session: Session;
  readonly #sets: Background<Machine, { machine: Machine; sets: AdjacencySet[] }>;
  readonly #review: Background<Parameters<Analysis['review']>, Review>;
  arranging = $state(false);
  /** The label of the group that stands out on the map. */
  litGroup = $state<string>();

  readonly machine = $derived.by(() => this.#machine());
  readonly reachable = $derived(reachableStates(this.machine).sort((a, b) => a - b));
  readonly #saved = $derived.by(() => this.workbench.source.settings.draft);
  readonly draft = $derived(fitDraft(this.machine, this.#saved));
  readonly #material = $derived.by(() => ({ machine: this.machine, design: this.workbench.design, draft: this.draft }));
  readonly sources = $derived(CODE_SOURCES.filter((source) => source.offered(this.#material)));
  readonly source = $derived.by(() => {
    const wanted = this.#session.source ?? (this.workbench.view === 'map' ? 'fuzzy' : undefined);
    return this.sources.find(({ id }) => id === wanted) ?? this.sources[0];
  });
  readonly isDraft = $derived(this.source.id === 'draft');
  readonly codes: StateCodes = $derived(this.source.codes(this.#material));
  /** Beside fuzzy codes: what the state register holds. */
  readonly stored = $derived(this.source.id === 'fuzzy' ? storedCodes(this.machine, this.#material.design) : undefined);
  readonly groups = $derived(this.source.ofRun ? groupsOf(this.machine, this.#material.design) : []);
  readonly before = $derived.by(() => {
    const draft = this.isDraft ? fitDraft(this.machine, this.#session.before) : undefined;
    return draft && draftCodes(this.machine, draft);
  });
  readonly width = $derived(codeWidth(this.codes));
  readonly pinned = $derived(pinnedStates(this.isDraft ? this.draft : undefined));
  readonly selected = $derived.by(() => {
    const state = this.machine.states.findIndex(({ name }) => name === this.workbench.selectedState);
    return state < 0 ? undefined : state;
  });
  readonly sets = $derived.by(() =>
    this.#sets.answer?.machine === this.machine ? [...this.#sets.answer.sets, ...this.#moreSets()] : undefined,
  );
  readonly #toReview = $derived<Parameters<Analysis['review']> | undefined>(
    this.sets && [this.sets, this.codes, this.before],
  );

  constructor(workbench: Workbench, machine: () => Machine, moreSets: () => readonly AdjacencySet[] = () => []) {
    this.workbench = workbench;
    this.#machine = machine;
    this.#moreSets = moreSets;
    this.#session = sessions[`${workbench.source.id} ${workbench.project.project}`] ??= new Session();
    this.#sets = new Background(
      () => this.machine,
      async (asked) => ({ machine: asked, sets: await this.worker.adjacencySets(asked) }),
    );
    this.#review = new Background(
      () => this.#toReview,
      (question) => this.worker.review(...question),
    );
  }

  get review(): Review | undefined {
    return this.#review.answer;
  }

  get failure(): string | undefined {
    return this.#sets.failure ?? this.#review.failure;
  }

  get canUndo(): boolean {
    return this.#session.past.length > 0;
  }

  get canRedo(): boolean {
    return this.#session.future.length > 0;
  }

  nameOf(state: number): string {
    return this.machine.states[state].name;
  }

  select(state: number | undefined): void {
    this.workbench.selectedState = state === undefined ? undefined : this.nameOf(state);
  }

  show(source: string): void {
    this.#session.source = source;
  }

  /** The draft if that is shown, else the one nearest to what is. */
  editable(): CodeDraft {
    return this.isDraft && this.draft ? this.draft : forkDraft(this.machine, this.stored ?? this.codes);
  }

  move(state: number, code: string): void {
    const base = this.editable();
    const target = code.padStart(base.codes[0].code.length, '0');
    const holder = base.codes.find((entry) => entry.code === target);
    if (!this.reachable.includes(state) || (this.isDraft && holder?.state === this.nameOf(state))) return;
    if (holder?.pinned) this.workbench.notify(`${holder.state} is pinned to ${target}. Unpin it to swap.`);
    else this.#change(base, withMove(base, this.nameOf(state), target));
  }

  togglePin(state: number): void {
    const before = this.isDraft ? this.#session.before : undefined;
    this.#change(before, withPinToggled(this.editable(), this.nameOf(state)));
  }

  resize(width: number): void {
    const base = this.editable();
    this.#change(base, withWidth(base, width));
  }

  async arrange(): Promise<void> {
    const { machine, sets } = this;
    if (!sets) return;
    const base = this.editable();
    this.arranging = true;
    try {
      const arranged = await this.worker.arrange(machine, sets, base, ++this.#session.arrangements);
      if (JSON.stringify(base) === JSON.stringify(this.editable())) this.#change(base, arranged);
      else this.workbench.notify('The codes changed meanwhile, so the arrangement was dropped.');
    } catch (error) {
      this.workbench.notify(messageOf(error), 'error');
    } finally {
      this.arranging = false;
    }
  }

  undo(): void {
    this.#travel('past', 'future');
  }

  redo(): void {
    this.#travel('future', 'past');
  }

  #travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    const session = this.#session;
    const draft = session[from].at(-1);
    if (!draft) return;
    session[from] = session[from].slice(0, -1);
    session[to] = [...session[to], this.draft ?? NO_DRAFT];
    this.#save(this.draft, draft);
  }

  #change(before: CodeDraft | undefined, draft: CodeDraft): void {
    this.#session.past = [...this.#session.past, this.draft ?? NO_DRAFT];
    this.#session.future = [];
    this.#save(before, draft);
  }

  #save(before: CodeDraft | undefined, draft: CodeDraft): void {
    this.#session.before = before;
    this.show('draft');
    this.workbench.saveDraft(draft);
  }
}
