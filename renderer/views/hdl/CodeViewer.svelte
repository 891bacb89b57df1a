<script lang="ts">
  import { openSearchPanel } from '@codemirror/search';
  import { EditorView } from '@codemirror/view';
  import type { Finding, ShownFile } from './files.ts';
  import { markState, viewerState } from './viewer.ts';

  const { file, finding }: { file: ShownFile; finding: Finding | undefined } = $props();

  let shown = $state.raw<{ view: EditorView; file: ShownFile }>();

  function mount(parent: HTMLElement): () => void {
    const view = new EditorView({ parent, state: viewerState(file) });
    shown = { view, file };
    return () => view.destroy();
  }

  $effect(() => {
    if (shown?.file === file) markState(shown.view, finding);
  });

  export function find(): void {
    if (shown) openSearchPanel(shown.view);
  }
</script>

<div {@attach mount}></div>

<style>
  div {
    min-width: 0;
    isolation: isolate;
  }
</style>
