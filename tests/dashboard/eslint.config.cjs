'use strict';
const js = require('@eslint/js');

const readonly = names => Object.fromEntries(names.map(name => [name, 'readonly']));
const browser = ['document', 'Option', 'atob', 'Blob', 'URL', 'ImageData', 'ResizeObserver', 'matchMedia',
  'requestAnimationFrame', 'cancelAnimationFrame', 'setTimeout', 'clearTimeout'];

module.exports = [
  js.configs.recommended,
  {files: ['**/*.js'], languageOptions: {sourceType: 'script', globals: readonly(browser)}},
  {rules: {'max-len': ['error', 130]}},
];
