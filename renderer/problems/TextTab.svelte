<script lang="ts" module>
  /** Each open problem's editor, with its history, while another tab is shown. */
  const parked = new WeakMap<OpenProblem, EditorState>();
</script>

<script lang="ts">
  import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
  import { lintGutter, lintKeymap } from '@codemirror/lint';
  import { search, searchKeymap } from '@codemirror/search';
  import { EditorState } from '@codemirror/state';
  import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
  import { onMount } from 'svelte';
  import { CODE_THEME } from '../ui/code-theme.ts';
  import Findings from '../ui/Findings.svelte';
  import { applyReplacement, markDiagnostics, moveCursor } from '../views/editor/editing.ts';
  import type { OpenProblem } from './open-problem.svelte.ts';

  const { open }: { open: OpenProblem } = $props();

  let parent: HTMLElement;
  let editor = $state.raw<EditorView>();
  const { source, text } = $derived(open.document);
  const diagnostics = $derived(open.reading?.diagnostics ?? []);

  function stateOf(problem: OpenProblem): EditorState {
    const { document } = problem;
    return EditorState.create({
      doc: document.text,
      extensions: [
        EditorView.contentAttributes.of({ 'aria-label': 'Problem text' }),
        EditorState.readOnly.of(document.source.outline !== undefined),
        lintGutter(),
        lineNumbers(),
        history(),
        highlightActiveLine(),
        search({ top: true }),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
        CODE_THEME,
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          const isTyped = docChanged && !transactions.some((one) => one.isUserEvent('outside'));
          // A beginning must never be saved in place of the whole.
          if (isTyped && !document.source.outline) problem.edit(state.doc.toString());
        }),
      ],
    });
  }

  onMount(() => {
    const view = (editor = new EditorView({ parent, state: parked.get(open) ?? stateOf(open) }));
    return () => {
      parked.set(open, view.state);
      view.destroy();
    };
  });

  $effect(() => editor && applyReplacement(editor, text));

  $effect(() => {
    const lines = editor?.state.doc.lines ?? 0;
    if (editor) markDiagnostics(editor, source.outline ? diagnostics.filter(({ line }) => line < lines) : diagnostics);
  });

  $effect(() => {
    if (!editor || !open.placeToShow) return;
    moveCursor(editor, open.placeToShow);
    editor.focus();
    open.placeToShow = undefined;
  });
</script>

{#if source.outline}
  <p class="toolbar muted">
    At {(source.bytes / 2 ** 20).toFixed(1)} MB the text is too large to edit here. This is its beginning; all of it is checked
    and solved.
  </p>
{/if}
<div class="text" bind:this={parent}></div>
<Findings {diagnostics} isChecked={open.reading !== undefined} onreveal={(place) => (open.placeToShow = place)} />

<style>
  p {
    margin: 0;
  }
  .text {
    flex: 1 1 0;
    min-height: 0;
  }
</style>
