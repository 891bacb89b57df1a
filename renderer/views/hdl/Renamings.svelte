<script lang="ts">
  import { LANGUAGE_TITLES, type FileKind, type Renaming } from './files.ts';

  const { renamings, language }: { renamings: readonly Renaming[]; language: FileKind['language'] } = $props();

  const MOST_LISTED = 200;
  const listed = $derived(renamings.filter((renaming) => renaming.language === language));
</script>

{#if language !== 'json' && language !== 'text'}
  <section aria-label="Renamings">
    <h3>Renamed in {LANGUAGE_TITLES[language]}</h3>
    {#each listed.slice(0, MOST_LISTED) as { kind, from, to, reason }, i (i)}
      <p>
        <span class="mono">{from} → {to}</span>
        <small class="muted">The {kind} name {reason}.</small>
      </p>
    {:else}
      <p class="muted">Every name was kept.</p>
    {/each}
    {#if listed.length > MOST_LISTED}
      <p class="muted">The JSON file lists {listed.length - MOST_LISTED} more.</p>
    {/if}
  </section>
{/if}

<style>
  section {
    padding: 10px 12px;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  h3 {
    margin: 0;
    font-size: 1em;
  }
  p {
    margin: 6px 0 0;
  }
  small {
    display: block;
  }
</style>
