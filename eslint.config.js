import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', '*.config.ts', 'docs/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layer('src/core', ['inputs', 'pipeline', 'analysis', 'outputs', 'session', 'tui', 'cli', 'dissectors']),
  layer('dissectors', ['inputs', 'pipeline', 'analysis', 'outputs', 'session', 'tui', 'cli']),
  layer('src/inputs', ['pipeline', 'analysis', 'outputs', 'session', 'tui', 'cli', 'dissectors']),
  layer('src/pipeline', ['inputs', 'analysis', 'outputs', 'session', 'tui', 'cli', 'dissectors']),
  layer('src/analysis', ['inputs', 'pipeline', 'outputs', 'session', 'tui', 'cli', 'dissectors']),
  layer('src/outputs', ['inputs', 'pipeline', 'session', 'tui', 'cli', 'dissectors']),
);

/** Data moves one way: see docs/architecture.md. */
function layer(folder, forbidden) {
  const regex = `^(\\.\\./)+(src/)?(${forbidden.join('|')})/`;
  return {
    files: [`${folder}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex }] }] },
  };
}
