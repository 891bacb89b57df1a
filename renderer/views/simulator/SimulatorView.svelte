<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import StepBack from '@lucide/svelte/icons/step-back';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import { untrack } from 'svelte';
  import { withColumn } from '../../../core/logic/cube.ts';
  import { ANY_STATE } from '../../../core/machine/machine.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Trace, Workbench } from '../../state/workbench.ts';
  import { download } from '../../ui/download.ts';
  import EmptyState from '../../ui/EmptyState.svelte';
  import ActiveState from './ActiveState.svelte';
  import Inputs from './Inputs.svelte';
  import Notice from './Notice.svelte';
  import { simulationOf } from './simulations.ts';
  import { startTasks } from './tasks.ts';
  import VerifyDialog from './VerifyDialog.svelte';
  import Waveform from './Waveform.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const RUN_INTERVAL_MS = 120;
  const simulation = untrack(() => simulationOf(workbench.project.project, workbench.source.id));
  const tasks = startTasks();

  let isReady = $state(false);
  let conflict = $state('');
  let isRunning = $state(false);
  let isVerifying = $state(false);
  let cycleWidth = $state(64);
  let picker = $state<HTMLInputElement>();

  const isShown = $derived(workbench.view === 'simulator');
  const policy = $derived(workbench.options.unspecified);
  const machine = $derived(isReady && !conflict ? simulation.machine : undefined);
  const isStale = $derived(!workbench.upToDate && workbench.diagnostics.some(({ severity }) => severity === 'error'));
  const active = $derived(machine?.states[simulation.present.state]?.name);
  const fault = $derived(
    simulation.trace?.fault && { ...simulation.trace.fault, cycle: simulation.trace.inputs.length - 1 },
  );
  const complain = (error: unknown): void => workbench.notify(messageOf(error), 'error');

  $effect(() => {
    if (!workbench.machine || !isShown) return;
    let isCurrent = true;
    tasks.specification(workbench.machine, policy).then(
      (specification) => {
        if (!isCurrent) return;
        simulation.use(specification);
        [isReady, conflict] = [true, ''];
      },
      (error: unknown) => isCurrent && (conflict = messageOf(error).split('\n')[0]),
    );
    return () => (isCurrent = false);
  });

  $effect(() => {
    const { trace } = workbench;
    if (!trace || !machine) return;
    workbench.trace = undefined;
    untrack(() => open(trace));
  });

  $effect(() => {
    if (isShown && machine) workbench.selectedState = active;
  });

  $effect(() => {
    if (!isRunning || !isShown) return;
    const timer = setInterval(() => {
      simulation.step();
      const atTraceEnd = simulation.cursor === (simulation.trace?.inputs.length ?? 0) - 1;
      isRunning = simulation.canStep && simulation.present.next !== ANY_STATE && !atTraceEnd;
    }, RUN_INTERVAL_MS);
    return () => clearInterval(timer);
  });

  function open(trace: Trace): void {
    isRunning = false;
    try {
      simulation.open(trace);
    } catch (error) {
      complain(error);
    }
  }

  function reset(): void {
    isRunning = false;
    simulation.reset();
    if (simulation.isRandom) simulation.shuffle();
  }

  async function loadVectors(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file || !machine) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    input.value = '';
    open({ title: file.name, inputs: await tasks.readVectors(bytes, file.name, machine) });
  }

  async function saveVcd(): Promise<void> {
    if (machine)
      download(`${workbench.source.name}.vcd`, await tasks.writeVcd(machine, simulation.steps), 'text/plain');
  }

  const KEYS: Partial<Record<string, () => void>> = {
    ArrowRight: () => simulation.step(),
    ArrowLeft: () => simulation.moveTo(simulation.cursor - 1),
    Home: () => simulation.moveTo(0),
    End: () => simulation.moveTo(Infinity),
    r: () => (isRunning = !isRunning),
  };

  function onkeydown(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    const isTyping =
      target instanceof Element && target.closest('input:not([type=checkbox]), select, textarea, dialog');
    if (!machine || !isShown || isTyping || ctrlKey || metaKey || altKey || defaultPrevented) return;
    const { inputs } = simulation.present;
    const column = /^[1-9]$/.test(key) ? Number(key) - 1 : Infinity;
    const toggle = (): void => simulation.setInputs(withColumn(inputs, column, inputs[column] === '1' ? '0' : '1'));
    const action = column < inputs.length ? toggle : KEYS[key];
    if (action) event.preventDefault();
    action?.();
  }
</script>

<svelte:window {onkeydown} />

<div class="simulator">
  {#if machine}
    <div class="toolbar">
      <button aria-label="Reset" title="Reset: clear the run and return to the reset state" onclick={reset}>
        <RotateCcw size={14} />
      </button>
      <button aria-label="Back" title="One cycle back (←)" disabled={simulation.cursor === 0} onclick={KEYS.ArrowLeft}>
        <StepBack size={14} />
      </button>
      <button class="primary" title="Clock one cycle (→)" disabled={!simulation.canStep} onclick={KEYS.ArrowRight}>
        <StepForward size={14} /> Step
      </button>
      <button class="run" title="Run or pause (R)" disabled={!simulation.canStep} onclick={KEYS.r}>
        {#if isRunning}<Pause size={14} /> Pause{:else}<Play size={14} /> Run{/if}
      </button>
      <label title="Each new cycle gets random inputs for which the next state is specified">
        <input
          type="checkbox"
          bind:checked={simulation.isRandom}
          onchange={({ currentTarget }) => currentTarget.checked && simulation.shuffle()}
        /> Random inputs
      </label>
      <button class="files" onclick={() => picker?.click()}>Load vectors…</button>
      <button onclick={() => saveVcd().catch(complain)}>Save VCD</button>
      <button disabled={isStale} onclick={() => (isVerifying = true)}>Verify a BLIF circuit…</button>
      <input
        type="file"
        hidden
        aria-label="Vector file"
        bind:this={picker}
        onchange={({ currentTarget }) => loadVectors(currentTarget).catch(complain)}
      />
    </div>
    <div class="body">
      <div class="main">
        <div class="waves">
          <Waveform
            {machine}
            steps={simulation.steps}
            cursor={simulation.cursor}
            {cycleWidth}
            {fault}
            onmove={(cycle) => simulation.moveTo(cycle)}
          />
          <input
            class="zoom"
            type="range"
            min="8"
            max="128"
            step="8"
            aria-label="Width of a cycle"
            title="Width of a cycle"
            bind:value={cycleWidth}
          />
        </div>
        <Notice {machine} {simulation} {isStale} />
      </div>
      <aside aria-label="Present cycle">
        <h3>Inputs in cycle {simulation.cursor + 1}</h3>
        <Inputs {machine} inputs={simulation.present.inputs} onchange={(inputs) => simulation.setInputs(inputs)} />
        <h3>Active state</h3>
        <ActiveState {machine} {simulation} />
        <p class="muted">Click a transition to take it. Keys: ← and → step; 1 to 9 toggle the first inputs.</p>
      </aside>
    </div>
    {#if isVerifying}
      <VerifyDialog
        {machine}
        registerOutputs={workbench.options.registerOutputs}
        onclose={() => (isVerifying = false)}
        onfail={(trace, notes) => {
          isVerifying = false;
          open(trace);
          if (notes.length > 0) workbench.notify(`To compare the two: ${notes.join('; ')}.`);
        }}
      />
    {/if}
  {:else if conflict || (!workbench.machine && isStale)}
    <EmptyState title="The machine cannot be simulated">
      <p>{conflict || 'Its text has errors.'}</p>
      <button onclick={() => (workbench.view = 'editor')}>Open the editor</button>
    </EmptyState>
  {/if}
</div>

<style>
  .simulator {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
  }

  label {
    display: flex;
    align-items: center;
    gap: 4px;
    white-space: nowrap;
  }
  .run {
    min-width: 72px;
  }
  .zoom {
    position: absolute;
    right: 20px;
    bottom: 18px;
    width: 96px;
  }
  .files {
    margin-left: auto;
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .waves {
    position: relative;
    flex: 1;
  }
  aside {
    flex: none;
    box-sizing: border-box;
    width: 240px;
    padding: 0 12px 12px;
    overflow: hidden auto;
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  h3 {
    margin: 12px 0 6px;
    font-size: 12px;
    font-weight: 600;
  }
  aside p {
    margin: 12px 0 0;
    font-size: 12px;
  }
</style>
