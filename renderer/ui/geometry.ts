export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `least` wins if the bounds cross. */
export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
