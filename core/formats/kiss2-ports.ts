import type { Port } from '../machine/machine.ts';
import type { Word } from './diagnostic.ts';
import { type Findings, quoted } from './findings.ts';

/** The names of all columns. One that comes twice is an error. */
export function distinctNames(names: readonly Word[], findings: Findings): Set<string> {
  const taken = new Set<string>();
  for (const { text, place } of names) {
    if (taken.has(text)) findings.error(place, 'duplicate-name', `two columns are named ${quoted(text)}`, 'rename one');
    taken.add(text);
  }
  return taken;
}

/** Column names as ports: `a[3] a[2] a[1]`, side by side and in order, are one bus. Scattered bits stay signals. */
export function gatherPorts(names: readonly Word[], taken: ReadonlySet<string>): Port[] {
  const runs: { name: string; bits: number[]; words: Word[] }[] = [];
  for (const word of names) {
    const match = /^(.+)\[(0|[1-9]\d{0,8})\]$/.exec(word.text);
    const last = runs.at(-1);
    if (match && last?.name === match[1] && Math.abs(Number(match[2]) - last.bits[last.bits.length - 1]) === 1) {
      last.bits.push(Number(match[2]));
      last.words.push(word);
    } else runs.push({ name: match?.[1] ?? word.text, bits: match ? [Number(match[2])] : [], words: [word] });
  }
  const uses = new Map<string, number>();
  for (const { name } of runs) uses.set(name, (uses.get(name) ?? 0) + 1);
  return runs.flatMap(({ name, bits, words }): Port[] =>
    bits.length > 0 && uses.get(name) === 1 && !taken.has(name)
      ? [{ name, range: { left: bits[0], right: bits[bits.length - 1] }, place: words[0].place }]
      : words.map(({ text, place }) => ({ name: text, place })),
  );
}
