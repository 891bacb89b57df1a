<script lang="ts" module>
  import type { Workbench } from '../../state/workbench.ts';

  const MARKS = [
    { title: 'Mealy', marking: 'mealy', textbook: false },
    { title: 'Moore', marking: 'moore', textbook: false },
    { title: 'Mealy, two stacks', marking: 'mealy', textbook: true },
    { title: 'Moore, two stacks', marking: 'moore', textbook: true },
    { title: 'None', marking: undefined, textbook: false },
  ] as const;

  let marks = $state.raw<(typeof MARKS)[number]>(MARKS[0]);
  /** The names of the modules that led to the shown one, while another view is shown. */
  const parkedTrails = new WeakMap<Workbench, readonly string[]>();
</script>

<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import { onDestroy, untrack } from 'svelte';
  import type { Spot } from '../../../core/formats/edit/scheme-editor.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import { flowCharts, type FlowChart } from '../../../core/hierarchy/flow-chart.ts';
  import { calleeModules, MAIN, type Scheme } from '../../../core/hierarchy/scheme.ts';
  import { saveSvg } from '../../export/save.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import { tasksOf } from '../../ui/worker.ts';
  import type { ChartTasks } from './charts.worker.ts';
  import { callFigure } from './figure.ts';
  import FigurePane from './FigurePane.svelte';
  import NodeDialog from './NodeDialog.svelte';
  import { SHAPE_TITLES } from './shapes.ts';
  import Unreadable from './Unreadable.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const tasks = tasksOf<ChartTasks>(new Worker(new URL('./charts.worker.ts', import.meta.url), { type: 'module' }));

  let trail = $state.raw(untrack(() => parkedTrails.get(workbench)) ?? []);
  let selected = $state<number>();
  let drawn = $state.raw<{ scheme: Scheme; charts: FlowChart[] }>();
  let editing = $state.raw<{ text: string; spot: Spot }>();
  let chartPane = $state<ReturnType<typeof FigurePane>>();
  let graphPane = $state<ReturnType<typeof FigurePane>>();

  onDestroy(() => parkedTrails.set(workbench, trail));

  $effect(() => {
    const [{ scheme }, { marking, textbook }] = [workbench, marks];
    if (!scheme) return;
    let isCurrent = true;
    const unmarked = (error: unknown): FlowChart[] => {
      workbench.notify(`The scheme cannot be marked: ${messageOf(error)}`, 'error');
      return flowCharts(scheme);
    };
    const charts = marking
      ? tasks.markedCharts(scheme, marking, textbook).catch(unmarked)
      : Promise.resolve(flowCharts(scheme));
    void charts.then((made) => isCurrent && (drawn = { scheme, charts: made }));
    return () => (isCurrent = false);
  });

  const scheme = $derived(drawn?.scheme);
  const calls = $derived(scheme && callFigure(scheme));
  const module = $derived.by(() => {
    const modules = scheme?.modules ?? [];
    const named = modules.findIndex(({ name }) => name === trail.at(-1));
    const own = modules.findIndex(({ nodes }) => nodes.some(({ place }) => place?.file === workbench.file));
    return named >= 0 ? named : Math.max(MAIN, own);
  });
  const chart = $derived(drawn?.charts[module]);
  const chosen = $derived(chart?.nodes.find(({ node }) => node === selected));
  const states = $derived(chart?.nodes.flatMap((node) => node.marks).length ?? 0);

  const isEditable = $derived(
    workbench.upToDate && scheme === workbench.scheme && chosen?.place?.file === workbench.file,
  );

  function calleesOf(index: number): number[] {
    const node = scheme?.modules[module].nodes[index];
    return scheme && node?.kind === 'call' ? calleeModules(scheme, node.callee) : [];
  }

  function show(index: number): void {
    if (!scheme) return;
    const { modules, virtuals } = scheme;
    const { name } = modules[index] ?? modules[virtuals[index - modules.length].versions[0].module];
    if (name !== modules[module].name) trail = [...trail, name];
    selected = undefined;
  }

  function back(): void {
    trail = trail.slice(0, -1);
    selected = undefined;
  }

  function open(index: number): void {
    const place = chart?.nodes.find(({ node }) => node === index)?.place;
    const callee = calleesOf(index).at(0);
    if (callee !== undefined) show(callee);
    else if (place) workbench.reveal(place);
  }

  async function edit(): Promise<void> {
    const text = workbench.source.text.replace(/\r\n?/g, '\n');
    const spot = chosen?.place && (await tasks.findSpot(text, chosen.place));
    editing = spot && { text, spot };
  }

  function save(pane: typeof chartPane, part: string): void {
    const drawing = pane?.drawing();
    if (drawing) saveSvg(`${workbench.source.name}.${part}`, drawing);
  }
</script>

{#if scheme && drawn && chart && calls}
  <div class="view">
    <div class="toolbar">
      <button aria-label="Back" title="Back to the last module" disabled={trail.length === 0} onclick={back}>
        <ArrowLeft size={14} />
      </button>
      <select aria-label="Module" bind:value={() => module, show}>
        {#each drawn.charts as { module, title } (module)}<option value={module}>{title}</option>{/each}
      </select>
      <label>
        Marks <select bind:value={marks}>
          {#each MARKS as one (one.title)}<option value={one}>{one.title}</option>{/each}
        </select>
      </label>
      <span class="fill muted">{marks.marking ? counted(states, 'state') : ''}</span>
      <Unreadable {workbench} />
      <button onclick={() => save(chartPane, scheme.modules[module].name)}>Export SVG</button>
    </div>
    <div class="chart">
      <FigurePane
        bind:this={chartPane}
        figure={chart}
        current={selected}
        onchoose={(node) => (selected = node)}
        onopen={open}
      />
    </div>
    <aside aria-label="Modules">
      <div class="side-heading">
        <h2>Call graph</h2>
        <button class="quiet" aria-label="Export the call graph as SVG" onclick={() => save(graphPane, 'calls')}>
          SVG
        </button>
      </div>
      <div class="graph"><FigurePane bind:this={graphPane} figure={calls} current={module} onchoose={show} /></div>
      <section aria-label="Selected node">
        {#if chosen}
          {@const { shape, text, place, node } = chosen}
          <h3>{SHAPE_TITLES[shape]}</h3>
          <code>{text}</code>
          <span class="muted">{chosen.marks.map(({ text, position }) => `${text} ${position} it`).join(', ')}</span>
          <div class="links">
            <button
              disabled={!isEditable}
              title="Change, insert or remove. A library's nodes are edited in its own chart."
              onclick={edit}
            >
              Edit…
            </button>
            {#each calleesOf(node) as callee, at (at)}
              <button onclick={() => show(callee)}>Open {scheme.modules[callee].name}</button>
            {/each}
            {#if place}<button onclick={() => workbench.reveal(place)}>Source: {place.file}:{place.line}</button>{/if}
          </div>
        {:else}
          <span class="muted">
            Click a node to see its states or edit it. A double click opens a called module, or the node's line.
          </span>
        {/if}
      </section>
    </aside>
  </div>
  {#if editing}<NodeDialog {workbench} {...editing} onclose={() => (editing = selected = undefined)} />{/if}
{:else}
  <Unreadable {workbench} />
{/if}

<style>
  .view {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(220px, 36%, 420px);
    height: 100%;
  }
  .toolbar {
    grid-column: 1 / -1;
  }
  select {
    max-width: 260px;
  }
  aside {
    display: grid;
    grid-template: auto minmax(0, 1fr) 190px / minmax(0, 1fr);
    border-left: 1px solid var(--border);
  }
  section {
    display: grid;
    align-content: start;
    gap: 4px;
    padding: 10px;
    overflow: auto;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  .links {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
</style>
