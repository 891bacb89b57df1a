import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { jsonLines, workplace } from './cli.ts';

const FILES = {
  'lib.fsm': 'output a\nmodule twice { a; a }\n',
  'flat.fsm': 'import "lib.fsm"\ninput p\noutput b\nmodule main { wait p; call twice; b }\n',
  'deep.fsm': `input p
output a, b
stack 3
module main { call down }
module down { call step; if p { call down } }
virtual module step { version one { a } version two { b } }
`,
  'in.txt': '1\n1\n1\n1\n',
};

test.skipIf(WINDOWS)('check counts a scheme, and finds an import cycle through a link', () => {
  const { fsmforge, folder } = workplace({ ...FILES, 'ring.fsm': 'module main { }\nimport "alias.fsm"' });
  symlinkSync('ring.fsm', join(folder, 'alias.fsm'));
  const result = fsmforge('check', 'flat.fsm', 'deep.fsm', 'ring.fsm', '--json');
  expect(jsonLines(result)).toMatchObject([
    { ok: true, modules: 2, outputs: 2, stackDepth: 1, needsStack: false },
    { ok: true, recursive: true, stackDepth: 3, needsStack: true },
    { ok: false, diagnostics: [{ code: 'import-cycle', line: 2, column: 8 }] },
  ]);
  expect(result.status).toBe(1);
});

test('simulate shows the stack, rebinds, and warns of an overflow', () => {
  const { fsmforge } = workplace(FILES);
  const result = fsmforge('simulate', 'deep.fsm', 'in.txt', '--bind', 'step=two@2', '--json');
  expect(jsonLines(result)[0].steps).toMatchObject([
    { outputs: '10', stack: ['main', 'down', 'step.one'] },
    { outputs: '01', stack: ['main', 'down', 'down', 'step.two'] },
    { outputs: '00', overflow: true },
    { outputs: '00', overflow: true },
  ]);
  expect(result.stderr).toContain('deep.fsm:5:20: warning: in cycle 3');
  expect(fsmforge('simulate', 'deep.fsm', 'in.txt', '--bind', 'step=tow').stderr).toContain("did you mean 'two'?");
});

test('convert flattens what it can, draws any scheme, and spares the libraries', () => {
  const { fsmforge, read } = workplace(FILES);
  fsmforge('convert', 'flat.fsm', '-o', 'flat.kiss2');
  const { steps } = jsonLines(fsmforge('simulate', 'flat.kiss2', 'in.txt', '--json'))[0];
  expect(steps.map(({ outputs }) => outputs)).toEqual(['01', '01', '10', '00']);
  expect(fsmforge('convert', 'deep.fsm').stderr).toMatch(/^deep.fsm:5:38: error: this call is recursive.*\n.*synth/);
  expect(fsmforge('convert', 'deep.fsm', '--to', 'dot').stdout).toContain('label="module step.two"');
  expect(fsmforge('convert', 'flat.fsm', '-o', 'lib.fsm').status).toBe(2);
  expect(read('lib.fsm')).toBe(FILES['lib.fsm']);
});

test('generate writes a scheme without findings', () => {
  const { fsmforge } = workplace();
  fsmforge('generate', '--modules', '7', '--recursive', '-o', 'g.fsm');
  expect(jsonLines(fsmforge('check', 'g.fsm', '--json'))).toMatchObject([
    { modules: 7, recursive: true, diagnostics: [] },
  ]);
  expect(fsmforge('generate', '--recursive').stderr).toContain('--recursive needs --modules');
});
