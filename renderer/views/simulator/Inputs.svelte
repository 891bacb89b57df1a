<script lang="ts">
  import { splitByPort } from '../../../core/formats/condition.ts';
  import { InputError } from '../../../core/formats/diagnostic.ts';
  import { readVectors } from '../../../core/formats/vectors.ts';
  import { withColumn } from '../../../core/logic/cube.ts';
  import { columnNames, type Machine, type Port } from '../../../core/machine/machine.ts';
  import { spellValue } from './lanes.ts';

  const { machine, inputs, onchange }: { machine: Machine; inputs: string; onchange: (inputs: string) => void } =
    $props();

  const MOST_BIT_BUTTONS = 64;
  let refusal = $state<{ port: Port; words: string }>();
  const fields = $derived.by(() => {
    let next = 0;
    return splitByPort(inputs, machine.inputs).map(({ port, bits }) => ({
      port,
      bits,
      first: (next += bits.length) - bits.length,
    }));
  });

  function setBus(port: Port, first: number, field: HTMLInputElement): void {
    try {
      // A value is written as in a vector file.
      const value = field.value.trim().replace(/[\s,=#/]/g, '?');
      const [bits] = readVectors(`value=${value}`, '', { ...machine, inputs: [{ ...port, name: 'value' }] });
      refusal = undefined;
      field.value = spellValue(bits);
      onchange(inputs.slice(0, first) + bits + inputs.slice(first + bits.length));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = { port, words: `"${field.value}" does not fit: ${error.diagnostics[0].mend}.` };
      field.value = spellValue(splitByPort(inputs.slice(first), [port])[0].bits);
    }
  }
</script>

{#snippet bit(name: string, column: number)}
  {@const isHigh = inputs[column] === '1'}
  <button
    class="bit mono"
    class:primary={isHigh}
    aria-label={name}
    aria-pressed={isHigh}
    title={column < 9 ? `${name} (key ${column + 1})` : name}
    onclick={() => onchange(withColumn(inputs, column, isHigh ? '0' : '1'))}
  >
    {inputs[column]}
  </button>
{/snippet}

<div class="ports" role="group" aria-label="Inputs">
  {#each fields as { port, bits, first } (port.name)}
    {#if bits.length === 1}
      <label class="port">
        {@render bit(port.name, first)}<span class="name mono" title={port.name}>{port.name}</span>
      </label>
    {:else}
      <div class="bus">
        <label class="port">
          <span class="name mono" title={port.name}>{port.name}</span>
          <input
            class="mono"
            value={spellValue(bits)}
            title="Bits, or a number such as 12 or 0x0C"
            spellcheck="false"
            onchange={({ currentTarget }) => setBus(port, first, currentTarget)}
          />
        </label>
        {#if refusal?.port === port}<p role="alert">{refusal.words}</p>{/if}
        {#if bits.length <= MOST_BIT_BUTTONS}
          <div class="bits">
            {#each columnNames([port]) as name, i (i)}{@render bit(name, first + i)}{/each}
          </div>
        {/if}
      </div>
    {/if}
  {:else}
    <span class="bus muted">The machine has no inputs.</span>
  {/each}
</div>

<style>
  .ports {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px 8px;
  }
  .port {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .bus {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  input {
    flex: 1;
    width: 100px;
    min-width: 100px;
  }
  .bits {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }
  .bit {
    flex: none;
    justify-content: center;
    width: 22px;
    height: 22px;
    min-height: 0;
    padding: 0;
  }
  p {
    margin: 0;
    color: var(--bad);
    font-size: 12px;
  }
</style>
