// Lints a line with whichever parser is installed.
const parser = require('@typescript-eslint/parser');
const { Linter } = require('eslint');
const plugin = require('lawful-future/eslint');

new Linter({ configType: 'flat' }).verify(
  '1;',
  [{ ...plugin.configs.recommended, files: ['*.js'], languageOptions: { parser } }],
  'a.js',
);
