<!-- Edits the text at one node. An edit that would leave an error is not made. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Diagnostic } from '../../../core/formats/diagnostic.ts';
  import { editScheme, type SchemeEdit, type Spot } from '../../../core/formats/edit/scheme-editor.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Dialog from '../../ui/Dialog.svelte';

  const TITLES: Record<SchemeEdit, string> = {
    change: 'Change',
    before: 'Insert before',
    after: 'Insert after',
    remove: 'Remove',
  };

  interface Props {
    workbench: Workbench;
    /** The text in which the spot lies, with `\n` for its line ends. */
    text: string;
    spot: Spot;
    onclose: () => void;
  }
  const { workbench, text, spot, onclose }: Props = $props();

  const opened = untrack(() => workbench.source.text);
  let edit = $derived(spot.edits[0]);
  let words = $derived(edit === 'change' ? text.slice(spot.head.start, spot.head.end).replace(/\s+/g, ' ') : '');
  let fault = $state.raw<Pick<Diagnostic, 'message' | 'mend'> & { code?: string }>();

  const missing = $derived(
    fault?.code === 'unknown-module' ? /\bcall\s+([\p{L}\p{N}_]+)/u.exec(words)?.[1] : undefined,
  );

  async function apply(addition = ''): Promise<void> {
    const edited = editScheme(text, spot, edit, words) + addition;
    const next = opened.includes('\r\n') ? edited.replaceAll('\n', '\r\n') : edited;
    fault = await workbench.faultOf(next).catch((error: unknown) => ({ message: messageOf(error) }));
    if (workbench.source.text !== opened)
      fault = { message: 'The text has changed meanwhile', mend: 'choose the node again' };
    if (fault) return;
    workbench.replaceText(next);
    onclose();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void apply();
  }
</script>

<Dialog title="Edit the node" {onclose}>
  <form {onsubmit}>
    <div role="group" aria-label="Edit">
      {#each spot.edits as one (one)}
        <button type="button" aria-pressed={one === edit} onclick={() => ([edit, fault] = [one, undefined])}>
          {TITLES[one]}
        </button>
      {/each}
    </div>
    {#if edit !== 'remove'}
      <!-- svelte-ignore a11y_autofocus (the dialog is there for this field) -->
      <input class="mono" aria-label="Text" required autofocus spellcheck="false" bind:value={words} />
      <small class="muted">
        Such as <code>load, mode = 2</code> · <code>call send</code> ·
        <code>wait ready</code> · <code>if go &lbrace; nop &rbrace;</code>
      </small>
    {/if}
    {#if fault}<p role="alert">{fault.message}{fault.mend ? `; ${fault.mend}` : ''}</p>{/if}
    <div class="dialog-buttons">
      {#if missing}
        <button type="button" onclick={() => apply(`\nmodule ${missing} {\n  nop\n}\n`)}>
          Add the module {missing}
        </button>
      {/if}
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary">Apply</button>
    </div>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: 8px;
    width: 520px;
  }
  [role='group'] {
    display: flex;
    gap: 4px;
  }
  p {
    margin: 0;
    color: var(--bad);
  }
</style>
