'use strict';
const js = require('@eslint/js');

const readonly = names => Object.fromEntries(names.map(name => [name, 'readonly']));

module.exports = [
  js.configs.recommended,
  {files: ['**/*.js'], languageOptions: {sourceType: 'script', globals: readonly(['document', 'Option'])}},
  {rules: {'max-len': ['error', 130]}},
];
