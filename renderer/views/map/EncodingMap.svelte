<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { untrack } from 'svelte';
  import { successorsByState } from '../../../core/encoding/adjacency.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import type { Machine } from '../../../core/machine/machine.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import CodesFrame from './CodesFrame.svelte';
  import CostPanel from './CostPanel.svelte';
  import { narrowestDraft } from './draft.ts';
  import GroupPanel from './GroupPanel.svelte';
  import { ShownCodes } from './shown-codes.svelte.ts';
  import StatePanel from './StatePanel.svelte';
  import { shortCount, tilingOf } from './tiles.ts';
  import TileSheet from './TileSheet.svelte';

  const { workbench, machine }: { workbench: Workbench; machine: Machine } = $props();

  const shown = untrack(() => new ShownCodes(workbench, () => machine));
  const tiling = $derived(tilingOf(shown.codes));
  const allSuccessors = $derived(successorsByState(shown.machine));
  const successors = $derived(shown.selected === undefined ? [] : allSuccessors[shown.selected]);
  const narrowest = $derived(narrowestDraft(shown.reachable.length));
  const allCodes = $derived(1n << BigInt(shown.width));
  const uncoded = $derived(shown.codes.filter((cubes) => cubes.length === 0).length);

  function onkeydown(event: KeyboardEvent): void {
    const typing = event.target instanceof HTMLInputElement || document.querySelector('dialog[open]');
    if (typing || !(event.ctrlKey || event.metaKey)) return;
    const key = event.key.toLowerCase();
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    if (key === 'z' && !event.shiftKey) shown.undo();
    else shown.redo();
  }

  async function synthesise(): Promise<void> {
    await workbench.synthesize({ draft: shown.editable() });
  }
</script>

<svelte:window onkeydown={(event) => workbench.view === 'map' && onkeydown(event)} />

<CodesFrame {shown}>
  {#snippet tools()}
    <span class="group" role="group" aria-label="Code width">
      <button
        aria-label="One bit fewer"
        title="One bit fewer"
        disabled={shown.width <= narrowest}
        onclick={() => shown.resize(shown.width - 1)}
      >
        <Minus size={14} />
      </button>
      <span class="width">{counted(shown.width, 'bit')}</span>
      <button
        aria-label="One bit more"
        title="One bit more"
        onclick={() => shown.resize(Math.max(narrowest, shown.width + 1))}
      >
        <Plus size={14} />
      </button>
      <button
        title="Use the fewest bits that tell all states apart"
        disabled={shown.width <= narrowest}
        onclick={() => shown.resize(narrowest)}
      >
        Fewest
      </button>
    </span>
    <span class="group">
      <button aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!shown.canUndo} onclick={() => shown.undo()}>
        <Undo2 size={14} />
      </button>
      <button aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!shown.canRedo} onclick={() => shown.redo()}>
        <Redo2 size={14} />
      </button>
    </span>
    <button
      title="Bring the states of each hyperedge close together; pinned states stay"
      disabled={shown.arranging || !shown.sets?.length}
      aria-busy={shown.arranging}
      onclick={() => shown.arrange()}
    >
      Arrange the rest
    </button>
    <button
      class="last"
      title="Search and prove a circuit with one fixed code for each state"
      disabled={!workbench.upToDate}
      onclick={synthesise}
    >
      Synthesise with these codes
    </button>
  {/snippet}
  <TileSheet {shown} {tiling} {successors} />
  <aside aria-label="Cost and selected state">
    <CostPanel {shown} />
    <StatePanel {shown} {successors} />
    {#if shown.groups.length > 0}<GroupPanel {shown} />{/if}
  </aside>
  {#snippet footer()}
    {#if shown.review?.usedCodes !== undefined && shown.review.usedCodes <= allCodes}
      {@const used = shown.review.usedCodes}
      {@const unused = used * 1000n < allCodes ? `All but ${shortCount(used)}` : shortCount(allCodes - used)}
      <span>{unused} of {shortCount(allCodes)} codes unused</span>
    {/if}
    {#if !tiling.complete}<span>{counted(tiling.prefixes.length, 'tile')} shown</span>{/if}
    {#if uncoded > 0}<span>{uncoded} {uncoded === 1 ? 'state has' : 'states have'} no code</span>{/if}
    <span class="last">
      {shown.stored ? 'Solid: stored code · Dashed: reached by inputs' : 'Dashed: one of several codes'} · Bold: reset · →
      Successor
    </span>
  {/snippet}
</CodesFrame>

<style>
  .group {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .width {
    min-width: 48px;
    text-align: center;
    font-variant-numeric: tabular-nums;
  }
  .last {
    margin-left: auto;
  }
  aside {
    overflow-y: auto;
  }
  aside :global(section) {
    padding: 10px 12px;
  }
  aside :global(h3) {
    margin: 0 0 6px;
    font-size: 12px;
    font-weight: 600;
  }
</style>
