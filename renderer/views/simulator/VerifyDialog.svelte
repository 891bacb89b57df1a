<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { Machine } from '../../../core/machine/machine.ts';
  import type { Trace } from '../../state/workbench.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { messageOf, startTasks } from './tasks.ts';

  interface Props {
    machine: Machine;
    registerOutputs: boolean;
    onfail: (trace: Trace, notes: readonly string[]) => void;
    onclose: () => void;
  }
  const { machine, registerOutputs, onfail, onclose }: Props = $props();

  const { tasks, stop } = startTasks();
  onDestroy(stop);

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
  <form {onsubmit} onchange={() => (outcome = undefined)}>
    <p class="muted">Proves that a circuit meets this machine, or opens a shortest input sequence on which it fails.</p>
    <label for="verify-file">Circuit</label>
    <input id="verify-file" type="file" accept=".blif" bind:files disabled={isBusy} />
    <label for="verify-latency">Outputs</label>
    <select id="verify-latency" bind:value={latency} disabled={isBusy}>
      <option value={0}>In the same cycle</option>
      <option value={1}>Registered: one cycle later</option>
    </select>
    <label for="verify-reset">Reset pin</label>
    <select id="verify-reset" bind:value={level} disabled={isBusy}>
      <option value="named">Active high, unless its name ends in n</option>
      <option value="high">Active high</option>
      <option value="low">Active low</option>
    </select>
    {#if outcome}
      <p class={outcome.isProved ? 'good' : 'bad'} role="alert">{outcome.words}</p>
      {#each outcome.notes as note, i (i)}<p class="muted">Note: {note}.</p>{/each}
    {/if}
    <footer>
      <button type="button" onclick={onclose}>{isBusy ? 'Cancel' : 'Close'}</button>
      <button class="primary" disabled={isBusy || !files?.length}>{isBusy ? 'Proving…' : 'Verify'}</button>
    </footer>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 8px 12px;
    min-width: 400px;
    max-width: 520px;
  }
  p,
  footer {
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
  footer {
    display: flex;
    justify-content: end;
    gap: 8px;
    margin-top: 4px;
  }
</style>
