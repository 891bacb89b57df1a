import { join } from 'node:path';
import { expect, test } from 'vitest';
import { judge, lacksShared, ROOT, run, scratchFolder } from '../../support/oracles.ts';

const fsmforge = (...words) => run(process.execPath, [join(ROOT, 'dist/main/cli/bin.js'), ...words]);

test.skipIf(lacksShared())('a generated machine is explored, and the judge proves each design written', () => {
  const folder = scratchFolder();
  const file = join(folder, 'made.kiss2');
  expect(JSON.parse(fsmforge('generate', '--states', '9', '--out', file, '--json').stdout)).toMatchObject({
    states: 9,
    inputs: 4,
    outputs: 4,
  });
  const { front } = JSON.parse(
    fsmforge('explore', file, '--effort', 'low', '--target', 'lut4', '--out', folder, '--json').stdout,
  );
  expect(front.length).toBeGreaterThan(0);
  for (const { luts, depth } of front)
    expect(judge(file, join(folder, `depth${depth}`, 'made.blif'))).toMatchObject({ proven: true, luts, depth });
});

test('--explain prints the working of a method', () => {
  const file = join(ROOT, 'resources/examples/uart_rx.fsm');
  const { stdout } = fsmforge(
    'synth',
    file,
    '--structure',
    'twofold',
    '--as-published',
    '--explain',
    '--out',
    scratchFolder(),
  );
  expect(stdout).toMatch(/^block +kind +LUTs$/m);
  expect(stdout).toContain('uart_rx: Final codes');
});
