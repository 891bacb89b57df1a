<script lang="ts">
  import { colourCount, type Graph } from '../../../core/solvers/colour/graph.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import { amount, grouped } from '../../ui/text.ts';
  import GoTo from './GoTo.svelte';
  import { endsOf } from './graph-layout.ts';
  import { describeVertex, graphScene, type Colouring } from './graph-scene.ts';
  import { startLayouts } from './layouts.ts';
  import SceneView from './SceneView.svelte';

  const { graph: given, colors, clique }: { graph: Graph } & Colouring = $props();

  const graph = $derived(given);
  // Another graph forgets what was chosen.
  let centre = $derived<number | undefined>(void graph);
  let selected = $derived<number | undefined>(void graph);

  const worker = startLayouts();
  const ends = $derived(endsOf(graph));
  const question = $derived({ graph, ends, centre, first: [...(clique ?? [])] });
  const laid = new Background(
    () => question,
    async ({ graph, ends, centre, first }) => ({
      graph,
      layout: await worker.layOutGraph(graph.vertices, ends, centre, first),
    }),
  );
  const layout = $derived(laid.answer?.graph === graph ? laid.answer.layout : undefined);
  const scene = $derived(layout && graphScene(layout, { colors, clique }));
  const summary = $derived.by(() => {
    const vertices = amount(graph.vertices, 'vertex', 'vertices');
    if (!layout) return vertices;
    const size =
      layout.centre === undefined
        ? `${vertices}, ${amount(layout.edges, 'edge')}`
        : `Around vertex ${layout.centre + 1}: ${grouped(layout.vertices.length)} of ${vertices}`;
    return colors ? `${size}, ${amount(colourCount(colors), 'colour')}` : size;
  });

  function goTo(vertex: number): void {
    selected = vertex;
    if (layout?.centre !== undefined) centre = vertex;
  }
</script>

<SceneView
  {scene}
  {summary}
  describe={(vertex) => (layout ? describeVertex(layout, vertex, { colors, clique }) : '')}
  failure={laid.failure}
  empty="The graph has no vertices"
  fileName="graph"
  onopen={goTo}
  bind:selected
>
  {#snippet controls()}
    {#if selected !== undefined && layout?.centre !== undefined && layout.centre !== selected}
      <button onclick={() => (centre = selected)}>Centre on {selected + 1}</button>
    {/if}
    <GoTo noun="vertex" most={graph.vertices} go={(number) => goTo(number - 1)} />
  {/snippet}
</SceneView>
