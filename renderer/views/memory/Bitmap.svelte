<!-- A whole memory at a glance: words run down and bits across, and a 1 is inked. The table beside it has the keyboard. -->
<script lang="ts">
  import { densities, wordCount, type Sheet } from './sheet.ts';

  const { sheet, marked, onpick }: { sheet: Sheet; marked: number; onpick: (address: number) => void } = $props();

  const MOST_ROWS = 256;
  /** It shows on both themes. */
  const INK = [45, 140, 205];
  const words = $derived(wordCount(sheet));

  function paint(canvas: HTMLCanvasElement): void {
    [canvas.width, canvas.height] = [sheet.columns.length, Math.min(words, MOST_ROWS)];
    const image = new ImageData(canvas.width, canvas.height);
    densities(sheet, canvas.height).forEach((share, at) => image.data.set([...INK, 255 * share], 4 * at));
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }

  function pick({ offsetY, currentTarget }: MouseEvent & { currentTarget: HTMLElement }): void {
    onpick(Math.max(0, Math.min(words - 1, Math.floor((words * offsetY) / currentTarget.clientHeight))));
  }
</script>

<div role="img" aria-label="Bitmap of {sheet.name}" title="All {words} words; a 1 is inked. Click to go there.">
  <canvas {@attach paint} onpointerdown={pick}></canvas>
  {#if marked >= 0}<span style:top="{(100 * marked) / words}%" style:height="{100 / words}%"></span>{/if}
</div>

<style>
  div {
    position: relative;
    flex: none;
    width: 96px;
    margin: 8px;
    outline: 1px solid var(--border);
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    image-rendering: pixelated;
    cursor: pointer;
  }
  span {
    position: absolute;
    inset-inline: -3px;
    outline: 1.5px solid var(--text);
    pointer-events: none;
  }
</style>
