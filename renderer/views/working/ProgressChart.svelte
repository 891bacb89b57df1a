<script lang="ts">
  import type { Series } from '../../../core/working.ts';
  import LineChart from '../../ui/LineChart.svelte';

  const { step, series }: { step: string; series: readonly Series[] } = $props();

  const lines = $derived(series.map(({ label, values }) => ({ label, points: [...values.entries()] })));
  const summary = $derived(series.map(({ label, values }) => `${label} from ${values[0]} to ${values.at(-1)}`));
</script>

<LineChart {lines} xTitle={step} whole="x" label="By {step.toLowerCase()}: {summary.join('; ')}" />
