import { expect, test } from 'vitest';
import { fillUnspecified } from '../../core/machine/unspecified.ts';
import { meaning, tangledTable } from '../formats/meaning.ts';

test.each(['hold', 'reset', 'dont-care'])('%s fills the gaps and changes nothing else', (policy) => {
  for (let seed = 0; seed < 200; seed++) {
    const table = tangledTable(seed);
    const width = table.transitions[0].outputs.length;
    const machine = seed % 2 ? table : { ...table, outputDefaults: '1-0'.slice(0, width) };
    const defaults = (seed % 2 ? '000' : '100').slice(0, width);
    const expected = Object.entries(meaning(machine)).map(([name, steps]) => {
      const next = policy === 'hold' ? name : machine.states[machine.reset].name;
      const fill = (text) => (text === 'none' ? `${next} ${defaults}` : text.replace('*', next));
      return [name, policy === 'dont-care' ? steps : steps.map(fill)];
    });
    expect(meaning(fillUnspecified(machine, policy))).toEqual(Object.fromEntries(expected));
  }
});
