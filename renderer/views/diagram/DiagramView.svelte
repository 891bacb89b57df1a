<script lang="ts" module>
  /** The style that the user chose for a machine outlives a change of view. */
  const chosenStyles = new WeakMap<Workbench, Style>();
</script>

<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { onDestroy, tick, untrack } from 'svelte';
  import type { Document, Edit } from '../../../core/formats/edit/edit.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import ZoomPane from '../../ui/ZoomPane.svelte';
  import type { Actions, Question } from './actions.ts';
  import Canvas from './Canvas.svelte';
  import { Draughtsman, type Drawing, type Style } from './draughtsman.ts';
  import EditDialog from './EditDialog.svelte';
  import Inspector from './Inspector.svelte';
  import { centreOf } from './picture.ts';

  const { workbench }: { workbench: Workbench } = $props();

  const STYLES = [
    { id: 'overview', title: 'Overview', help: 'The whole machine, with names only' },
    { id: 'detail', title: 'Detail', help: 'With conditions and outputs' },
  ] as const;

  const draughtsman = new Draughtsman();
  onDestroy(() => draughtsman.close());

  let drawing = $state.raw<Drawing>();
  /** The latest text that could not be read. */
  let faultyText = $state<string>();
  let question = $state.raw<Question>();
  let query = $state('');
  let pane = $state<ReturnType<typeof ZoomPane>>();
  let style = $state(untrack(() => chosenStyles.get(workbench)));
  let isDrawing = false;

  const text = $derived(workbench.source.text);
  const isFaulty = $derived(faultyText === text);
  const locked = $derived(drawing?.text !== text || (style !== undefined && drawing.style !== style));
  const nodes = $derived(drawing?.graph.nodes ?? []);
  const indexOf = (name?: string): number => (name === undefined ? -1 : nodes.findIndex(({ state }) => state === name));
  const selected = $derived(indexOf(workbench.selectedState));
  const matches = $derived.by(() => {
    const wanted = query.trim().toLowerCase();
    const nameAt = (node: number): string => nodes[node].state?.toLowerCase() ?? '';
    const found = wanted ? [...nodes.keys()].filter((node) => nameAt(node).includes(wanted)) : [];
    return found.sort((a, b) => Number(nameAt(b) === wanted) - Number(nameAt(a) === wanted));
  });

  const present = (): Document => ({ text, name: workbench.source.name, format: workbench.source.format });

  function bringIntoView(): void {
    if (!drawing || selected < 0) return;
    const { x, y } = centreOf(drawing.picture.boxes[selected]);
    pane?.centreOn(x, y);
  }

  /** One drawing at a time, until the latest text is drawn. */
  async function catchUp(): Promise<void> {
    if (isDrawing) return;
    isDrawing = true;
    while (locked && !isFaulty) {
      const document = present();
      try {
        drawing = await draughtsman.draw(document, style);
        style ??= drawing.style;
      } catch {
        faultyText = document.text;
      }
    }
    isDrawing = false;
    await tick();
    bringIntoView();
  }

  $effect(() => {
    if (locked && !isFaulty && workbench.view === 'diagram') void untrack(catchUp);
  });

  async function submit(edit: Edit): Promise<void> {
    const document = present();
    const edited = locked ? undefined : await draughtsman.edit(document, edit);
    if (edited === undefined || text !== document.text) throw new Error('The text has changed meanwhile: try again.');
    workbench.replaceText(edited);
    if ('name' in edit) workbench.selectedState = edit.name;
    if (edit.kind === 'remove-state') workbench.selectedState = undefined;
  }

  const actions: Actions = {
    goTo(state) {
      workbench.selectedState = state;
      bringIntoView();
    },
    reveal: (place) => workbench.reveal(place),
    ask: (asked) => (question = asked),
    apply: (edit) => void submit(edit).catch((error: Error) => workbench.notify(error.message, 'error')),
  };

  function findNext(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || matches.length === 0) return;
    const position = matches.indexOf(selected) + (event.shiftKey ? -1 : 1);
    const { state } = nodes[matches.at(position % matches.length) ?? matches[0]];
    if (state !== undefined) actions.goTo(state);
  }

  function onkeydown(event: KeyboardEvent): void {
    const state = nodes[selected]?.state;
    if (state === undefined) return;
    if (event.key === 'Escape') workbench.selectedState = undefined;
    else if (event.key === 'F2' && !locked) question = { kind: 'rename-state', state };
    else if (event.key === 'Delete' && !locked) actions.apply({ kind: 'remove-state', state });
  }
</script>

<div class="diagram">
  {#if drawing}
    <div class="toolbar">
      <input
        type="search"
        aria-label="Find a state"
        placeholder="Find a state"
        bind:value={query}
        onkeydown={findNext}
      />
      <span class="styles" role="group" aria-label="Style">
        {#each STYLES as { id, title, help } (id)}
          <button
            title={help}
            aria-pressed={style === id}
            disabled={isFaulty}
            onclick={() => chosenStyles.set(workbench, (style = id))}
          >
            {title}
          </button>
        {/each}
      </span>
      <span class="muted fill" role="status">
        {#if isFaulty}
          The text has errors: this is its last readable form.
        {:else if locked}
          Laying out…
        {:else if query.trim()}
          {matches.length === 0 ? 'No such state' : `${matches.length} found; Enter for the next`}
        {/if}
      </span>
      <button disabled={locked} onclick={() => (question = { kind: 'add-state' })}><Plus size={14} /> Add state</button>
      <button
        disabled={locked}
        onclick={() =>
          (question = { kind: 'add-rule', from: nodes[selected < 0 ? (drawing?.graph.reset ?? 0) : selected].state })}
      >
        <Plus size={14} /> Add transition
      </button>
    </div>
    <div class="body">
      <div class="pane" role="presentation" {onkeydown}>
        {#key drawing.style}
          <ZoomPane
            start={drawing.style === 'detail' ? centreOf(drawing.picture.boxes[drawing.graph.reset]) : undefined}
            bind:this={pane}
            width={drawing.picture.width}
            height={drawing.picture.height}
            label="State diagram"
          >
            <Canvas
              {drawing}
              {selected}
              matches={new Set(matches)}
              onselect={(node) => (workbench.selectedState = node === selected ? undefined : nodes[node].state)}
            />
          </ZoomPane>
        {/key}
      </div>
      <Inspector {drawing} node={nodes[selected]} {locked} {actions} />
    </div>
  {:else if isFaulty}
    <EmptyState title="The machine cannot be read">
      <p>The diagram appears when the errors in its text are mended.</p>
      <button onclick={() => (workbench.view = 'editor')}>Open the editor</button>
    </EmptyState>
  {:else}
    <EmptyState title="Laying out the diagram…"><p>A large machine takes a few seconds.</p></EmptyState>
  {/if}
</div>

{#if question && workbench.machine}
  <EditDialog {question} machine={workbench.machine} {submit} onclose={() => (question = undefined)} />
{/if}

<style>
  .diagram {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
  }
  .styles {
    display: flex;
    gap: 3px;
  }

  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .pane {
    position: relative;
    flex: 1;
    min-width: 0;
    background: var(--bg);
  }
</style>
