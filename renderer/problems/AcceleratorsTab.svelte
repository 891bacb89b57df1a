<script lang="ts">
  import { saveCsv } from '../export/save.ts';
  import type { Application } from '../state/application.svelte.ts';
  import Card from '../ui/Card.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import ComparisonTable from './ComparisonTable.svelte';
  import Hardware from './Hardware.svelte';
  import type { OpenProblem } from './open-problem.svelte.ts';
  import Outcome from './Outcome.svelte';
  import { comparisonTable, contenders } from './tables.ts';
  import TimeBars from './TimeBars.svelte';

  const LEGEND = 'M measured · S simulated · A assumed, or resting on an assumption. Click a row for its hardware.';

  const { app, open }: { app: Application; open: OpenProblem } = $props();

  let picked = $state<string>();
  const activity = $derived(app.problems.activityIn('comparing'));
  const shown = $derived(open.shown.comparing);
  const comparison = $derived(activity ? undefined : shown?.findings?.comparison);
  const rows = $derived(activity?.rows ?? comparison?.rows ?? []);
  const row = $derived(rows.find(({ architecture }) => architecture === picked) ?? rows.at(0));
  const bars = $derived(contenders(rows, comparison?.software));
  const remarks = $derived([
    ...(comparison?.assumptions ?? []),
    ...rows.flatMap(({ architecture, note, seconds }) => (note && seconds ? [`${architecture}: ${note}`] : [])),
  ]);

  function save(): void {
    if (comparison) saveCsv(`${open.document.source.name}.comparison`, comparisonTable(rows, comparison.software));
  }
</script>

{#if !activity && !shown}
  <EmptyState title="No comparison yet">
    <p>
      Each hardware architecture is generated for this formula and run on its cycle-accurate model, beside the software
      solver. With Place and route, the FPGA tools measure its cells and Fmax too.
    </p>
    <button class="primary" onclick={() => app.notices.attempt(() => app.problems.start())}>Start comparing</button>
  </EmptyState>
{:else}
  <div class="card-column">
    <Outcome {app} {open} {activity} {shown}><strong>{comparison?.verdict}</strong></Outcome>
    {#if rows.length > 0}
      {@const task = activity?.task}
      <div>
        <Card
          title={task?.way === 'comparison'
            ? `${rows.length} of ${task.architectures.length} architectures`
            : `Architectures on the ${comparison?.part}`}
          note={LEGEND}
          exports={comparison && { CSV: save }}
        >
          <ComparisonTable
            {rows}
            software={comparison?.software}
            fastest={comparison?.fastest}
            selected={row?.architecture}
            onselect={(id) => (picked = id)}
          />
        </Card>
      </div>
    {/if}
    {#if bars.length > 0}
      <div><Card title="Total time" note={remarks.join(' ')}><TimeBars contenders={bars} /></Card></div>
    {/if}
    {#if comparison && row && shown?.attempt.task.way === 'comparison'}
      <Hardware
        {app}
        {open}
        architecture={row.architecture}
        settings={shown.attempt.task.settings}
        working={row.working}
      />
    {/if}
  </div>
{/if}
