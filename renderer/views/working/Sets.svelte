<script lang="ts">
  import type { StateSet } from '../../../core/working.ts';

  const { sets, selectedState }: { sets: readonly StateSet[]; selectedState?: string } = $props();

  const opposed = $derived(sets.some(({ against }) => against));
</script>

{#snippet side(states: readonly string[])}
  <td>
    {#each states as state, at (at)}{at > 0 ? ', ' : ''}{#if state === selectedState}<mark>
          {state}
        </mark>{:else}{state}{/if}{/each}
  </td>
{/snippet}

<div>
  <table>
    <thead>
      <tr>
        <th scope="col">Set</th>
        <th scope="col">States</th>
        {#if opposed}<th scope="col">Against</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each sets as { label, states, against = [] }, at (at)}
        <tr>
          <td class="label">{label}</td>
          {@render side(states)}
          {#if opposed}{@render side(against)}{/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow: auto;
  }
  table {
    width: 100%;
  }
  td {
    vertical-align: top;
    white-space: normal;
  }
  .label {
    width: 1%;
    font-weight: 600;
    white-space: nowrap;
  }
  mark {
    background: var(--accent-soft);
    color: inherit;
    font-weight: 700;
  }
</style>
