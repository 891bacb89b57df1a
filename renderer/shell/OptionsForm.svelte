<script lang="ts">
  import type { SynthOptions } from '../../core/explore/options.ts';
  import { OptionError, resolveOptions, type Method, type OptionSpec } from '../../core/method.ts';
  import type { OpenMachine } from '../state/open-machine.svelte.ts';
  import { shownOptions, structureGroups } from './option-rules.ts';

  /** A choice with a longer title goes below its label, where it has the whole width. */
  const MOST_LETTERS_BESIDE = 18;

  const { open }: { open: OpenMachine } = $props();

  const valueOf = ({ id }: OptionSpec): unknown => open.options[id as keyof SynthOptions];
  const { first, further } = $derived(shownOptions(open));
  const changed = $derived(further.filter((spec) => valueOf(spec) !== spec.default).length);

  const isWide = (spec: OptionSpec): boolean =>
    spec.kind === 'text' ||
    (spec.kind === 'choice' && spec.choices.some(({ title }) => title.length > MOST_LETTERS_BESIDE));

  function set({ id }: OptionSpec, value: unknown): void {
    open.document.configure({ options: { ...open.source.settings.options, [id]: value } });
  }

  function setNumber(spec: OptionSpec, input: HTMLInputElement): void {
    if (input.checkValidity()) return set(spec, input.valueAsNumber);
    open.notify(`${spec.title} must be a whole number from ${input.min} to ${input.max}.`, 'error');
    input.value = String(valueOf(spec));
  }

  /** A faulty text stays in its field, to be mended. */
  function setText(spec: OptionSpec, text: string): void {
    try {
      resolveOptions([spec], { [spec.id]: text });
      set(spec, text);
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      open.notify(`Not applied: ${error.message}.`, 'error');
    }
  }
</script>

{#snippet choices(rows: readonly Method[])}
  {#each rows as choice (choice.id)}<option value={choice.id} title={choice.help}>{choice.title}</option>{/each}
{/snippet}

{#snippet field(spec: OptionSpec)}
  {@const id = `option-${spec.id}`}
  <div class="field" class:wide={isWide(spec)} title={spec.help}>
    <label for={id}>{spec.title}</label>
    {#if spec.kind === 'choice'}
      <select
        {id}
        title={spec.choices.find((choice) => choice.id === valueOf(spec))?.title}
        value={valueOf(spec)}
        onchange={(event) => set(spec, event.currentTarget.value)}
      >
        {#if spec.id === 'structure'}
          {#each structureGroups(open) as { title, rows } (title)}
            {#if title}<optgroup label={title}>{@render choices(rows)}</optgroup>{:else}{@render choices(rows)}{/if}
          {/each}
        {:else}
          {@render choices(spec.choices)}
        {/if}
      </select>
    {:else if spec.kind === 'integer'}
      <input
        {id}
        type="number"
        required
        min={spec.min}
        max={spec.max}
        value={valueOf(spec)}
        onchange={(event) => setNumber(spec, event.currentTarget)}
      />
    {:else if spec.kind === 'text'}
      <input {id} type="text" value={valueOf(spec)} onchange={(event) => setText(spec, event.currentTarget.value)} />
    {:else}
      <input
        {id}
        type="checkbox"
        checked={valueOf(spec) === true}
        onchange={(event) => set(spec, event.currentTarget.checked)}
      />
    {/if}
  </div>
{/snippet}

{#each first as spec (spec.id)}{@render field(spec)}{/each}
<details>
  <summary class="muted">
    More options {#if changed > 0}<span class="badge">{changed} changed</span>{/if}
  </summary>
  {#each further as spec (spec.id)}{@render field(spec)}{/each}
</details>

<style>
  .field {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 6px;
    padding: 2px 10px;
  }
  select,
  [type='number'] {
    flex: none;
    width: 156px;
    font-size: 12px;
    text-overflow: ellipsis;
  }
  details select,
  details [type='number'] {
    width: 112px;
  }
  .wide {
    flex-wrap: wrap;
    row-gap: 2px;
  }
  .wide select,
  .wide input {
    width: 100%;
  }
  summary {
    padding: 4px 10px 8px;
    cursor: pointer;
  }
</style>
