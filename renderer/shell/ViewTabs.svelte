<script lang="ts">
  import type { Application } from '../state/application.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import type { OpenMachine } from '../state/open-machine.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { loadView, tabsFor } from './views.ts';

  const { app, open }: { app: Application; open: OpenMachine } = $props();
  // svelte-ignore state_referenced_locally (a view keeps its machine to the end, even while the next one opens)
  const workbench = open;

  const tabs = $derived(tabsFor(workbench));
  const shown = $derived(tabs.find(({ id }) => id === app.view) ?? tabs[0]);
  const component = $derived(shown.component);

  function onkeydown(event: KeyboardEvent, index: number): void {
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    app.view = tabs[(next + tabs.length) % tabs.length].id;
    document.getElementById(`tab-${app.view}`)?.focus();
  }
</script>

{#snippet failed(error: unknown)}
  <EmptyState title="This view cannot be shown">{messageOf(error)}</EmptyState>
{/snippet}

<main>
  <div role="tablist" aria-label="Views" style:--tabs={tabs.length}>
    {#each tabs as { id, title }, index (id)}
      <button
        role="tab"
        id="tab-{id}"
        data-view={id}
        aria-selected={shown.id === id}
        tabindex={shown.id === id ? 0 : -1}
        onclick={() => (app.view = id)}
        onkeydown={(event) => onkeydown(event, index)}
      >
        {title}
      </button>
    {/each}
  </div>
  <div role="tabpanel" aria-labelledby="tab-{shown.id}">
    {#key component}
      {#await loadView(component) then { default: View }}
        <svelte:boundary {failed} onerror={(error) => console.error(error)}><View {workbench} /></svelte:boundary>
      {:catch error}
        {@render failed(error)}
      {/await}
    {/key}
  </div>
</main>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  [role='tablist'] {
    display: flex;
    flex: none;
    container-type: inline-size;
    padding: 0 4px;
    overflow-x: auto;
    border-bottom: 1px solid var(--border);
  }
  button {
    padding: 7px clamp(4px, 100cqw / (2 * var(--tabs)) - 29.5px, 10px);
    white-space: nowrap;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--text-muted);
  }
  button[aria-selected='true'] {
    color: var(--text);
    box-shadow: inset 0 -2px var(--accent);
  }
  [role='tabpanel'] {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
    overflow: hidden;
    background: var(--surface);
  }
</style>
