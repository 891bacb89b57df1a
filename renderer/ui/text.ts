/** With commas between the thousands. */
export const grouped = (count: number): string => count.toLocaleString('en');

/** As `counted`, for counts that may be large. */
export function amount(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** At most so many places long, with an ellipsis for the rest. It never cuts a character in two. */
export function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
