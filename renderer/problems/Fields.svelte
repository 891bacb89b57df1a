<script lang="ts">
  import type { Values } from '../../main/service/api-problems.ts';
  import type { FormField } from '../../main/service/api.ts';

  interface Props {
    fields: readonly FormField[];
    values: Values;
    onchange: (values: Values) => void;
  }
  /** Where a title alone leaves the unit or the object open. */
  const ADDED: Readonly<Record<string, string>> = {
    timeLimit: '(s)',
    routeLimit: '(s)',
    compileSeconds: '(s)',
    configureMs: '(ms)',
    latencyMs: '(ms)',
    clockMhz: '(MHz)',
    baud: '(bit/s)',
    check: 'the proof',
    count: 'the models',
  };

  const { fields, values, onchange }: Props = $props();

  const set = ({ id }: FormField, value: Values[string]): void => onchange({ ...values, [id]: value });

  function setNumber(field: FormField, input: HTMLInputElement): void {
    if (input.reportValidity()) set(field, input.valueAsNumber);
    else input.value = String(values[field.id] ?? field.default);
  }
</script>

{#each fields as field (field.id)}
  {@const value = values[field.id] ?? field.default}
  <label title={field.help}>
    <span>{[field.title, ADDED[field.id]].join(' ').trim()}</span>
    {#if field.kind === 'choice'}
      <select {value} onchange={({ currentTarget }) => set(field, currentTarget.value)}>
        {#each field.choices as { id, title, help } (id)}<option value={id} title={help}>{title}</option>{/each}
      </select>
    {:else if field.kind === 'flag'}
      <input
        type="checkbox"
        checked={value === true}
        onchange={({ currentTarget }) => set(field, currentTarget.checked)}
      />
    {:else if field.kind === 'text'}
      <input
        type="text"
        {value}
        placeholder="default"
        onchange={({ currentTarget }) => set(field, currentTarget.value)}
      />
    {:else}
      <input
        type="number"
        required
        min={field.min}
        max={field.max}
        step={field.kind === 'number' ? 'any' : 1}
        {value}
        onchange={({ currentTarget }) => setNumber(field, currentTarget)}
      />
    {/if}
  </label>
{/each}

<style>
  label {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 2px 6px;
    min-height: 27px;
    padding: 2px 10px;
  }
  select {
    width: 100%;
    font-size: 12px;
  }
  input:not([type='checkbox']) {
    width: 92px;
    font-size: 12px;
  }
</style>
