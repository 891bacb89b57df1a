<script lang="ts">
  import { formatSeconds } from '../../core/accelerators/compare/figure.ts';
  import { counted } from '../../core/formats/findings.ts';
  import type { Findings, Task } from '../../main/service/api-problems.ts';
  import { saveCsv } from '../export/save.ts';
  import type { Application } from '../state/application.svelte.ts';
  import Card from '../ui/Card.svelte';
  import DataTable from '../ui/DataTable.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { grouped } from '../ui/text.ts';
  import Hardware from './Hardware.svelte';
  import type { OpenProblem } from './open-problem.svelte.ts';
  import Outcome from './Outcome.svelte';
  import StatisticsChart from './StatisticsChart.svelte';
  import { answerTable, statisticsTable } from './tables.ts';
  import { describeTask, headline } from './wording.ts';

  const BOUNDS = ['best', 'lowerBound'];
  const MOST_ROWS = 50_000;

  const { app, open }: { app: Application; open: OpenProblem } = $props();

  let picked = $state<string>();
  const activity = $derived(app.problems.activityIn('solving'));
  const shown = $derived(open.shown.solving);
  const findings = $derived(activity ? undefined : shown?.findings);
  const samples = $derived(activity?.samples ?? findings?.samples ?? []);
  const last = $derived(samples.at(-1));
  /** Those that were reported on the way, and not only at the end. */
  const followed = $derived(Object.keys(samples.at(0)?.figures ?? {}));
  const charted = $derived(picked && followed.includes(picked) ? picked : followed[0]);
  const areBounds = $derived(BOUNDS.includes(charted));
  const solved = $derived(open.current && open.reading?.problem);
  const answer = $derived(findings && answerTable(findings, solved, MOST_ROWS));

  function save(): void {
    const table = findings && answerTable(findings, solved);
    if (table) saveCsv(open.document.source.name, table);
  }

  function certainty({ answer, count, proofChecked, model, cover, coloring }: Findings, task: Task): string {
    const optimum = cover ?? coloring;
    const size = cover ? `${counted(cover.size, 'column')}. ` : '';
    if (optimum?.optimal) return `${size}It is optimal.`;
    if (optimum) return `${size}Stopped early: the optimum is at least ${grouped(optimum.lowerBound)}.`;
    if (count !== undefined && answer !== 'unknown') return `The exact number of models is ${count}.`;
    if (model) return 'The model was checked against every clause.';
    if (answer === 'unsat') return proofChecked ? 'The proof is verified.' : 'The search is complete.';
    return task.way === 'software' ? 'The search ended without an answer.' : 'The run ended without an answer.';
  }
</script>

{#snippet answerCard()}
  {#if answer}
    <Card
      title={answer.title}
      note={answer.rows.length === MOST_ROWS ? `The first ${grouped(MOST_ROWS)}; the export has all.` : undefined}
      exports={{ CSV: save }}
    >
      <DataTable table={answer} />
    </Card>
  {/if}
{/snippet}

{#if !activity && !shown}
  <EmptyState title="Not solved yet">Choose a solver on the right and press Solve (Ctrl+Enter).</EmptyState>
{:else}
  <div class="card-column">
    <Outcome {app} {open} {activity} {shown}>
      {#if shown?.attempt.verdict && findings}
        {@const { verdict, task, seconds } = shown.attempt}
        <h2>{headline(open.kind, verdict)}</h2>
        <span class="muted">{certainty(findings, task)} By {describeTask(task)}, in {formatSeconds(seconds)}.</span>
        {#if findings.seconds}
          <div class="muted">
            With a board: {Object.entries(findings.seconds)
              .map(([part, { value, basis }]) => `${part} ${formatSeconds(value)} (${basis})`)
              .join(', ')}. The cycles are simulated.
          </div>
        {/if}
      {/if}
    </Outcome>
    {#if last}
      <div class="cards" class:charted={samples.length > 1}>
        <Card title="Statistics">
          <DataTable table={statisticsTable(last)} selected={charted} onselect={(id) => (picked = id)} />
        </Card>
        {#if samples.length > 1}
          <Card title={areBounds ? 'Bounds' : 'Progress'}>
            <StatisticsChart {samples} series={areBounds ? BOUNDS : [charted]} {areBounds} />
          </Card>
        {:else}{@render answerCard()}{/if}
      </div>
    {/if}
    {#if answer && samples.length !== 1}<div class="cards">{@render answerCard()}</div>{/if}
    {#if findings && shown?.attempt.task.way === 'accelerator'}
      {@const { architecture, settings } = shown.attempt.task}
      <Hardware {app} {open} {architecture} {settings} working={findings.working} />
    {/if}
  </div>
{/if}

<style>
  .cards {
    display: grid;
    flex: 1 0 260px;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: 10px;
    min-height: 0;
  }
  .charted {
    grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
  }
</style>
