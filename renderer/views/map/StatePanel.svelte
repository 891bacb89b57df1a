<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import { codeDistance } from '../../../core/encoding/faces.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import type { ShownCodes } from './shown-codes.svelte.ts';
  import { shortCode } from './tiles.ts';

  const { shown, successors }: { shown: ShownCodes; successors: readonly number[] } = $props();

  const MOST_LISTED = 8;
  const state = $derived(shown.selected);
  const cubes = $derived(state === undefined ? [] : shown.codes[state]);
  const sharers = $derived(
    [...shown.codes.keys()].filter(
      (other) => other !== state && shown.codes[other].some((cube) => cubes.includes(cube)),
    ),
  );

  function distanceTo(other: number): string {
    if (other === state) return 'itself';
    if (shown.codes[other].length === 0) return 'no code';
    return `${counted(codeDistance(cubes, shown.codes[other]), 'bit')} away`;
  }

  function onsubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    if (state !== undefined) shown.move(state, String(new FormData(event.currentTarget).get('code')));
  }
</script>

<section aria-label="Selected state">
  <select
    aria-label="State"
    value={state ?? -1}
    onchange={({ currentTarget: { selectedIndex } }) => shown.select(selectedIndex > 0 ? selectedIndex - 1 : undefined)}
  >
    <option value={-1}>Choose a state…</option>
    {#each shown.machine.states as { name }, index (index)}<option value={index}>{name}</option>{/each}
  </select>
  {#if state === undefined}
    <p class="muted">Select a state to see its successors. Drag it to another cell to change its code.</p>
    <p class="muted">Arrow keys walk the map, Shift with an arrow moves the state, and P pins it.</p>
  {:else if cubes.length === 0}
    <p class="muted">
      {shown.reachable.includes(state)
        ? 'This state has no code in the shown run.'
        : 'The reset state never leads here, so this state needs no code.'}
    </p>
  {:else}
    {#if cubes.length > 1 || cubes[0].includes('-')}
      <h3>{shown.stored ? 'Fuzzy code' : 'Codes (a dash is either value)'}</h3>
      {#each cubes.slice(0, MOST_LISTED) as cube, index (index)}<div class="mono code">{shortCode(cube)}</div>{/each}
      {#if cubes.length > MOST_LISTED}<div class="muted">and {cubes.length - MOST_LISTED} more</div>{/if}
    {/if}
    {#if shown.stored}<p class="muted">Stored as <span class="mono">{shown.stored[state][0]}</span>.</p>{/if}
    {#if sharers.length > 0}
      <p class="muted">Shares a code with {sharers.map((other) => shown.nameOf(other)).join(', ')}.</p>
    {/if}
    <form {onsubmit}>
      {#key cubes}
        <input
          name="code"
          class="mono"
          aria-label="Code"
          title="{shown.width} binary digits"
          autocomplete="off"
          required
          pattern={`[01]{${shown.width}}`}
          value={(shown.stored?.[state] ?? cubes)[0].replaceAll('-', '0')}
        />
      {/key}
      <button>Move</button>
      <button
        type="button"
        aria-label="Pin"
        title="Keep this code when the rest is arranged (P)"
        aria-pressed={shown.pinned.has(shown.nameOf(state))}
        onclick={() => shown.togglePin(state)}
      >
        <Pin size={14} />
      </button>
    </form>
    <h3>Successors</h3>
    {#each successors as successor (successor)}
      <button class="successor" onclick={() => shown.select(successor)}>
        <span class="name">{shown.nameOf(successor)}</span>
        <span class="muted">{distanceTo(successor)}</span>
      </button>
    {:else}
      <p class="muted">No row gives it a next state.</p>
    {/each}
  {/if}
</section>

<style>
  select {
    width: 100%;
  }
  p {
    margin: 8px 0 0;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  section > h3:is(h3) {
    margin: 12px 0 4px;
  }
  .code {
    overflow-wrap: anywhere;
  }
  form {
    display: flex;
    gap: 4px;
    margin-top: 8px;
  }
  input {
    flex: 1;
    min-width: 0;
  }
  [aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  .successor {
    display: flex;
    justify-content: space-between;
    gap: 8px;
    width: 100%;
    height: 22px;
    min-height: 0;
    padding: 0 4px;
    border: 0;
    background: none;
    box-shadow: none;
    white-space: nowrap;
  }
  .successor:hover {
    background: var(--accent-soft);
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
