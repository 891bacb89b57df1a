<script lang="ts">
  import type { Formula } from '../../../core/solvers/formula.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { describeClause, isTrue, literalsOf, literalText, type Values } from './clauses.ts';

  interface Props {
    title: string;
    formula: Formula;
    clauses: readonly number[];
    values?: Values;
    chosen?: number;
    choose: (clause: number | undefined) => void;
  }
  const { title, formula, clauses, values, chosen, choose }: Props = $props();

  /** More than a row can show. */
  const MOST_LITERALS = 12;
</script>

<aside aria-label="Clauses">
  <h3>{title}</h3>
  <VirtualList
    items={clauses}
    rowHeight={22}
    label={title}
    choice={{ index: clauses.indexOf(chosen ?? -1), choose: (index) => choose(clauses[index]) }}
  >
    {#snippet row(clause)}
      <div class="clause fill" title={describeClause(formula, clause, values)}>
        <span class="muted number">{clause + 1}</span>
        {#each literalsOf(formula, clause).subarray(0, MOST_LITERALS) as literal, place (place)}
          <span class="literal" class:holds={values && isTrue(literal, values)}>{literalText(literal)}</span>
        {:else}
          <span class="muted">empty</span>
        {/each}
      </div>
    {/snippet}
  </VirtualList>
  {#if values}<p class="muted">True literals are <span class="holds">underlined</span>.</p>{/if}
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: min(200px, 30%);
    border-left: 1px solid var(--border);
    font-size: 12px;
  }
  h3,
  p {
    margin: 0;
    padding: 6px 10px;
    font-size: 12px;
  }
  .clause {
    padding: 0 10px;
    line-height: 22px;
    cursor: pointer;
  }
  .number {
    display: inline-block;
    min-width: 24px;
  }
  .literal {
    margin-right: 6px;
  }
  .holds {
    color: var(--good);
    font-weight: 600;
    text-decoration: underline;
  }
</style>
