<script lang="ts">
  import { counted } from '../../core/formats/findings.ts';
  import { isActive, type Application } from '../state/application.svelte.ts';
  import type { OpenMachine } from '../state/open-machine.svelte.ts';
  import { areaMeasure } from '../ui/area.ts';
  import { describeModel } from '../views/scheme/wording.ts';
  import JobQueue from './JobQueue.svelte';
  import OptionsForm from './OptionsForm.svelte';
  import RunList from './RunList.svelte';
  import { STALE_HELP } from './wording.ts';

  const { app, open }: { app: Application; open: OpenMachine } = $props();

  const result = $derived(open.run?.result);
  const area = $derived(areaMeasure(open.run ? [open.run.options.target] : []));
</script>

<aside aria-label="Synthesis">
  <section aria-label="Result">
    <div class="side-heading">
      <h2>Result</h2>
      {#if open.run?.stale}<span class="badge warn" title={STALE_HELP}>stale</span>
      {:else if result}<span class="badge good">✓ Proved</span>{/if}
    </div>
    {#if result}
      <dl>
        <div>
          <dt>{area.title}</dt>
          <dd>{result[area.id]}</dd>
        </div>
        <div>
          <dt>Registers</dt>
          <dd>{result.ffs}</dd>
        </div>
        <div>
          <dt>Depth</dt>
          <dd>{result.depth}</dd>
        </div>
        {#if result.brams || result.latency}
          <div>
            <dt>Block RAMs</dt>
            <dd>{result.brams}</dd>
          </div>
          <div>
            <dt>Latency</dt>
            <dd>{result.latency ?? 0}</dd>
          </div>
        {/if}
      </dl>
      <p class="muted">
        {#if result.scheme}<small>{describeModel(result.scheme)}</small><br />{/if}
        {#if result.scheme?.cyclesPerOperation}
          <small>{result.scheme.cyclesPerOperation.toFixed(2)} cycles/operation</small><br />
        {/if}
        {#if result.baselines}
          <small>
            Binary: {counted(result.baselines.binary[area.id], area.noun)} · one-hot: {result.baselines.oneHot[area.id]}
          </small>
        {/if}
      </p>
    {:else if open.kind === 'library'}
      <p class="muted">A library is built as part of the schemes that import it.</p>
    {:else if open.runs.some(isActive)}
      <p class="muted">The circuit appears here once it has been found and proved.</p>
    {:else}
      <p class="muted">Press Synthesise to search for a circuit and prove it.</p>
    {/if}
  </section>
  {#if app.jobs.length > 0}<section><JobQueue {app} project={open.project.project} /></section>{/if}
  <section aria-label="Options">
    <div class="side-heading"><h2>Options</h2></div>
    <OptionsForm {open} />
  </section>
  <section class="runs">
    <div class="side-heading"><h2>Runs ({open.runs.length})</h2></div>
    <RunList {app} {open} />
  </section>
</aside>

<style>
  aside {
    display: flex;
    flex: 0 0 244px;
    flex-direction: column;
    min-width: 0;
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  section + section {
    border-top: 1px solid var(--border);
  }
  .runs {
    display: flex;
    flex: 1 0 160px;
    flex-direction: column;
    min-height: 0;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    margin: 0 10px 4px;
  }
  dt {
    color: var(--text-muted);
    font-size: 11px;
  }
  dd {
    margin: 0;
    font-size: 22px;
    font-weight: 600;
  }
  p {
    margin: 0 10px 10px;
  }
</style>
