<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { SET_FAMILIES } from '../../../core/encoding/adjacency.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import type { Machine } from '../../../core/machine/machine.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import CodesFrame from '../map/CodesFrame.svelte';
  import { ShownCodes } from '../map/shown-codes.svelte.ts';
  import Drawing from './Drawing.svelte';
  import EdgeList from './EdgeList.svelte';
  import { WORKING_FAMILIES, workingSets } from './families.ts';
  import HubIcon from './HubIcon.svelte';
  import { MOST_LETTERS } from './layout.ts';

  const { workbench, machine }: { workbench: Workbench; machine: Machine } = $props();

  const VERDICTS = [
    { title: 'All', satisfied: undefined },
    { title: 'Satisfied', satisfied: true },
    { title: 'Unsatisfied', satisfied: false },
  ];
  const [LETTER_WIDTH, CAPITAL_WIDTH] = [6.8, 8.2];
  const widthOf = (name: string): number =>
    [...name]
      .slice(0, MOST_LETTERS)
      .reduce((sum, letter) => sum + (/\p{Lu}/u.test(letter) ? CAPITAL_WIDTH : LETTER_WIDTH), 0);

  const working = $derived(workbench.design?.working);
  const worked = $derived(workingSets(machine, working));
  const families = $derived([
    ...SET_FAMILIES,
    ...WORKING_FAMILIES.filter(({ id }) => worked.some(({ family }) => family === id)),
  ]);
  const shown = untrack(
    () =>
      new ShownCodes(
        workbench,
        () => machine,
        () => worked,
      ),
  );
  const hiddenFamilies = new SvelteSet<string>();
  let verdict = $state(0);
  let search = $state('');
  let chosen = $state<number>();
  let hovered = $state<number>();

  const toLayOut = $derived(shown.sets && { sets: shown.sets, states: shown.reachable, machine: shown.machine });
  const layout = new Background(
    () => toLayOut,
    ({ sets, states, machine }) => {
      const widest = Math.max(4 * LETTER_WIDTH, ...states.map((state) => widthOf(machine.states[state].name)));
      const members = sets.map((set) => set.members);
      return shown.worker.layOut(states, members, 10 + widest);
    },
  );
  const ready = $derived(toLayOut !== undefined && !layout.pending);
  // A review of the sets before may stand a moment longer than their layout.
  const all = $derived(shown.review?.edges.slice(0, shown.sets?.length) ?? []);
  const edges = $derived.by(() => {
    const wanted = search.trim().toLowerCase();
    const matches = (text: string): boolean => text.toLowerCase().includes(wanted);
    return all.filter(
      ({ family, satisfied, label, members }) =>
        !hiddenFamilies.has(family) &&
        satisfied === (VERDICTS[verdict].satisfied ?? satisfied) &&
        (matches(label) || members.some((member) => matches(shown.nameOf(member)))),
    );
  });
  const edgeOf = (id: number | undefined) => edges.find((edge) => edge.id === id);
  const failure = $derived(shown.failure ?? layout.failure);
</script>

<CodesFrame {shown}>
  {#snippet tools()}
    {#each families as { id, title, help } (id)}
      {@const own = all.filter(({ family }) => family === id)}
      {@const satisfied = own.filter((edge) => edge.satisfied).length}
      <label class="family" title="{title}: {help}. {satisfied} of {own.length} are satisfied.">
        <input
          type="checkbox"
          checked={!hiddenFamilies.has(id)}
          onchange={() => hiddenFamilies.delete(id) || hiddenFamilies.add(id)}
        />
        <HubIcon family={id} satisfied />
        {title}
        <span class="muted">{satisfied}/{own.length}</span>
      </label>
    {/each}
  {/snippet}
  <div class="canvas">
    {#if failure}
      <EmptyState title="The hypergraph could not be made"><p>{failure}</p></EmptyState>
    {:else if ready && layout.answer}
      <Drawing
        {shown}
        {edges}
        layout={layout.answer}
        focus={edgeOf(hovered) ?? edgeOf(chosen)}
        bind:chosen
        bind:hovered
      />
    {:else}
      <p class="muted waiting" role="status">Laying out {counted(shown.reachable.length, 'state')}…</p>
    {/if}
  </div>
  <aside aria-label="Hyperedges">
    <div class="filters">
      <input
        type="search"
        placeholder="Filter"
        title="By state or signal"
        aria-label="Filter hyperedges"
        bind:value={search}
      />
      <select aria-label="Verdict" bind:value={verdict}>
        {#each VERDICTS as { title }, index (title)}<option value={index}>{title}</option>{/each}
      </select>
    </div>
    {#if shown.review}
      <EdgeList {shown} {edges} total={all.length} bind:chosen bind:hovered />
    {/if}
  </aside>
  {#snippet footer()}
    {#if shown.review}<span data-figure="satisfied">
        {shown.review.satisfied} of {all.length} hyperedges satisfied
      </span>{/if}
    <span class="key first">
      <HubIcon family={SET_FAMILIES[0].id} satisfied />Satisfied: the members span a face with no other state's code
    </span>
    <span class="key"><HubIcon family={SET_FAMILIES[0].id} satisfied={false} />Unsatisfied</span>
  {/snippet}
</CodesFrame>

<style>
  .family,
  .key {
    display: flex;
    align-items: center;
    gap: 5px;
    font-variant-numeric: tabular-nums;
  }
  .family {
    margin-left: 10px;
  }
  .canvas {
    position: relative;
    display: grid;
  }
  .waiting {
    place-self: center;
  }
  aside {
    display: flex;
    flex-direction: column;
  }
  .filters {
    display: flex;
    gap: 6px;
    padding: 8px;
    border-bottom: 1px solid var(--border);
  }
  .filters input {
    flex: 1;
    min-width: 0;
  }

  .first {
    margin-left: auto;
  }
</style>
