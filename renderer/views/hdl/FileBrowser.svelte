<script lang="ts" module>
  /** The kind of file that was last read: whoever works in VHDL stays in it. */
  let ending = $state('.v');
</script>

<script lang="ts">
  import { onMount } from 'svelte';
  import type { OutputFile } from '../../../core/explore/files.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import { call } from '../../host.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import { download } from '../../ui/download.ts';
  import RunBadge from '../report/RunBadge.svelte';
  import CodeViewer from './CodeViewer.svelte';
  import { describeFiles, findState } from './files.ts';
  import Renamings from './Renamings.svelte';

  const { workbench, outputs }: { workbench: Workbench; outputs: readonly OutputFile[] } = $props();

  let viewer = $state<ReturnType<typeof CodeViewer>>();
  const { files, renamings } = $derived(describeFiles(outputs));
  const file = $derived(files.find(({ kind }) => kind.ending === ending) ?? files[0]);
  const selected = $derived(workbench.selectedState);
  const finding = $derived(selected === undefined ? undefined : findState(file, renamings, selected));

  /** Only the RTL names the states. */
  function openRtl(): void {
    const readable = files.filter(({ kind }) => kind.arm);
    const rtl = readable.find(({ kind }) => kind.language === file.kind.language) ?? readable.at(0);
    if (rtl && selected !== undefined) ending = rtl.kind.ending;
  }
  onMount(openRtl);

  function select(state: string | undefined): void {
    workbench.selectedState = state;
    openRtl();
  }

  const reportingFailure = (action: () => Promise<void>) => (): void =>
    void action().catch((error: Error) => workbench.notify(error.message, 'error'));

  async function copy(): Promise<void> {
    if (!navigator.clipboard)
      throw new Error('This browser gives no access to the clipboard; download the file instead.');
    await navigator.clipboard.writeText(file.text);
    workbench.notify(`Copied ${file.name}.`);
  }

  async function exportAll(): Promise<void> {
    const { project, run } = workbench;
    const folder = (await workbench.choosePaths('export-folder')).at(0);
    if (!run || folder === undefined) return;
    const written = await call('run.export', { project: project.project, run: run.id, folder });
    workbench.notify(`Wrote ${counted(written.files, 'file')} to ${folder}.`);
  }
</script>

<div class="hdl">
  <div class="toolbar">
    {#if workbench.run}<RunBadge run={workbench.run} />{/if}
    <select aria-label="Go to a state in the RTL" bind:value={() => selected, select}>
      <option value={undefined}>Go to a state…</option>
      {#each workbench.design?.machine.states ?? [] as { name } (name)}<option value={name}>{name}</option>{/each}
    </select>
    <button onclick={() => viewer?.find()}>Find</button>
    <button onclick={reportingFailure(copy)}>Copy</button>
    <button onclick={() => download(file.name, file.text, 'text/plain')}>Download</button>
    <button onclick={reportingFailure(exportAll)}>Export all…</button>
  </div>
  <aside aria-label="Generated files">
    {#each files as { name, kind } (name)}
      <button class="file" title={name} aria-pressed={name === file.name} onclick={() => (ending = kind.ending)}>
        <span class="mono">{name}</span>
        <span class="muted">{kind.title}</span>
      </button>
    {/each}
    <Renamings {renamings} language={file.kind.language} />
  </aside>
  <CodeViewer bind:this={viewer} {file} {finding} />
</div>

<style>
  .hdl {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) / 230px minmax(0, 1fr);
  }
  .toolbar {
    grid-column: 1 / -1;
  }
  select {
    max-width: 200px;
    margin-left: auto;
  }
  aside {
    overflow: auto;
    border-right: 1px solid var(--border);
  }
  .file {
    display: block;
    width: 100%;
    height: auto;
    padding: 5px 12px;
    border: 0;
    border-radius: 0;
    background: none;
    outline-offset: -2px;
    text-align: left;
  }
  .file:hover,
  .file[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .file[aria-pressed='true'] {
    box-shadow: inset 3px 0 var(--accent);
  }
  .file span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .file .muted {
    font-size: 0.9em;
  }
</style>
