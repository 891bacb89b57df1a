import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workplace } from '../main/cli/cli.ts';
import { lacks, ROOT, run } from '../support/oracles.ts';

const TUTORIAL = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');

test.skipIf(lacks('iverilog', 'yosys', 'nextpnr-ice40', 'icepack'))('the tutorial works as it is written', () => {
  const saved = [...TUTORIAL.matchAll(/Save this as `(.+?)`.*\n\n```\w+\n([^`]*)```/g)];
  const { folder, fsmforge, list, read } = workplace(Object.fromEntries(saved.map(([, name, text]) => [name, text])));
  const commands = [...TUTORIAL.matchAll(/```sh\n([^`]*)\n```/g)].flatMap(([, lines]) => lines.split('\n'));
  for (const command of commands) {
    const [program, ...words] = command.split(' ');
    const { status, stderr } = program === 'fsmforge' ? fsmforge(...words) : run(program, words, { cwd: folder });
    expect(status, `${command}\n${stderr}`).toBe(words[0] === 'sat' ? 10 : 0);
  }
  expect(JSON.parse(read('ram/reader.report.json'))).toMatchObject({ luts: 0, brams: 1, latency: 1 });
  expect(list('field')).toEqual(expect.arrayContaining(['controller.v', 'reader.load.hex']));
  expect(list('out/reader.nextpnr-ice40')).toContain('design.bin');
});
