<script lang="ts">
  import { redo, undo } from '@codemirror/commands';
  import { openSearchPanel } from '@codemirror/search';
  import { EditorView } from '@codemirror/view';
  import { onMount, untrack } from 'svelte';
  import type { Place } from '../../../core/formats/diagnostic.ts';
  import { counted } from '../../../core/formats/findings.ts';
  import type { Workbench } from '../../state/workbench.ts';
  import Findings from '../../ui/Findings.svelte';
  import { applyReplacement, editorState, markDiagnostics, moveCursor, parkedStates, placeOfState } from './editing.ts';
  import TransitionTable from './TransitionTable.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  let parent: HTMLElement;
  let editor = $state.raw<EditorView>();
  let showsTable = $state(true);

  onMount(() => {
    const replacements = workbench.takeReplacements();
    const state = parkedStates.get(workbench) ?? editorState(workbench, replacements.at(0) ?? workbench.source.text);
    const view = new EditorView({
      state,
      parent,
      scrollTo: EditorView.scrollIntoView(state.selection.main.head, { y: 'center' }),
    });
    for (const text of replacements) applyReplacement(view, text);
    const { machine, selectedState } = workbench;
    const place = machine && selectedState !== undefined ? placeOfState(machine, selectedState) : undefined;
    if (place) moveCursor(view, place);
    editor = view;
    return () => {
      parkedStates.set(workbench, view.state);
      view.destroy();
    };
  });

  $effect(() => {
    const view = workbench.source && editor;
    if (view) untrack(() => workbench.takeReplacements().forEach((text) => applyReplacement(view, text)));
  });

  $effect(() => {
    const own = workbench.diagnostics.filter(({ file }) => file === workbench.file);
    if (editor) markDiagnostics(editor, own);
  });

  $effect(() => {
    if (!editor || !workbench.placeToShow) return;
    moveCursor(editor, workbench.placeToShow);
    editor.focus();
    workbench.placeToShow = undefined;
  });

  const summary = $derived.by(() => {
    const { kind, machine, scheme } = workbench;
    if (!scheme)
      return machine
        ? `${counted(machine.states.length, 'state')} · ${counted(machine.transitions.length, 'table row')}`
        : '';
    if (kind === 'library') return `A library, checked as part of ${scheme.name}`;
    const flat = machine ? `flattens to ${counted(machine.states.length, 'state')}` : 'needs a stack machine';
    return `${counted(scheme.modules.length, 'module')} · stack of ${counted(scheme.stackDepth, 'call')} · ${flat}`;
  });

  const onplace = (place: Place): void => editor && moveCursor(editor, place);
</script>

<div class="editor-view">
  <div class="toolbar">
    <button onclick={() => editor && undo(editor)}>Undo</button>
    <button onclick={() => editor && redo(editor)}>Redo</button>
    <button onclick={() => editor && openSearchPanel(editor)}>Find</button>
    <span class="fill muted">{summary}</span>
    {#if workbench.kind === 'machine' || workbench.machine}
      <button aria-pressed={showsTable} onclick={() => (showsTable = !showsTable)}>Transition table</button>
    {/if}
  </div>
  <div class="panes">
    <div class="text" bind:this={parent}></div>
    {#if showsTable && workbench.machine}<TransitionTable {workbench} machine={workbench.machine} {onplace} />{/if}
  </div>
  <Findings
    diagnostics={workbench.diagnostics}
    isChecked={Boolean(workbench.machine ?? workbench.scheme)}
    ownFile={workbench.file}
    onreveal={(place) => workbench.reveal(place)}
  />
</div>

<style>
  .editor-view {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .panes {
    display: flex;
    flex: 1 1 0;
    min-height: 0;
  }
  .text {
    flex: 1;
    min-width: 0;
  }
</style>
