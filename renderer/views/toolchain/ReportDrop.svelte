<script lang="ts">
  import type { Version } from '../../../main/service/api.ts';
  import type { Flows } from './flows.svelte.ts';

  const { flows, run }: { flows: Flows; run: number } = $props();

  let chosen = $state<Version>('optimised');
  const version = $derived(flows.hasTextbook ? chosen : 'optimised');
  let picker: HTMLInputElement;

  function ondrop(event: DragEvent): void {
    event.preventDefault();
    void flows.readReports(run, version, [...(event.dataTransfer?.files ?? [])]);
  }

  async function onchange(): Promise<void> {
    await flows.readReports(run, version, [...(picker.files ?? [])]);
    picker.value = '';
  }
</script>

<section aria-label="Reports from elsewhere" data-takes-files {ondrop}>
  <span class="muted">Ran it elsewhere? Drop its reports here.</span>
  <select
    aria-label="What the reports are of"
    value={version}
    onchange={({ currentTarget }) => (chosen = currentTarget.value as Version)}
  >
    <option value="optimised">Of ours</option>
    {#if flows.hasTextbook}<option value="textbook">Of the textbook's</option>{/if}
  </select>
  <button onclick={() => picker.click()}>Choose…</button>
  <input bind:this={picker} type="file" multiple hidden {onchange} />
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 6px;
    margin: 0 10px 6px;
    padding: 8px;
    border: 1px dashed var(--text-muted);
    border-radius: var(--radius);
    font-size: 12px;
  }
  span {
    grid-column: 1 / -1;
  }
</style>
