<script lang="ts">
  import type { Application } from '../state/application.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import type { OpenMachine } from '../state/open-machine.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import { loadView, tabsFor } from './views.ts';

  const { app, open }: { app: Application; open: OpenMachine } = $props();
  // svelte-ignore state_referenced_locally (a view keeps its machine to the end, even while the next one opens)
  const workbench = open;

  const tabs = $derived(tabsFor(workbench));
  const shown = $derived(tabs.find(({ id }) => id === app.view) ?? tabs[0]);
  const component = $derived(shown.component);
</script>

{#snippet failed(error: unknown)}
  <EmptyState title="This view cannot be shown">{messageOf(error)}</EmptyState>
{/snippet}

<main>
  <div class="head"><Tabs label="Views" {tabs} shown={shown.id} prefix="tab" onchoose={(id) => (app.view = id)} /></div>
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
  .head {
    display: flex;
    border-bottom: 1px solid var(--border);
  }
  [role='tabpanel'] {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
    overflow: hidden;
    background: var(--surface);
  }
</style>
