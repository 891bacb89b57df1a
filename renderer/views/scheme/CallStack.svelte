<!-- The running module above the calls that are open. `frame` is the depth of the chosen one. -->
<script lang="ts">
  import type { Configuration } from '../../../core/hierarchy/interpreter.ts';
  import type { Scheme } from '../../../core/hierarchy/scheme.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { drawnAt } from './stepping.ts';

  const [ROW_HEIGHT, ROWS] = [26, 6];

  let { scheme, at, frame = $bindable() }: { scheme: Scheme; at: Configuration; frame: number } = $props();

  const frames = $derived(
    [...at.stack, at]
      .map((position, depth) => {
        const { name, nodes } = scheme.modules[position.module];
        const isInterrupted = depth < at.stack.length && nodes[position.node].role;
        return { depth, name, text: isInterrupted ? 'interrupted' : nodes[drawnAt(scheme, position)].text };
      })
      .reverse(),
  );
</script>

<div style:height="{Math.min(ROWS, scheme.stackDepth + 1) * ROW_HEIGHT}px">
  <VirtualList items={frames} rowHeight={ROW_HEIGHT} label="Stack">
    {#snippet row({ depth, name, text })}
      <button
        class="list-row mono"
        title="{name}: {text}"
        aria-current={depth === frame}
        onclick={() => (frame = depth)}
      >
        <span class="muted">{depth}</span><b>{name}</b><span class="fill muted">{text}</span>
      </button>
    {/snippet}
  </VirtualList>
</div>

<style>
  div {
    display: flex;
  }
</style>
