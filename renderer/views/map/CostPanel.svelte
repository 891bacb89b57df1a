<script lang="ts">
  import type { Cost } from '../../../core/circuit/cost.ts';
  import type { StateCodes } from '../../../core/encoding/faces.ts';
  import { areaMeasure } from '../../ui/area.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import type { ShownCodes } from './shown-codes.svelte.ts';
  import { startAnalysis } from './tasks.ts';

  const { shown }: { shown: ShownCodes } = $props();

  // A worker of its own, so that hyperedges never wait for an estimate.
  const worker = startAnalysis();
  const proved = $derived(shown.source.ofRun ? shown.workbench.design?.cost : undefined);
  const optionsKey = $derived(JSON.stringify(shown.workbench.options));
  const estimateOf = $derived.by(() => {
    const [machine, options] = [shown.machine, JSON.parse(optionsKey)];
    const known: Record<string, Promise<Cost | undefined>> = {};
    return (codes: StateCodes) => {
      const single = codes.map((cubes) => cubes.at(0));
      return (known[single.join()] ??= worker.estimateCost(machine, single, options));
    };
  });
  const question = $derived(proved ? undefined : { estimateOf, codes: shown.codes, before: shown.before });
  const estimate = new Background(
    () => question,
    async (asked) => ({
      now: await asked.estimateOf(asked.codes),
      before: asked.before && (await asked.estimateOf(asked.before)),
    }),
  );

  const cost = $derived(proved ?? estimate.answer?.now);
  const before = $derived(proved || estimate.pending ? undefined : estimate.answer?.before);
  const area = $derived(areaMeasure([((proved && shown.workbench.design) || shown.workbench).options.target]));
  const latency = $derived(proved && shown.workbench.design?.circuit.latency);
  const figures = $derived([
    {
      id: 'satisfied',
      title: 'Hyperedges met',
      value: shown.review?.satisfied,
      of: shown.review?.edges.length,
      before: shown.review?.satisfiedBefore,
      better: 1,
    },
    { id: area.id, title: area.title, value: cost?.[area.id], before: before?.[area.id], better: -1, slow: true },
    { id: 'depth', title: 'Depth', value: cost?.depth, before: before?.depth, better: -1, slow: true },
    ...(proved?.brams ? [{ id: 'brams', title: 'Block RAMs', value: proved.brams, better: -1 }] : []),
    ...(latency ? [{ id: 'latency', title: 'Latency', value: latency, better: -1 }] : []),
    { id: 'bits', title: 'State bits', value: shown.width, before: shown.before?.flat()[0]?.length, better: -1 },
  ]);
  const failure = $derived(shown.failure ?? (proved ? undefined : estimate.failure));
</script>

<section aria-label="Cost" aria-live="polite" aria-busy={estimate.pending}>
  <h3>Cost <span class="badge">{proved ? 'Proved' : estimate.pending ? 'Estimating…' : 'Estimate'}</span></h3>
  <dl>
    {#each figures as { id, title, value, of, before, better, slow } (id)}
      <dt class="muted">{title}</dt>
      <dd class="value" class:muted={slow && estimate.pending} data-figure={id}>
        {value ?? '–'}{#if of !== undefined}<span class="muted">/{of}</span>{/if}
      </dd>
      {@const change = value === undefined || before === undefined ? undefined : value - before}
      <dd
        class="change"
        class:good={(change ?? 0) * better > 0}
        class:bad={(change ?? 0) * better < 0}
        data-change={id}
      >
        {#if change !== undefined}{change > 0 ? '+' : change < 0 ? '−' : '±'}{Math.abs(change)}{/if}
      </dd>
    {/each}
  </dl>
  {#if failure}
    <p class="bad">{failure}</p>
  {:else if proved}
    <p class="muted">Moving a state starts a draft from the nearest single codes.</p>
  {:else if !cost && !estimate.pending}
    <p class="muted">The table has too many rows for an estimate.</p>
  {:else}
    <p class="muted">{area.title} and depth come from a brief search. Synthesise for a proved result.</p>
  {/if}
</section>

<style>
  section {
    border-bottom: 1px solid var(--border);
  }
  h3 {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto 30px;
    gap: 3px 4px;
    margin: 0;
    white-space: nowrap;
  }
  dd {
    margin: 0;
    text-align: right;
    font-variant-numeric: tabular-nums;
  }
  .value {
    font-weight: 600;
  }
  .value span {
    font-weight: 400;
  }
  .change {
    color: var(--text-muted);
  }
  .good {
    color: var(--good);
  }
  .bad {
    color: var(--bad);
  }
  p {
    margin: 8px 0 0;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
</style>
