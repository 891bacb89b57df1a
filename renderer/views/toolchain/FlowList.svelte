<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { FlowRun } from '../../../main/service/api.ts';
  import { STALE_HELP } from '../../shell/wording.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { isUnfinished, VERSION_TITLES } from './comparison.ts';
  import type { Flows } from './flows.svelte.ts';
  import { describeFigures, describeRun } from './wording.ts';

  const { flows, workbench }: { flows: Flows; workbench: Workbench } = $props();

  function choose({ id, parent }: FlowRun): void {
    workbench.showRun(parent);
    flows.chosen = id;
  }
</script>

<div class="side-heading"><h2>Toolchain runs ({flows.runs.length})</h2></div>
<VirtualList items={flows.runs} rowHeight={42} label="Toolchain runs">
  {#snippet row(run)}
    {@const unfinished = isUnfinished(run)}
    <button
      class="list-row"
      aria-current={run.id === flows.shown?.id}
      title={describeRun(run)}
      onclick={() => choose(run)}
    >
      <span class="fill">
        {VERSION_TITLES[run.options.version]}{run.result ? `: ${describeFigures(run.result.figures, 2)}` : ''}<br />
        {#if run.status !== 'done'}<span class="badge" class:bad={run.failure}>{run.status}</span>{/if}
        {#if run.result?.timingFault}<span class="badge bad">fails timing</span>{/if}
        {#if run.stale}<span class="badge warn" title={STALE_HELP}>stale</span>{/if}
        <small class="muted">of #{run.parent} · {run.options.toolchain ?? 'reports'}</small>
      </span>
    </button>
    <button
      class="quiet muted"
      aria-label="{unfinished ? 'Stop' : 'Remove'} toolchain run {run.id}"
      title="{unfinished ? 'Stop' : 'Remove'} this run"
      onclick={() => (unfinished ? flows.cancel([run]) : flows.remove(run.id))}
    >
      <X size={13} />
    </button>
  {/snippet}
</VirtualList>
