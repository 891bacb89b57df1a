import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { designFiles } from '../../../core/explore/files.ts';
import { writeMachine } from '../../../core/formats/formats.ts';
import { judge, lacks, lacksShared, scratchFolder } from '../../support/oracles.ts';
import { randomMachine } from '../../support/random-machine.ts';
import { CONTROL_UNIT, FUZZY_EXAMPLE } from './examples.ts';
import { designOf } from './support.ts';

test.skipIf(lacksShared() || lacks('yosys', 'ghdl')).each([
  ['fuzzy', '.v', 1, FUZZY_EXAMPLE],
  ['fuzzy', '.vhd', 1, randomMachine(3)],
  ['rcu', '.vhd', 3, CONTROL_UNIT],
  ['rcu', '.v', 0, randomMachine(4)],
])('the judge proves %s as %s with %i blocks', (structure, ending, maxBrams, machine) => {
  const folder = scratchFolder();
  const design = designOf(machine, structure, { maxBrams });
  const { name, text } = designFiles(design, 'unit').files.find((file) => file.name === `unit${ending}`);
  writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'unit.kiss2'), writeMachine(machine, 'kiss2'));
  const verdict = judge(join(folder, 'unit.kiss2'), join(folder, name), '--latency', String(design.circuit.latency));
  expect(verdict).toMatchObject({ proven: true });
});
