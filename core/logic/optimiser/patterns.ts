// A pattern is one row of the table, as one bit position in every signal's values.

/** The index, within a signal's values, of the word that says whether it can be 0 on a pattern. */
export function wordOf(pattern: number): number {
  return ((pattern >> 7) << 3) | ((pattern >> 5) & 3);
}

/** From there to the word that says whether it can be 1. */
export const SECOND_RAIL = 4;

/** The pattern of bit 0 of a word of either rail. */
export function firstPatternOf(word: number): number {
  return ((word >> 3) << 7) | ((word & 3) << 5);
}
