import js from '@eslint/js';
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
};

export default defineConfig(
  { ignores: ['dist', 'out', 'coverage', 'core/logic/optimiser/kernel-binary.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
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
    rules: forbid(tooling, folders(['renderer'], 'main/ serves the interface, never imports it.')),
  },
  {
    files: ['renderer/**'],
    rules: forbid(platform, tooling, {
      ...folders(['main'], 'The interface reaches main/ through the typed API alone.'),
      allowTypeImports: true,
    }),
  },
);
