<script lang="ts">
  import type { Flows } from './flows.svelte.ts';

  const { flows }: { flows: Flows } = $props();

  let typed = $derived(flows.toolPath);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void flows.setToolPath(typed.trim());
  }
</script>

<div class="page">
  <form {onsubmit}>
    <label for="tool-path">Tool path</label>
    <input id="tool-path" class="mono fill" spellcheck="false" bind:value={typed} />
    <button>Save and search</button>
  </form>
  <p class="muted">
    These folders come before PATH and the usual install folders. Separate them as in PATH. They are kept in your
    preferences; a project never decides which programs run.
  </p>
  <table aria-label="Tools">
    <thead><tr><th>Toolchain</th><th>Programs</th><th>Tested with</th></tr></thead>
    <tbody>
      {#each flows.tools?.toolchains ?? [] as { id, title, target, programs, installHint, runForReal } (id)}
        {@const ready = programs.every(({ path }) => path)}
        <tr>
          <td>
            {title}<br />
            <span class="badge" class:good={ready}>{ready ? '✓ Found' : 'Missing'}</span>
            <small class="muted">for {target}</small>
          </td>
          <td>
            {#each programs as { name, path } (name)}
              <div class="program mono"><span>{name}</span><span class="muted">{path ?? 'not found'}</span></div>
            {/each}
            {#if !ready}<small>To use it, {installHint}.</small>{/if}
          </td>
          <td class="tested">{runForReal ? 'The real tools' : 'Stand-ins only'}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .page {
    padding: 10px;
    overflow-y: auto;
  }
  form {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  table {
    width: 100%;
  }
  td {
    vertical-align: top;
  }
  .program {
    display: grid;
    grid-template-columns: 110px 1fr;
    overflow-wrap: anywhere;
  }
  .tested {
    white-space: nowrap;
  }
</style>
