import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const platform = {
  regex: `^(node:|electron|(${builtinModules.join('|')})$)`,
  message: 'Only main/ may touch the operating system.',
};
const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const tooling = folders(['test', 'bench', 'scripts'], 'The product does not depend on its tooling.');
const interfaceFolder = folders(['renderer'], 'main/ serves the interface, never imports it.');
const electron = { regex: '^electron', message: 'Only main/desktop/ knows Electron.' };
const rawIpc = {
  selector:
    'Identifier[name=/^(ipc|ipcMain|ipcRenderer)$/], MemberExpression[object.property.name=webContents][property.name=/^(send|postMessage)$/]',
  message: 'Use the typed channels of main/desktop/ipc.ts.',
};
const rawMarkup = {
  selector: 'MemberExpression[property.name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]',
  message: "Users' text must stay text.",
};
const hosts = folders(['main', 'renderer'], 'core/ knows no host and no interface.');

/** Data flows one way through core/: each folder, with the later ones that it may not import. */
const laterFolders = {
  solvers: ['machine', 'encoding', 'structures', 'circuit', 'hdl', 'explore'],
  logic: ['encoding', 'structures', 'circuit', 'hdl', 'explore'],
  machine: ['encoding', 'structures', 'circuit', 'hdl', 'explore'],
  formats: ['encoding', 'structures', 'hdl', 'explore'],
  encoding: ['structures', 'circuit', 'hdl', 'explore'],
  circuit: ['encoding', 'structures', 'hdl', 'explore'],
  structures: ['hdl', 'explore'],
  hdl: ['structures', 'explore'],
  rtl: ['circuit', 'structures', 'explore', 'accelerators'],
};

export default defineConfig(
  { ignores: ['dist', 'out', 'release', 'coverage', 'test-results', 'core/logic/optimiser/kernel-binary.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // svelte-check knows the globals.
    rules: { 'no-undef': 'off' },
  },
  { files: ['*.config.js'], languageOptions: { globals: { process: 'readonly' } } },
  {
    files: ['{core,main,renderer,bench,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{core,main}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['core/**'],
    rules: {
      ...forbid(platform, tooling, hosts),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'console', 'fetch'],
    },
  },
  ...Object.entries(laterFolders).map(([folder, later]) => ({
    files: [`core/${folder}/**`],
    rules: forbid(platform, tooling, hosts, folders(later, `core/${folder}/ comes before that folder.`)),
  })),
  {
    files: ['main/**'],
    rules: { ...forbid(tooling, interfaceFolder, electron), 'no-restricted-syntax': ['error', rawIpc] },
  },
  { files: ['main/desktop/**'], rules: forbid(tooling, interfaceFolder) },
  { files: ['main/desktop/{ipc,preload}.ts'], rules: { 'no-restricted-syntax': 'off' } },
  { files: ['renderer/**'], rules: { 'no-restricted-syntax': ['error', rawIpc, rawMarkup] } },
  {
    files: ['renderer/**'],
    rules: forbid(platform, tooling, {
      ...folders(['main'], 'The interface reaches main/ through the typed API alone.'),
      allowTypeImports: true,
    }),
  },
);
