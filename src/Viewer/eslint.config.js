import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

const unjoinable = 'Export/Script.cs joins only named imports and exported declarations.';

export default [
  js.configs.recommended,
  { plugins: { '@stylistic': stylistic }, rules: { '@stylistic/max-len': ['error', { code: 120 }] } },
  {
    files: ['Page/**/*.js'],
    rules: {
      'eqeqeq': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportDefaultSpecifier, ImportNamespaceSpecifier, ImportExpression', message: unjoinable },
        { selector: 'ExportDefaultDeclaration, ExportAllDeclaration, ExportSpecifier', message: unjoinable },
        {
          selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]',
          message: 'Text must stay text: use make or paint.',
        },
      ],
    },
  },
  // Only these may touch the browser: the command line runs the others to draw figures.
  { files: ['Page/{ui,live}/**/*.js'], languageOptions: { globals: globals.browser } },
];
