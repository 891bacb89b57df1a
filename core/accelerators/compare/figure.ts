/** From the firmest to the weakest. */
const BASES = ['measured', 'simulated', 'assumed'] as const;

/** `measured` is timed on this machine or reported by the FPGA tools, and `simulated` comes from a model or the RTL. */
export type Basis = (typeof BASES)[number];

export interface Figure {
  readonly value: number;
  readonly basis: Basis;
}

export const measured = (value: number): Figure => ({ value, basis: 'measured' });
export const assumed = (value: number): Figure => ({ value, basis: 'assumed' });

/** A figure is no firmer than the weakest of those that it comes from. */
export function derived(value: number, from: readonly Figure[]): Figure {
  return { value, basis: BASES[Math.max(0, ...from.map(({ basis }) => BASES.indexOf(basis)))] };
}

export function totalOf(...parts: readonly Figure[]): Figure {
  return derived(
    parts.reduce((sum, { value }) => sum + value, 0),
    parts,
  );
}

/** Three digits, without an exponent. */
export function rounded(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 12 });
}

export function formatSeconds(seconds: number): string {
  const units = [
    [1, 's'],
    [1e-3, 'ms'],
    [1e-6, 'µs'],
    [1e-9, 'ns'],
  ] as const;
  const [size, unit] = units.find(([size]) => seconds >= size) ?? units[0];
  return `${rounded(seconds / size)} ${unit}`;
}
