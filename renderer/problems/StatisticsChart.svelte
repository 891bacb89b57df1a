<script lang="ts">
  import type { Sample } from '../../main/service/api-problems.ts';
  import LineChart from '../ui/LineChart.svelte';
  import { grouped } from '../ui/text.ts';
  import { titleOf } from './wording.ts';

  /** Counts grow from nothing; bounds move in steps. */
  const { samples, series, areBounds }: { samples: readonly Sample[]; series: string[]; areBounds: boolean } = $props();

  const lines = $derived(
    series.map((id) => {
      const points = samples.flatMap(({ seconds, figures }): [number, number][] =>
        Number.isFinite(figures[id]) ? [[seconds, figures[id]]] : [],
      );
      return { label: `${titleOf(id)} ${grouped(points.at(-1)?.[1] ?? 0)}`, points };
    }),
  );
  const summary = $derived(lines.map(({ label }) => label).join('; '));
</script>

<LineChart {lines} xTitle="Seconds" whole="y" stepped={areBounds} label="Over time: {summary}" />
