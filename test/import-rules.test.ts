import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/oracles.ts';

// The files below do not exist, so the rules that need types are off.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: typescript.configs.disableTypeChecked });

async function brokenRules(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['core/x.ts', 'node:fs'],
  ['core/logic/x.ts', 'path'],
  ['core/hdl/x.ts', 'fs/promises'],
  ['core/explore/x.ts', 'electron'],
  ['core/explore/x.ts', '../../main/files.ts'],
  ['core/machine/minimize/x.ts', '../../circuit/circuit.ts'],
  ['core/solvers/x.ts', '../machine/machine.ts'],
  ['core/circuit/x.ts', '../explore/design.ts'],
  ['core/logic/x.ts', '../../test/support/oracles.ts'],
  ['main/cli/x.ts', '../../renderer/app.ts'],
  ['main/x.ts', '../bench/generate.ts'],
  ['renderer/x.ts', '../main/files.ts'],
  ['renderer/x.ts', 'node:fs'],
])('%s may not import %s', async (file, source) => {
  expect(await brokenRules(file, `export { a } from '${source}';`)).toEqual(['no-restricted-imports']);
});

test.each([
  ['core/explore/x.ts', "export { a } from '../circuit/circuit.ts';"],
  ['main/x.ts', "export { a } from 'node:fs'; export { b } from '../core/index.ts';"],
  ['renderer/x.ts', "export type { A } from '../main/service/api.ts';"],
])('%s may say %s', async (file, code) => {
  expect(await brokenRules(file, code)).toEqual([]);
});

test("core/ may not use a host's globals", async () => {
  expect(await brokenRules('core/logic/x.ts', 'export const a = process.argv;')).toEqual(['no-restricted-globals']);
});
