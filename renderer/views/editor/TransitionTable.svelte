<script lang="ts">
  import { untrack } from 'svelte';
  import { describeCondition, describeOutputs } from '../../../core/formats/condition.ts';
  import type { Place } from '../../../core/formats/diagnostic.ts';
  import { ANY_STATE, type Machine, type Transition } from '../../../core/machine/machine.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import VirtualList from '../../ui/VirtualList.svelte';

  const { workbench, machine, onplace }: { workbench: Workbench; machine: Machine; onplace: (place: Place) => void } =
    $props();

  let list = $state<{ reveal(index: number): void }>();
  let clicked: string | undefined;

  const nameOf = (state: number): string => (state === ANY_STATE ? 'any' : machine.states[state].name);
  const isSelected = ({ from }: Transition): boolean => from !== ANY_STATE && nameOf(from) === workbench.selectedState;

  $effect(() => {
    if (workbench.selectedState === clicked) return;
    clicked = undefined;
    list?.reveal(untrack(() => machine.transitions.findIndex(isSelected)));
  });

  function choose({ from, place }: Transition): void {
    workbench.selectedState = clicked = from === ANY_STATE ? undefined : nameOf(from);
    if (place) onplace(place);
  }
</script>

<section aria-label="Transition table" class:outdated={!workbench.upToDate}>
  <div class="list-row head muted" aria-hidden="true">
    <span>State</span><span>When</span><span>Next</span><span>Outputs</span>
  </div>
  <VirtualList bind:this={list} items={machine.transitions} rowHeight={24} label="Transitions">
    {#snippet row(transition)}
      {@const when = describeCondition([transition.when], machine.inputs)}
      <button class="list-row mono" aria-current={isSelected(transition)} onclick={() => choose(transition)}>
        <span class="fill" title={nameOf(transition.from)}>{nameOf(transition.from)}</span>
        <span class="fill" title={when}>{when === '1' ? 'always' : when}</span>
        <span class="fill" title={nameOf(transition.to)}>{nameOf(transition.to)}</span>
        <span class="fill muted" title={describeOutputs(transition.outputs, machine.outputs).join('\n')}>
          {transition.outputs}
        </span>
      </button>
    {/snippet}
  </VirtualList>
</section>

<style>
  section {
    display: flex;
    flex: 0 0 46%;
    flex-direction: column;
    min-width: 0;
    border-left: 1px solid var(--border);
  }
  .outdated {
    opacity: 0.6;
    transition: opacity 0.1s 0.4s;
  }
  .list-row {
    display: grid;
    grid-template-columns: 2fr 3fr 2fr 2fr;
    font-size: 11.5px;
  }
  .head {
    border-bottom: 1px solid var(--border);
    font-weight: 600;
  }
</style>
