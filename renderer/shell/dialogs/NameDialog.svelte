<script lang="ts">
  import { FORMATS, readMachine, writeMachine } from '../../../core/formats/formats.ts';
  import type { MachineEntry } from '../../../main/service/api.ts';
  import { call } from '../../host.ts';
  import { showAdded } from '../../state/actions.ts';
  import type { Application } from '../../state/application.svelte.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';

  const STARTER =
    'input start\ninput done\n\noutput busy = 0\n\nstate IDLE {\n  if start -> RUN\n}\n\nstate RUN {\n  busy = 1\n  if done -> IDLE\n}\n';

  /** Names a new machine, unless `renamed` is given. */
  const { app, renamed, onclose }: { app: Application; renamed?: MachineEntry; onclose: () => void } = $props();

  let name = $derived(renamed?.name ?? '');
  let format = $state('fsm');
  let fault = $state('');

  async function create(project: string): Promise<void> {
    const text = format === 'fsm' ? STARTER : writeMachine(readMachine(STARTER, 'starter.fsm').machine, format);
    await showAdded(app, (await call('machine.create', { project, name: name.trim(), format, text })).id);
    app.view = 'editor';
  }

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const project = await app.ensureProject();
      await (renamed ? call('machine.rename', { project, machine: renamed.id, name: name.trim() }) : create(project));
      onclose();
    } catch (error) {
      fault = messageOf(error);
    }
  }
</script>

<Dialog title={renamed ? 'Rename machine' : 'New machine'} {onclose}>
  <form {onsubmit}>
    <label>Name <input required bind:value={name} /></label>
    {#if !renamed}
      <label>
        Format <select bind:value={format}>
          {#each FORMATS.filter(({ read, write }) => read && write) as { id, title } (id)}<option value={id}>
              {title}
            </option>{/each}
        </select>
      </label>
    {/if}
    {#if fault}<p role="alert">{fault}</p>{/if}
    <div class="dialog-buttons">
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary">{renamed ? 'Rename' : 'Create'}</button>
    </div>
  </form>
</Dialog>

<style>
  label {
    display: grid;
    grid-template-columns: 70px 1fr;
    align-items: center;
    margin-bottom: 8px;
  }
  p {
    color: var(--bad);
  }
</style>
