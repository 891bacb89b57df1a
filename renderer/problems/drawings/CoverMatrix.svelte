<script lang="ts">
  import type { CoverProblem } from '../../../core/solvers/cover/problem.ts';
  import MatrixView from './MatrixView.svelte';
  import { coverSheet } from './sheets.ts';

  const { problem, chosen }: { problem: CoverProblem; chosen?: readonly number[] } = $props();
</script>

<MatrixView sheet={coverSheet(problem, chosen)} fileName="cover" />
