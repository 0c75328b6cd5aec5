// It uses the package's own plugin and types, and those of the service example's packages: `npm run lint` provides them.
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import lawfulFuture from 'lawful-future/eslint';
import ts from 'typescript-eslint';

/** The folders of the main entry, from the bottom up. docs/architecture.md says what each holds. */
const LAYERS = ['core', 'runtime', 'outside', 'streams', 'shared', 'concurrent', 'sources', 'operators', 'run'];

const NO_PACKAGE = {
  regex: '^[^.]',
  allowTypeImports: true,
  message: 'The main entry has no dependency. For a module of Node, use builtin of src/runtime/host.ts.',
};

const refusing = (files, regex, message) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [NO_PACKAGE, { regex, message }] }] },
});

function layerRule(layer, index) {
  const allowed = LAYERS.slice(0, index + 1);
  // A path that leads up, and then into any other folder, or to one of the two files above the layers.
  const regex = String.raw`^(\.\./)+((?!(${allowed.join('|')})/)[\w-]+/|(future|index)\.js$)`;
  return refusing([`src/${layer}/**`], regex, `src/${layer} may import only from: ${allowed.join(', ')}.`);
}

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
  LAYERS.map(layerRule),
  refusing(['src/*.ts'], String.raw`^\.\./|^\./(interop|tools)/`, 'The main entry may not import another entry.'),
  {
    files: ['examples/**/*.{js,jsx,ts,tsx}'],
    extends: [lawfulFuture.configs.recommended],
    languageOptions: { parser: ts.parser, parserOptions: { projectService: true } },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest }, rules: { 'require-yield': 'off' } },
);
