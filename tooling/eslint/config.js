import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PORTABLE =
  'core,linalg,leiden,io,penalties,metrics,graph,elastic-net,spectral,spabm-model,simulate,refine,fit,report';

export default defineConfig(
  { ignores: ['**/dist/', '**/generated/', '**/.turbo/'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/{src,client}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      eqeqeq: 'error',
    },
  },
  {
    // These packages run in a browser too.
    files: [`packages/{${PORTABLE}}/src/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*'] }] },
  },
  {
    // A kernel's exported variables are WebAssembly globals, which its caller sets.
    files: ['packages/*/assembly/**'],
    rules: { 'prefer-const': 'off' },
  },
  {
    files: ['**/*.cjs'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['**/test/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
