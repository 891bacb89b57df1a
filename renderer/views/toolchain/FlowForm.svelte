<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { isUnfinished } from './comparison.ts';
  import type { Flows } from './flows.svelte.ts';

  const { flows, run }: { flows: Flows; run: number } = $props();

  const UNITS: Record<string, string | undefined> = { clockMhz: ', MHz', routeLimit: ', s' };

  const values: Record<string, unknown> = $derived({ ...flows.settings, toolchain: flows.toolchain?.id });
  const usual: Record<string, string | undefined> = $derived({
    part: flows.toolchain?.defaultPart,
    package: flows.settings.part ? '' : flows.toolchain?.defaultPackage,
  });
  const missing = $derived(flows.toolchain?.programs.filter(({ path }) => !path).map(({ name }) => name) ?? []);
  const unfinished = $derived(flows.runs.filter(isUnfinished));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void flows.start(run);
  }
</script>

<form {onsubmit} aria-label="Flow">
  {#each flows.tools?.options ?? [] as spec (spec.id)}
    {@const id = `flow-${spec.id}`}
    <label for={id} class:wide={spec.kind === 'choice'} title={spec.help}>
      {spec.title}{UNITS[spec.id] ?? ''}
    </label>
    {#if spec.kind === 'choice'}
      <select
        {id}
        class="wide"
        value={values[spec.id]}
        onchange={({ currentTarget }) => flows.set(spec.id, currentTarget.value)}
      >
        {#each spec.id === 'toolchain' ? flows.toolchains : spec.choices as choice (choice.id)}
          <option value={choice.id} title={choice.help}>{choice.title}</option>
        {/each}
      </select>
    {:else if spec.kind === 'text'}
      <input
        {id}
        spellcheck="false"
        placeholder={usual[spec.id]}
        value={values[spec.id]}
        onchange={({ currentTarget }) => flows.set(spec.id, currentTarget.value.trim())}
      />
    {:else if spec.kind === 'flag'}
      <input
        {id}
        type="checkbox"
        checked={values[spec.id] === true}
        onchange={({ currentTarget }) => flows.set(spec.id, currentTarget.checked)}
      />
    {:else}
      <input
        {id}
        type="number"
        required
        min={spec.min}
        max={spec.max}
        step={spec.kind === 'integer' ? 1 : 'any'}
        value={values[spec.id]}
        onchange={({ currentTarget: input }) => input.reportValidity() && flows.set(spec.id, input.valueAsNumber)}
      />
    {/if}
  {/each}
  <span>Constraint file</span>
  <div>
    <button
      type="button"
      class="fill"
      aria-label="Constraint file"
      title={flows.constraints || 'Without a constraint file, the design is measured out of context'}
      onclick={() => flows.chooseConstraints()}
    >
      {flows.constraints.split(/[/\\]/).at(-1) || `Choose ${flows.toolchain?.pinsEnding}…`}
    </button>
    {#if flows.constraints}
      <button type="button" class="quiet" aria-label="Use no constraint file" onclick={() => flows.dropConstraints()}>
        <X size={13} />
      </button>
    {/if}
  </div>
  {#if flows.hasTextbook}<label class="wide">
      <input type="checkbox" bind:checked={flows.withTextbook} /> Compare with the textbook version
    </label>{/if}
  {#if missing.length > 0}<small class="wide warning">
      Not found: {missing.join(', ')}. See Tools, or export.
    </small>{/if}
  {#if !flows.toolchain?.runForReal}
    <small class="wide muted">This toolchain has been tested only against stand-ins, never with the real tools.</small>
  {/if}
  <div class="wide">
    {#if unfinished.length > 0}
      <button type="button" class="fill" onclick={() => flows.cancel(unfinished)}>Cancel</button>
    {:else}
      <button class="primary fill">Place and route</button>
    {/if}
    <button type="button" title="Write a ready project, to run elsewhere" onclick={() => flows.export(run)}>
      Export…
    </button>
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 5px 8px;
    padding: 10px;
  }
  div {
    display: flex;
    gap: 6px;
  }
  select {
    text-overflow: ellipsis;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .warning {
    color: var(--warn);
  }
</style>
