<!-- An architecture: its block diagram, its tables, and its RTL and benches to download. -->
<script lang="ts">
  import type { OutputFile } from '../../core/explore/files.ts';
  import type { WorkingPart } from '../../core/working.ts';
  import type { Values } from '../../main/service/api-problems.ts';
  import { call } from '../host.ts';
  import type { Application } from '../state/application.svelte.ts';
  import Card from '../ui/Card.svelte';
  import { download } from '../ui/download.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import PartBody from '../views/working/PartBody.svelte';
  import { valuesFor } from './choices.ts';
  import type { OpenProblem } from './open-problem.svelte.ts';

  const FILES = [
    { title: 'Verilog', ending: '.v' },
    { title: 'VHDL', ending: '.vhd' },
    { title: 'Verilog bench', ending: '_tb.v' },
    { title: 'VHDL bench', ending: '_tb.vhd' },
  ];

  interface Props {
    app: Application;
    open: OpenProblem;
    architecture: string;
    settings: Values;
    working?: readonly WorkingPart[];
  }
  const { app, open, architecture, settings, working = [] }: Props = $props();

  let isBuilding = $state(false);
  let built: { key: string; files: OutputFile[] } | undefined;
  let wanted = $state<string>();
  const info = $derived(open.methods.architectures.find(({ id }) => id === architecture));
  const part = $derived(working.find(({ title }) => title === wanted) ?? working.at(0));

  async function save(ending: string): Promise<void> {
    await app.problems.requireSaved();
    const { address, source } = open.document;
    const request = { ...address, architecture, settings: valuesFor(info?.options ?? [], settings) };
    const key = JSON.stringify([request, source.digest, source.name]);
    if (built?.key !== key) built = { key, files: await call('problem.hardware', request) };
    const file = built.files.find(({ name }) => name.endsWith(`.${request.architecture}${ending}`));
    if (!file) throw new Error('There is no bench, as the model gave no reply within its limits.');
    download(file.name, file.text, 'text/plain');
  }

  async function onclick(ending: string): Promise<void> {
    isBuilding = true;
    await app.notices.attempt(() => save(ending));
    isBuilding = false;
  }
</script>

<div class="hardware">
  <Card
    title={info?.title ?? architecture}
    note={info && `${info.id}: ${info.help.replace(/\.$/, '')}. After ${info.source}.`}
  >
    {#snippet controls()}
      <span class="muted">{isBuilding ? 'Building…' : 'Download'}</span>
      {#each FILES as { title, ending } (ending)}
        <button aria-label="Download the {title}" disabled={isBuilding} onclick={() => onclick(ending)}>{title}</button>
      {/each}
    {/snippet}
    {#if working.length > 1}
      <div class="toolbar">
        {#each working as one, at (at)}
          <button aria-pressed={one === part} onclick={() => (wanted = one.title)}>{one.title}</button>
        {/each}
      </div>
    {/if}
    <div class="part">
      {#if part}{#key part}<PartBody {part} />{/key}
      {:else}<EmptyState title="No block diagram">It comes with a run of the model.</EmptyState>{/if}
    </div>
  </Card>
</div>

<style>
  .hardware {
    display: grid;
    flex: 1 0 560px;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
  .part {
    position: relative;
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 0;
  }
</style>
