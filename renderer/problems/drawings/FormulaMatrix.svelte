<script lang="ts">
  import type { Formula } from '../../../core/solvers/formula.ts';
  import MatrixView from './MatrixView.svelte';
  import { formulaSheet } from './sheets.ts';

  const { formula, model }: { formula: Formula; model?: readonly number[] } = $props();
</script>

<MatrixView sheet={formulaSheet(formula, model)} fileName="matrix" />
