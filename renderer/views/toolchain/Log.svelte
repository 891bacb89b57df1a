<!-- The log of one run, followed while it grows. -->
<script lang="ts">
  import { call } from '../../host.ts';
  import { coalesce } from '../../state/coalesce.ts';
  import { download } from '../../ui/download.ts';

  const POLL_MS = 300;
  /** More would take the page too long to lay out. */
  const MOST_SHOWN = 60_000;

  const { project, run, live, name }: { project: string; run: number; live: boolean; name: string } = $props();

  let text = $state('');
  let box: HTMLElement;
  let height = $state(0);
  let lastTop = 0;
  let following = true;

  const start = $derived(text.length > MOST_SHOWN ? text.indexOf('\n', text.length - MOST_SHOWN) + 1 : 0);

  const read = coalesce(async () => {
    // The window already says so if the service is lost.
    const more = await call('flow.log', { project, run, from: text.length }).catch(() => '');
    text += more;
  });

  /** Scrolling up stops the following, and scrolling to the end resumes it. */
  function onscroll(): void {
    const atEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 20;
    following = atEnd || (following && box.scrollTop >= lastTop);
    lastTop = box.scrollTop;
  }

  $effect(() => {
    if (text && height && following) box.scrollTo({ top: box.scrollHeight });
  });

  $effect(() => {
    void read();
    const timer = live ? setInterval(() => void read(), POLL_MS) : undefined;
    return () => clearInterval(timer);
  });
</script>

<div class="side-heading">
  <h2>{start > 0 ? 'End of the log' : 'Log'}</h2>
  <button class="quiet" disabled={!text} onclick={() => download(`${name}.log`, text, 'text/plain')}>Save log</button>
</div>
<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<pre
  bind:this={box}
  bind:clientHeight={height}
  {onscroll}
  role="log"
  aria-label="Log"
  aria-live="off"
  tabindex="0">{text.slice(start)}</pre>

<style>
  pre {
    flex: 1 0 120px;
    min-height: 0;
    margin: 0;
    padding: 6px 10px;
    overflow: auto;
    background: var(--bg);
    font-size: 11px;
  }
</style>
