<script lang="ts">
  import { clauseCount, type Formula } from '../../../core/solvers/formula.ts';
  import { Background } from '../../ui/background.svelte.ts';
  import { amount, grouped } from '../../ui/text.ts';
  import ClauseList from './ClauseList.svelte';
  import { clausesWith, describeClause, valuesOf } from './clauses.ts';
  import GoTo from './GoTo.svelte';
  import { clauseKey, hypergraphScene } from './hypergraph-scene.ts';
  import { startLayouts } from './layouts.ts';
  import SceneView from './SceneView.svelte';

  const { formula: given, model }: { formula: Formula; model?: readonly number[] } = $props();

  const formula = $derived(given);
  // Another formula forgets what was chosen.
  let centre = $derived<number | undefined>(void formula);
  let selected = $derived<number | undefined>(void formula);
  const variable = $derived(selected !== undefined && selected > 0 ? selected : undefined);
  /** One of the selected variable's clauses, chosen in the list. */
  let listed = $derived<number | undefined>(void variable);

  const worker = startLayouts();
  const question = $derived({ formula, centre });
  const laid = new Background(
    () => question,
    async ({ formula, centre }) => ({ formula, layout: await worker.layOutHypergraph({ ...formula }, centre) }),
  );
  const layout = $derived(laid.answer?.formula === formula ? laid.answer.layout : undefined);
  const values = $derived(model && valuesOf(model));
  const scene = $derived(layout && hypergraphScene(formula, layout, values));
  const clauses = $derived(variable ? clausesWith(formula, variable) : (layout?.clauses ?? []));
  const summary = $derived.by(() => {
    const all = amount(clauseCount(formula), 'clause');
    if (layout?.centre === undefined) return `${amount(formula.variables, 'variable')}, ${all}`;
    return `Around x${layout.centre}: ${grouped(layout.clauses.length)} of ${all}`;
  });

  function describe(key: number): string {
    if (key < 0) return describeClause(formula, clauseKey(key), values);
    const value = values?.(key);
    const count = (key === variable ? clauses : clausesWith(formula, key)).length;
    return `x${key}${value === undefined ? '' : ` = ${Number(value)}`}: in ${amount(count, 'clause')}`;
  }

  function goTo(key: number): void {
    selected = key;
    if (key > 0 && layout?.centre !== undefined) centre = key;
  }

  function choose(clause: number | undefined): void {
    if (variable) listed = clause;
    else selected = clause === undefined ? undefined : clauseKey(clause);
  }
</script>

<SceneView
  {scene}
  {summary}
  {describe}
  failure={laid.failure}
  empty={clauseCount(formula) === 0 ? 'The formula has no clauses' : 'Every clause is empty'}
  fileName="hypergraph"
  onopen={goTo}
  pointed={listed === undefined ? undefined : clauseKey(listed)}
  bind:selected
>
  {#snippet controls()}
    {#if variable && layout?.centre !== undefined && layout.centre !== variable}
      <button onclick={() => goTo(variable)}>Centre on x{variable}</button>
    {/if}
    <GoTo noun="variable" most={formula.variables} go={goTo} />
  {/snippet}
  {#snippet side()}
    <ClauseList
      title={amount(clauses.length, 'clause') + (variable ? ` with x${variable}` : ' drawn')}
      {formula}
      {clauses}
      {values}
      chosen={variable || selected === undefined ? listed : clauseKey(selected)}
      {choose}
    />
  {/snippet}
</SceneView>
