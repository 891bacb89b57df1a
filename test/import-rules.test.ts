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
  ['renderer/x.ts', 'electron'],
  ['main/web/x.ts', 'electron'],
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

test.each([
  ['main/desktop/x.ts', "import { ipcMain } from 'electron'; ipcMain.on('a');", 'no-restricted-syntax'],
  ['main/desktop/x.ts', "window.webContents.send('a');", 'no-restricted-syntax'],
  ['renderer/x.ts', "document.body.innerHTML = 'a';", 'no-restricted-syntax'],
  ['renderer/X.svelte', '<script lang="ts">import { a } from "../main/files.ts";</script>{a}', 'no-restricted-imports'],
  ['renderer/X.svelte', '<script lang="ts">const a: any = 1;</script>{a}', '@typescript-eslint/no-explicit-any'],
  ['renderer/X.svelte', '{@html name}', 'svelte/no-at-html-tags'],
])('%s may not say %s', async (file, code, rule) => {
  expect(await brokenRules(file, code)).toContain(rule);
});
