<script lang="ts">
  import { grouped } from '../../ui/text.ts';

  /** `go` is given a number from 1 to `most`. */
  const { noun, most, go }: { noun: string; most: number; go: (number: number) => void } = $props();

  let input: HTMLInputElement | undefined;

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (input?.value) go(input.valueAsNumber);
  }
</script>

<form {onsubmit}>
  <input
    bind:this={input}
    type="number"
    min="1"
    max={most}
    disabled={most === 0}
    placeholder="Go to {noun}"
    aria-label="Go to {noun}"
    title="A number from 1 to {grouped(most)}, then Enter"
  />
</form>

<style>
  input {
    width: 124px;
  }
</style>
