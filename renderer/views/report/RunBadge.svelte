<script lang="ts">
  import type { Run } from '../../../main/service/api.ts';
  import { STALE_NOTE } from './statements.ts';

  const { run }: { run: Run } = $props();
</script>

<span class="muted">Run {run.id} · {run.options.target} · {run.parent ? 'explored' : run.options.goal}</span>
{#if run.stale}<span class="badge warn" title={STALE_NOTE}>Stale</span>{/if}

<style>
  span {
    white-space: nowrap;
  }
</style>
