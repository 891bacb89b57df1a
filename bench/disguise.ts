import { Random } from '../core/logic/random.ts';

/** The same KISS2 machine with its states renamed and its rows shuffled. It works on the text, without our reader. */
export function disguise(kiss2: string, seed: number): string {
  const random = new Random(seed);
  const lines = kiss2
    .split(/\r?\n/)
    .map((line) => line.replace(/#.*/, '').trim().split(/\s+/))
    .filter(([first]) => first !== '');
  const rows = lines.filter(([first]) => !first.startsWith('.'));
  const states = [...new Set(rows.flatMap(([, from, to]) => [from, to]))].filter((name) => !/^(\*|ANY)$/.test(name));
  const names = new Map(random.shuffled(states).map((name, index) => [name, `q${index}`]));
  const renamed = (name: string): string => names.get(name) ?? name;
  const reset = lines.find(([first]) => first === '.r')?.[1] ?? states[0];
  return [
    ...lines.filter(([first]) => /^\.(i|o|ilb|ob)$/.test(first)).map((words) => words.join(' ')),
    `.r ${renamed(reset)}`,
    ...random.shuffled(rows).map(([when, from, to, outputs]) => `${when} ${renamed(from)} ${renamed(to)} ${outputs}`),
    '.e\n',
  ].join('\n');
}
