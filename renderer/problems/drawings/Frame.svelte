<script lang="ts">
  import type { Snippet } from 'svelte';
  import { drawn, SCREEN_PALETTE } from '../../ui/screen.ts';
  import { legendShapes, type LegendEntry } from './scene.ts';

  interface Props {
    summary: string;
    details: string;
    legend: readonly LegendEntry[];
    tools: Snippet;
    side?: Snippet;
    children: Snippet;
  }
  const { summary, details, legend, tools, side, children }: Props = $props();
</script>

<div class="frame">
  <div class="toolbar">
    <span class="fill" title={summary} data-figure="summary">{summary}</span>
    {@render tools()}
  </div>
  <div class="middle">
    <div class="picture">{@render children()}</div>
    {@render side?.()}
  </div>
  <footer>
    <p class="fill" aria-live="polite" title={details} data-figure="details">{details}</p>
    <ul class="muted" aria-label="Legend">
      {#each legend as entry (entry.label)}
        <li>
          <svg width="24" height="20" viewBox="-12 -10 24 20" aria-hidden="true">
            <g {@attach drawn(legendShapes(entry, SCREEN_PALETTE))}></g>
          </svg>
          {entry.label}
        </li>
      {/each}
    </ul>
  </footer>
</div>

<style>
  .frame {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    background: var(--surface);
    font-variant-numeric: tabular-nums;
  }
  .middle {
    display: flex;
  }
  .picture {
    position: relative;
    flex: 1;
    min-width: 0;
  }
  footer {
    padding: 4px 10px;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
  p {
    height: 18px;
    margin: 0;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    min-height: 20px;
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: 3px;
  }
</style>
