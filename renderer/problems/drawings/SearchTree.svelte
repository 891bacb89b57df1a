<script lang="ts">
  import type { SearchNode } from '../../../core/accelerators/matrix/coprocessor.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import { amount, grouped } from '../../ui/text.ts';
  import { startLayouts } from './layouts.ts';
  import SceneView from './SceneView.svelte';
  import { describeNode, treeScene } from './tree-scene.ts';

  const { nodes }: { nodes: readonly SearchNode[] } = $props();

  const TIP_LIMITS = [24, 96, 384];

  let mostTips = $state(TIP_LIMITS[0]);
  let top = $state<number>();
  let selected = $state<number>();

  const worker = startLayouts();
  // Copies, as a reactive proxy cannot be sent to a worker.
  const question = $derived({ nodes: nodes.map((node) => ({ ...node })), mostTips, top });
  const laid = new Background(
    () => question,
    ({ nodes, mostTips, top }) => worker.layOutTree(nodes, mostTips, top),
  );
  const layout = $derived(laid.answer);
  const scene = $derived(layout && treeScene(layout));
  const placedOf = (id: number | undefined) => layout?.placed.find(({ node }) => node.id === id);
  const above = $derived(layout?.placed.at(0)?.node.parent ?? -1);
  const summary = $derived.by(() => {
    if (!layout) return '';
    const { nodes: count, hardware, cycles } = layout.totals;
    return `${amount(count, 'node')}, ${grouped(hardware)} in hardware for ${amount(cycles, 'cycle')}`;
  });
  const canOpen = (id: number | undefined): boolean => id !== top && (placedOf(id)?.totals.nodes ?? 0) > 1;

  function show(id: number | undefined): void {
    [top, selected] = [id, undefined];
  }

  function describe(id: number): string {
    const placed = placedOf(id);
    return placed ? describeNode(placed) : '';
  }

  // A search that starts anew has fewer nodes than the last.
  let known = 0;
  $effect(() => {
    if (nodes.length < known) show(undefined);
    known = nodes.length;
  });
</script>

<SceneView
  {scene}
  {summary}
  {describe}
  failure={laid.failure}
  empty="The search has no nodes yet"
  fileName="search-tree"
  onopen={(id) => canOpen(id) && show(id)}
  bind:selected
>
  {#snippet controls()}
    {#if top !== undefined}
      <button onclick={() => show(undefined)}>Whole tree</button>
      <button disabled={above < 0} onclick={() => show(above)}>Up</button>
    {/if}
    <button disabled={!canOpen(selected)} onclick={() => show(selected)}>Open subtree</button>
    <select aria-label="Rows before subtrees fold" title="Rows before subtrees fold" bind:value={mostTips}>
      {#each TIP_LIMITS as limit (limit)}<option value={limit}>{limit} rows</option>{/each}
    </select>
  {/snippet}
</SceneView>
