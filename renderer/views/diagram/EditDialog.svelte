<script lang="ts">
  import { untrack } from 'svelte';
  import { describeOutputs } from '../../../core/formats/condition.ts';
  import type { Edit } from '../../../core/formats/edit/edit.ts';
  import type { Target } from '../../../core/formats/edit/editor.ts';
  import { spellName } from '../../../core/formats/fsm/names.ts';
  import { type Machine, portWidth } from '../../../core/machine/machine.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import type { Question } from './actions.ts';

  interface Props {
    question: Question;
    machine: Machine;
    /** Rejects with the reason if the edit is refused. */
    submit: (edit: Edit) => Promise<void>;
    onclose: () => void;
  }
  const { question, machine, submit, onclose }: Props = $props();

  const TITLES: Record<Question['kind'], [title: string, verb: string]> = {
    'add-state': ['Add a state', 'Add'],
    'rename-state': ['Rename the state', 'Rename'],
    'add-rule': ['Add a transition', 'Add'],
    'change-rule': ['Change the transition', 'Change'],
  };
  const MOST_INPUTS_NAMED = 24;

  // A choice is a word of the language, or a state's name after a colon.
  const choiceOf = (to: Target): string => (typeof to === 'string' ? to : `:${to.state}`);
  const targetOf = (choice: string): Target =>
    choice === 'stay' || choice === 'any' ? choice : { state: choice.slice(1) };

  const asked = untrack(() => question);
  const rule = asked.kind === 'change-rule' ? asked.rule : undefined;
  const source = asked.kind === 'add-rule' ? asked.from : rule?.from;
  let name = $state(asked.kind === 'rename-state' ? asked.state : '');
  let from = $state(source === undefined ? 'every' : `:${source}`);
  let to = $state(choiceOf(rule?.to ?? { state: untrack(() => machine.states[machine.reset].name) }));
  let condition = $state(rule?.condition ?? '');
  let outputs = $state('');
  let refusal = $state('');
  let isBusy = $state(false);

  const inputs = $derived(
    machine.inputs.map((port) => spellName(port.name) + (port.range ? `[${port.range.left}:${port.range.right}]` : '')),
  );
  const sample = $derived(
    machine.outputs.slice(0, 1).flatMap((port) => describeOutputs('1'.repeat(portWidth(port)), [port])),
  );

  /** Nothing if the answer leaves all as it is. */
  function answer(): Edit | undefined {
    if (asked.kind === 'add-state') return { ...asked, name: name.trim() };
    if (asked.kind === 'rename-state') return name.trim() === asked.state ? undefined : { ...asked, name: name.trim() };
    if (asked.kind === 'add-rule')
      return {
        kind: 'add-rule',
        from: from === 'every' ? undefined : from.slice(1),
        to: targetOf(to),
        condition,
        outputs,
      };
    return {
      kind: 'change-rule',
      rule: asked.rule.id,
      to: to === choiceOf(asked.rule.to) ? undefined : targetOf(to),
      condition: condition === asked.rule.condition ? undefined : condition,
    };
  }

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    isBusy = true;
    try {
      const edit = answer();
      if (edit) await submit(edit);
      onclose();
    } catch (error) {
      refusal = messageOf(error);
      isBusy = false;
    }
  }

  function focused(input: HTMLInputElement): void {
    // The dialog takes the focus as it opens.
    setTimeout(() => {
      input.focus();
      input.select();
    });
  }
</script>

{#snippet stateOptions()}
  {#each machine.states as state (state.name)}<option value=":{state.name}">{state.name}</option>{/each}
{/snippet}

<Dialog title={TITLES[asked.kind][0]} {onclose}>
  <form class="dialog-form" {onsubmit}>
    {#if asked.kind === 'add-state' || asked.kind === 'rename-state'}
      <label for="edit-name">Name</label>
      <input id="edit-name" class="mono" bind:value={name} use:focused spellcheck="false" autocomplete="off" />
    {:else}
      <label for="edit-from">From</label>
      <select id="edit-from" bind:value={from} disabled={rule !== undefined}>
        <option value="every">(every state)</option>
        {@render stateOptions()}
      </select>
      <label for="edit-to">To</label>
      <select id="edit-to" bind:value={to}>
        {@render stateOptions()}
        <option value="stay">(stay)</option>
        <option value="any">(unspecified)</option>
      </select>
      <label for="edit-condition">Condition</label>
      <input
        id="edit-condition"
        class="mono"
        bind:value={condition}
        use:focused
        placeholder="always"
        spellcheck="false"
        autocomplete="off"
      />
      <p class="muted">
        {#if inputs.length === 0}The machine has no inputs.{:else}
          Combine <span class="mono">{inputs.slice(0, MOST_INPUTS_NAMED).join(', ')}</span>{inputs.length >
          MOST_INPUTS_NAMED
            ? ' and the other inputs'
            : ''}
          with <span class="mono">! && || ==</span>
        {/if}
      </p>
      {#if !rule && sample.length > 0}
        <label for="edit-outputs">Outputs</label>
        <input id="edit-outputs" class="mono" bind:value={outputs} spellcheck="false" autocomplete="off" />
        <p class="muted">Optional, with commas between them, such as <span class="mono">{sample[0]}</span></p>
      {/if}
    {/if}
    {#if refusal}<p class="refusal" role="alert">{refusal}</p>{/if}
    <div class="dialog-buttons">
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary" disabled={isBusy}>{TITLES[asked.kind][1]}</button>
    </div>
  </form>
</Dialog>

<style>
  p {
    grid-column: 2;
    margin: -4px 0 0;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  .refusal {
    grid-column: 1 / -1;
    margin: 0;
    color: var(--bad);
  }
</style>
