// It uses the package's own plugin and types, and those of the service example's packages: `npm run lint` provides them.
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import lawfulFuture from 'lawful-future/eslint';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', '.build', 'coverage', 'reports', '.stryker-tmp', '.released'] },
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**', 'laws/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/**'],
    ignores: ['src/core/**', 'src/runtime/**'],
    rules: { '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }] },
  },
  {
    files: ['examples/**/*.{js,jsx,ts,tsx}'],
    extends: [lawfulFuture.configs.recommended],
    languageOptions: { parser: ts.parser, parserOptions: { projectService: true } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest }, rules: { 'require-yield': 'off' } },
);
