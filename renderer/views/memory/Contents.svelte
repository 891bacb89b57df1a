<script lang="ts" module>
  import type { Radix } from './sheet.ts';

  let radix = $state<Radix>('binary');
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import Card from '../../ui/Card.svelte';
  import VirtualList from '../../ui/VirtualList.svelte';
  import Bitmap from './Bitmap.svelte';
  import { addressText, parseAddress, wordCount, wordText, type Sheet } from './sheet.ts';

  const { sheet, note, actions }: { sheet: Sheet; note?: string; actions?: Snippet } = $props();

  const BIT_WIDTH = 16;
  const DIGIT_WIDTH = 8;
  const LEAST_WIDTH = 56;

  let chosen = $derived.by(() => {
    void sheet;
    return -1;
  });
  const addresses = $derived(Array.from({ length: wordCount(sheet) }, (_, address) => address));
  const widthOf = ({ length }: readonly string[]): string =>
    `${Math.max(LEAST_WIDTH, radix === 'binary' ? length * BIT_WIDTH : Math.ceil(length / 4) * DIGIT_WIDTH)}px`;

  function goTo(field: HTMLInputElement): void {
    const address = parseAddress(sheet, field.value, radix);
    if (address !== undefined) return void (chosen = address);
    field.setCustomValidity(`Give a ${radix} address from 0 to ${addressText(sheet, addresses.length - 1, radix)}.`);
    field.reportValidity();
  }
</script>

{#snippet heading(title: string, names: readonly string[])}
  <div style:width={widthOf(names)}>
    <b>{title}</b>
    {#if radix === 'binary'}
      <div class="names">
        {#each names.toReversed() as name, at (at)}<span title="Bit {names.length - 1 - at}: {name}">
            {name}
          </span>{/each}
      </div>
    {/if}
  </div>
{/snippet}

{#snippet row(address: number)}
  <div class="line">
    <span class="mono muted {radix}" style:width={widthOf(sheet.addressNames)}>
      {addressText(sheet, address, radix)}
    </span>
    {#if sheet.stateAt}{@const state = sheet.stateAt(address)}<span class="state" title={state}>{state}</span>{/if}
    <span class="mono {radix}" style:width={widthOf(sheet.dataNames)}>{wordText(sheet, address, radix)}</span>
    {#if sheet.nextStateAt}
      {@const state = sheet.stateAt?.(address) === '' ? '' : sheet.nextStateAt(address)}
      <span class="state" title={state}>{state}</span>
    {/if}
  </div>
{/snippet}

<Card title="Contents of {sheet.name}" {note}>
  {#snippet controls()}
    <input
      aria-label="Go to an address"
      placeholder="Address"
      oninput={({ currentTarget }) => currentTarget.setCustomValidity('')}
      onkeydown={({ key, currentTarget }) => key === 'Enter' && goTo(currentTarget)}
    />
    <select aria-label="Radix" bind:value={radix}>
      <option value="binary">Binary</option>
      <option value="hex">Hex</option>
    </select>
    {@render actions?.()}
  {/snippet}
  <div class="contents" style:--bit="{BIT_WIDTH}px">
    <div class="scroller">
      <div class="table">
        <div class="line head">
          {@render heading('Address', sheet.addressNames)}
          {#if sheet.stateAt}<b class="state">State</b>{/if}
          {@render heading('Word', sheet.dataNames)}
          {#if sheet.nextStateAt}<b class="state">Next state</b>{/if}
        </div>
        <VirtualList
          items={addresses}
          rowHeight={20}
          label="Words of {sheet.name}"
          {row}
          choice={{ index: chosen, choose: (index) => (chosen = index) }}
        />
      </div>
    </div>
    <Bitmap {sheet} marked={chosen} onpick={(address) => (chosen = address)} />
  </div>
</Card>

<style>
  input {
    width: 92px;
  }
  .contents {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .scroller {
    display: flex;
    flex: 1;
    min-width: 0;
    overflow: auto hidden;
    border-right: 1px solid var(--border);
  }
  .table {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 18px;
    padding: 0 10px;
    white-space: nowrap;
  }
  .line > * {
    flex: none;
  }
  .head {
    align-items: stretch;
    padding-block: 4px;
    border-bottom: 1px solid var(--border);
    background: var(--surface-raised);
    color: var(--text-muted);
  }
  .head > div {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
  }
  b {
    font-weight: 600;
  }
  .names {
    display: flex;
    align-items: flex-end;
  }
  .names span {
    flex: none;
    max-height: 96px;
    overflow: hidden;
    color: var(--text);
    font: 11px / var(--bit) var(--mono);
    text-overflow: ellipsis;
    writing-mode: vertical-rl;
    rotate: 180deg;
  }
  .binary {
    letter-spacing: calc(var(--bit) - 1ch);
    text-indent: calc((var(--bit) - 1ch) / 2);
  }
  .state {
    width: 104px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
