<!-- What the map and the hypergraph share: the choice of codes, a side panel and a footer around a picture. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ShownCodes } from './shown-codes.svelte.ts';
  import SourcePicker from './SourcePicker.svelte';

  interface Props {
    shown: ShownCodes;
    tools: Snippet;
    /** The picture, and then an `aside`. */
    children: Snippet;
    footer: Snippet;
  }
  const { shown, tools, children, footer }: Props = $props();
</script>

<div class="frame">
  <div class="toolbar">
    <SourcePicker {shown} />
    {@render tools()}
  </div>
  {@render children()}
  <footer class="muted">{@render footer()}</footer>
</div>

<style>
  .frame {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) 224px;
  }
  .frame > :global(aside) {
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  .toolbar,
  footer {
    grid-column: 1 / -1;
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 16px;
    padding: 4px 12px;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font-size: 12px;
  }
</style>
