<svelte:options namespace="svg" />

<script lang="ts" module>
  import { seriesColour } from '../../ui/screen.ts';
  import { FAMILIES } from './families.ts';

  const rowOf = (family: string): number => FAMILIES.findIndex(({ id }) => id === family);

  export function familyColour(family: string): string {
    return seriesColour(rowOf(family));
  }
</script>

<script lang="ts">
  import { HUB_SIZE } from './layout.ts';

  const { family, satisfied }: { family: string; satisfied: boolean } = $props();

  const HALF = HUB_SIZE / 2;
</script>

<g style:color={familyColour(family)}>
  {#if satisfied}
    <circle r={HALF} />
  {:else}
    <rect x={1 - HALF} y={1 - HALF} width={HUB_SIZE - 2} height={HUB_SIZE - 2} />
  {/if}
  <text dy="0.35em">{FAMILIES[rowOf(family)].title[0]}</text>
</g>

<style>
  circle,
  rect {
    stroke: currentcolor;
    stroke-width: 1.5;
  }
  circle {
    fill: color-mix(in srgb, currentcolor 45%, var(--surface));
  }
  rect {
    fill: var(--surface);
    stroke-dasharray: 3 2;
  }
  text {
    fill: var(--text);
    font-size: 10px;
    font-weight: 700;
    text-anchor: middle;
  }
</style>
