<script lang="ts">
  import Hub from './Hub.svelte';

  const { family, satisfied }: { family: string; satisfied: boolean } = $props();
</script>

<svg width="18" height="18" viewBox="-9 -9 18 18" aria-hidden="true"><Hub {family} {satisfied} /></svg>

<style>
  svg {
    flex: none;
  }
</style>
