import { MediaQuery } from 'svelte/reactivity';
import type { Palette } from '../../export/svg.ts';
import { SCREEN_PALETTE } from '../../ui/screen.ts';

function resolvedPalette(): Palette {
  const probe = document.body.appendChild(document.createElement('span'));
  const plain = (colour: string): string => {
    probe.style.color = colour;
    return getComputedStyle(probe).color;
  };
  const { paper, grid, text, muted, accent, series } = SCREEN_PALETTE;
  const colours = Object.entries({ paper, grid, text, muted, accent }).map(([name, colour]) => [name, plain(colour)]);
  const font = getComputedStyle(probe).fontFamily;
  const palette = { ...SCREEN_PALETTE, ...Object.fromEntries(colours), series: series.map(plain), font };
  probe.remove();
  return palette;
}

/** The theme's colours as plain values, which a canvas needs. They follow the theme while the component lives. */
export function canvasPalette(): () => Palette {
  const dark = new MediaQuery('prefers-color-scheme: dark');
  let palette = $state.raw(resolvedPalette());
  $effect(() => {
    void dark.current;
    const refresh = (): void => void (palette = resolvedPalette());
    refresh();
    const observer = new MutationObserver(refresh);
    observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    return () => observer.disconnect();
  });
  return () => palette;
}
