<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { OptionSpec } from '../../../core/method.ts';
  import { call } from '../../host.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Dialog from '../../ui/Dialog.svelte';

  interface Props {
    workbench: Workbench;
    taken: readonly string[];
    onsized: (name: string, splitTransitions: boolean) => void;
    onclose: () => void;
  }
  const { workbench, taken, onsized, onclose }: Props = $props();

  const machines = $derived(workbench.project.machines.filter(({ libraryOf }) => !libraryOf));
  let chosen = $state(untrack(() => machines.map(({ id }) => id)));
  let specs = $state.raw<readonly OptionSpec[]>([]);
  let values = $state<Record<string, string | number | boolean>>({});
  let failure = $state<string>();
  let busy = $state(false);

  async function attempt(work: () => Promise<void>): Promise<void> {
    [busy, failure] = [true, undefined];
    await work().catch((error: unknown) => (failure = messageOf(error)));
    busy = false;
  }

  async function loadOptions(): Promise<void> {
    specs = await call('template.options', {});
    const defaults = Object.fromEntries(specs.map((spec) => [spec.id, spec.default]));
    let name = String(defaults.name);
    for (let number = 2; taken.includes(name); number++) name = `${defaults.name}${number}`;
    values = { ...defaults, name, target: workbench.options.target };
  }
  onMount(() => void attempt(loadOptions));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const request = { project: workbench.project.project, machines: chosen, options: values };
    void attempt(async () => onsized((await call('template.size', request)).name, values.splitTransitions === true));
  }
</script>

<Dialog title="New template" {onclose}>
  <form {onsubmit}>
    <div class="parts">
      <fieldset class="machines">
        <legend>Size it for</legend>
        <label class="muted">
          <input
            type="checkbox"
            checked={chosen.length === machines.length}
            onchange={({ currentTarget }) => (chosen = currentTarget.checked ? machines.map(({ id }) => id) : [])}
          />
          All machines
        </label>
        {#each machines as { id, name } (id)}
          <label title={name}>
            <input type="checkbox" value={id} bind:group={chosen} /><span class="fill">{name}</span>
          </label>
        {/each}
      </fieldset>
      <fieldset class="options">
        <legend>Options</legend>
        {#each specs as spec (spec.id)}
          {@const id = `template-${spec.id}`}
          <div title={spec.help}>
            <label for={id}>{spec.title}</label>
            {#if spec.kind === 'choice'}
              <select {id} bind:value={values[spec.id]}>
                {#each spec.choices as one (one.id)}<option value={one.id} title={one.help}>{one.title}</option>{/each}
              </select>
            {:else if spec.kind === 'integer'}
              <input {id} type="number" required min={spec.min} max={spec.max} bind:value={values[spec.id]} />
            {:else if spec.kind === 'text'}
              <input {id} type="text" required bind:value={values[spec.id]} />
            {:else}
              <input
                {id}
                type="checkbox"
                bind:checked={() => values[spec.id] === true, (on) => (values[spec.id] = on)}
              />
            {/if}
          </div>
        {/each}
      </fieldset>
    </div>
    <p class="muted">
      Inputs, outputs and states are the least to provide, block RAMs and latency the most. Headroom is in per cent.
    </p>
    {#if failure}<p role="alert">{failure}</p>{/if}
    <div class="dialog-buttons">
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary" disabled={busy || chosen.length === 0}>{busy ? 'Working…' : 'Size the template'}</button>
    </div>
  </form>
</Dialog>

<style>
  form {
    width: 800px;
    max-width: 100%;
  }
  .parts {
    display: grid;
    grid-template-columns: 190px minmax(0, 1fr);
    gap: 10px;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  legend {
    font-weight: 600;
  }
  .machines {
    max-height: 300px;
    overflow: auto;
  }
  .machines label,
  .options div {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .options {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px 20px;
  }
  .options div {
    justify-content: space-between;
    min-height: 26px;
  }
  select,
  .options input:not([type='checkbox']) {
    width: 170px;
  }
  p {
    margin: 8px 0 0;
  }
  [role='alert'] {
    color: var(--bad);
    white-space: pre-line;
  }
</style>
