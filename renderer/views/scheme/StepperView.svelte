<script lang="ts" module>
  import type { Scheme } from '../../../core/hierarchy/scheme.ts';
  import type { Moment, Stride } from './stepping.ts';

  /** A run lasts while other views are shown, until its scheme changes. */
  const parkedMoments = new WeakMap<Scheme, Moment>();

  const STRIDES: readonly { stride: Stride; title: string; key: string; help: string }[] = [
    { stride: 'cycle', title: 'Cycle', key: 'ArrowRight', help: 'Up to and including the next operation (→)' },
    { stride: 'node', title: 'Node', key: 'n', help: 'Take one node (N)' },
    { stride: 'into', title: 'Into', key: 'i', help: 'Run into the next call (I)' },
    { stride: 'over', title: 'Over', key: 'o', help: 'Take one node, and all that it calls (O)' },
    { stride: 'out', title: 'Out', key: 'u', help: 'Run until this module has returned (U)' },
  ];
</script>

<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import StepBack from '@lucide/svelte/icons/step-back';
  import { describeOutputs, splitByPort } from '../../../core/formats/condition.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import { writeVcd } from '../../../core/formats/vcd.ts';
  import { flowCharts } from '../../../core/hierarchy/flow-chart.ts';
  import { withColumn } from '../../../core/logic/cube.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import { download } from '../../ui/download.ts';
  import Inputs from '../simulator/Inputs.svelte';
  import Waveform from '../simulator/Waveform.svelte';
  import CallStack from './CallStack.svelte';
  import FigurePane from './FigurePane.svelte';
  import { cyclesOf, drawnAt, firstMoment, step, withBinding, withInputs } from './stepping.ts';
  import Unreadable from './Unreadable.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const scheme = $derived(workbench.scheme);
  const charts = $derived(scheme ? flowCharts(scheme) : []);
  let moment = $derived(scheme && (parkedMoments.get(scheme) ?? firstMoment(scheme)));
  /** The depth of the frame whose chart is shown. */
  let frame = $derived(moment?.at.stack.length ?? 0);
  let showsWaves = $state(true);

  /** The running module takes the place of a machine's state. */
  const machine = $derived(
    scheme && { ...scheme, states: scheme.modules.map(({ name }) => ({ name })), reset: 0, transitions: [] },
  );
  const steps = $derived.by(() => {
    if (!scheme || !moment) return [];
    const { inputs, at } = moment;
    const outputs = at.overflow ? scheme.restOutputs : '-'.repeat(scheme.restOutputs.length);
    return [...cyclesOf(moment), { inputs, outputs, module: at.module }].map(({ inputs, outputs, module }) => {
      return { inputs, outputs, state: module, next: module };
    });
  });
  let cursor = $derived(Math.max(0, steps.length - 2));

  function go(change: (scheme: Scheme, from: Moment) => Moment): void {
    if (!scheme || !moment) return;
    moment = change(scheme, moment);
    parkedMoments.set(scheme, moment);
  }

  const canTake = (stride: Stride): boolean =>
    moment !== undefined && !moment.at.overflow && (stride !== 'out' || moment.at.stack.length > 0);
  const take = (stride: Stride): void => go((scheme, from) => (canTake(stride) ? step(scheme, from, stride) : from));
  const back = (): void => go((_, from) => from.before ?? from);
  const setInputs = (inputs: string): void => go((scheme, from) => withInputs(scheme, from, inputs));

  function raised({ outputs: ports, restOutputs }: Scheme, outputs: string): string {
    const rests = splitByPort(restOutputs, ports);
    const settings = splitByPort(outputs, ports).flatMap(({ port, bits }, at) =>
      bits === rests[at].bits ? [] : describeOutputs(bits, [port]),
    );
    return settings.join(', ') || 'All at their defaults';
  }

  function reveal(module: number, index: number): void {
    const place = charts[module].nodes.find(({ node }) => node === index)?.place;
    if (place) workbench.reveal(place);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    if (!moment || ctrlKey || metaKey || altKey || defaultPrevented) return;
    if (target instanceof Element && target.closest('input, select, textarea, dialog, [role=tab]')) return;
    const { inputs } = moment;
    const stride = STRIDES.find((one) => one.key === key)?.stride;
    const column = /^[1-9]$/.test(key) ? Number(key) - 1 : Infinity;
    if (stride) take(stride);
    else if (key === 'ArrowLeft') back();
    else if (column < inputs.length) setInputs(withColumn(inputs, column, inputs[column] === '1' ? '0' : '1'));
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

{#if scheme && machine && moment}
  {@const { at, returned, note } = moment}
  {@const done = cursor < steps.length - 1 ? steps[cursor] : undefined}
  {@const shown = at.stack[frame] ?? at}
  <div class="view">
    <div class="toolbar">
      <button aria-label="Reset" title="Start again" onclick={() => go(firstMoment)}><RotateCcw size={14} /></button>
      <button aria-label="Back" title="Undo the last step (←)" disabled={!moment.before} onclick={back}>
        <StepBack size={14} />
      </button>
      <span class="muted">Step</span>
      {#each STRIDES as { stride, title, help } (stride)}
        <button
          class:primary={stride === 'cycle'}
          title={help}
          disabled={!canTake(stride)}
          onclick={() => take(stride)}
        >
          {title}
        </button>
      {/each}
      <span class="fill"></span>
      <Unreadable {workbench} />
      <button aria-pressed={showsWaves} onclick={() => (showsWaves = !showsWaves)}>Waveform</button>
      <button
        disabled={steps.length < 2}
        onclick={() => download(`${workbench.source.name}.vcd`, writeVcd(machine, steps.slice(0, -1)), 'text/plain')}
      >
        Save VCD
      </button>
    </div>
    <div class="main">
      <p role="status" aria-label="Position" class:halted={at.overflow}>
        {#if at.overflow}
          <b>Overflow.</b> The stack of {counted(scheme.stackDepth, 'call')} is full, and the scheme halts until a reset.
        {:else}
          <b>{charts[shown.module].title}</b> <span class="muted">{note ?? ''}</span>
        {/if}
      </p>
      <div class="chart">
        <FigurePane
          figure={charts[shown.module]}
          current={drawnAt(scheme, shown)}
          follows
          onchoose={() => undefined}
          onopen={(node) => reveal(shown.module, node)}
        />
      </div>
      {#if showsWaves}
        <div class="waves">
          <Waveform {machine} {steps} {cursor} cycleWidth={80} onmove={(cycle) => (cursor = cycle)} />
        </div>
      {/if}
    </div>
    <aside aria-label="Present cycle">
      <div class="side-heading"><h2>Inputs in cycle {steps.length}</h2></div>
      <div class="inputs"><Inputs {machine} inputs={moment.inputs} onchange={setInputs} /></div>
      <div class="side-heading"><h2>{done ? `Outputs in cycle ${cursor + 1}` : 'Outputs'}</h2></div>
      <output aria-label="Outputs" class:mono={done} class:muted={!done}>
        {done ? raised(scheme, done.outputs) : 'The cycle has not ended.'}
      </output>
      <div class="side-heading"><h2>Stack: {at.stack.length} of {scheme.stackDepth}</h2></div>
      <CallStack {scheme} {at} bind:frame />
      {#if scheme.modules.some(({ kind }) => kind === 'function')}
        <div class="side-heading"><h2>Return value</h2></div>
        <output aria-label="Return value" class:mono={returned} class:muted={!returned}>
          {returned ? `${scheme.modules[returned.module].name}() = ${returned.value}` : 'No function has returned yet.'}
        </output>
      {/if}
      {#if scheme.virtuals.length > 0}<div class="side-heading"><h2>Virtual modules</h2></div>{/if}
      {#each scheme.virtuals as { name, versions }, virtual (virtual)}
        <label title="Later calls enter this version; an open call keeps its own">
          <span class="fill mono">{name}</span>
          <select
            aria-label="Version of {name}"
            bind:value={
              () => at.bindings[virtual], (version) => go((all, from) => withBinding(all, from, virtual, version))
            }
          >
            {#each versions as one, version (version)}<option value={version}>{one.name}</option>{/each}
          </select>
        </label>
      {/each}
    </aside>
  </div>
{:else}
  <Unreadable {workbench} />
{/if}

<style>
  .view {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) 230px;
    height: 100%;
  }
  .toolbar {
    grid-column: 1 / -1;
  }
  .main {
    display: flex;
    flex-direction: column;
  }
  p {
    margin: 0;
    padding: 7px 10px 0;
  }
  .halted {
    color: var(--bad);
  }
  .chart {
    flex: 5 1 0;
    min-height: 0;
  }
  .waves {
    position: relative;
    display: grid;
    flex: 3 1 0;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
    border-top: 1px solid var(--border);
  }
  aside {
    padding-bottom: 10px;
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  .inputs,
  output,
  label {
    padding: 0 10px 4px;
  }
  output {
    display: block;
  }
  label {
    display: flex;
    align-items: center;
  }
  select {
    max-width: 130px;
  }
</style>
