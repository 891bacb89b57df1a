<script lang="ts" generics="Id extends string">
  interface Props {
    label: string;
    tabs: readonly { readonly id: Id; readonly title: string }[];
    shown: Id;
    /** A tab's element has the id `PREFIX-ID`, by which its panel is labelled. */
    prefix: string;
    onchoose: (id: Id) => void;
  }

  const { label, tabs, shown, prefix, onchoose }: Props = $props();

  function onkeydown(event: KeyboardEvent, index: number): void {
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    const { id } = tabs[(next + tabs.length) % tabs.length];
    onchoose(id);
    document.getElementById(`${prefix}-${id}`)?.focus();
  }
</script>

<div role="tablist" aria-label={label} style:--tabs={tabs.length}>
  {#each tabs as { id, title }, index (id)}
    <button
      role="tab"
      id="{prefix}-{id}"
      data-view={id}
      aria-selected={shown === id}
      tabindex={shown === id ? 0 : -1}
      onclick={() => onchoose(id)}
      onkeydown={(event) => onkeydown(event, index)}
    >
      {title}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: 1;
    container-type: inline-size;
    padding: 0 4px;
    overflow-x: auto;
  }
  button {
    padding: 7px clamp(4px, 100cqw / (2 * var(--tabs)) - 29.5px, 10px);
    white-space: nowrap;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--text-muted);
  }
  button[aria-selected='true'] {
    color: var(--text);
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
