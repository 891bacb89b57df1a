<script lang="ts">
  import { untrack } from 'svelte';
  import type { Machine } from '../../../core/machine/machine.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Trace } from '../../state/workbench.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { startTasks } from './tasks.ts';

  interface Props {
    machine: Machine;
    registerOutputs: boolean;
    onfail: (trace: Trace, notes: readonly string[]) => void;
    onclose: () => void;
  }
  const { machine, registerOutputs, onfail, onclose }: Props = $props();

  const tasks = startTasks();

  let files = $state<FileList>();
  let latency = $state<0 | 1>(untrack(() => (registerOutputs ? 1 : 0)));
  let level = $state<'named' | 'high' | 'low'>('named');
  let isBusy = $state(false);
  let outcome = $state<{ isProved: boolean; words: string; notes: readonly string[] }>();

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const file = files?.[0];
    if (!file) return;
    [isBusy, outcome] = [true, undefined];
    try {
      const options = { latency, resetLevel: level === 'named' ? undefined : level };
      const verdict = await tasks.verifyBlif(machine, new Uint8Array(await file.arrayBuffer()), file.name, options);
      const { notes } = verdict;
      if (verdict.proven)
        outcome = {
          isProved: true,
          words: `Proved: ${file.name} meets the machine on every specified input sequence.`,
          notes,
        };
      else
        onfail(
          { title: file.name, inputs: verdict.inputs, fault: { output: verdict.output, wanted: verdict.wanted } },
          notes,
        );
    } catch (error) {
      outcome = { isProved: false, words: messageOf(error), notes: [] };
    }
    isBusy = false;
  }
</script>

<Dialog title="Verify a BLIF circuit" {onclose}>
  <form class="dialog-form" {onsubmit} onchange={() => (outcome = undefined)}>
    <p class="muted">Proves that a circuit meets this machine, or opens a shortest input sequence on which it fails.</p>
    <label for="verify-file">Circuit</label>
    <input id="verify-file" type="file" accept=".blif" bind:files disabled={isBusy} />
    <label for="verify-latency">Latency</label>
    <select id="verify-latency" bind:value={latency} disabled={isBusy}>
      <option value={0}>0: outputs in the same cycle</option>
      <option value={1}>1: registered outputs</option>
    </select>
    <label for="verify-reset">Reset level</label>
    <select id="verify-reset" bind:value={level} disabled={isBusy}>
      <option value="named">Active high, unless the pin's name ends in n</option>
      <option value="high">Active high</option>
      <option value="low">Active low</option>
    </select>
    {#if outcome}
      <p class={outcome.isProved ? 'good' : 'bad'} role="alert">{outcome.words}</p>
      {#each outcome.notes as note, i (i)}<p class="muted">Note: {note}.</p>{/each}
    {/if}
    <div class="dialog-buttons">
      <button type="button" onclick={onclose}>{isBusy ? 'Cancel' : 'Close'}</button>
      <button class="primary" disabled={isBusy || !files?.length}>{isBusy ? 'Proving…' : 'Verify'}</button>
    </div>
  </form>
</Dialog>

<style>
  p {
    grid-column: 1 / -1;
    margin: 0;
    overflow-wrap: anywhere;
  }
  .good {
    color: var(--good);
  }
  .bad {
    color: var(--bad);
    white-space: pre-wrap;
  }
</style>
