import { dirname, relative, resolve, sep } from 'node:path';

import js from '@eslint/js';
import a11y from 'eslint-plugin-jsx-a11y';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of ui/src. Each may import only those before it. */
const LAYERS = ['api', 'kit', 'state', 'figure', 'shared', 'screens', 'app'];

const layers = {
  create(context) {
    const parts = (path) => relative(resolve(import.meta.dirname, 'ui/src'), path).split(sep);
    const [layer, screen] = parts(context.filename);
    function check(node) {
      if (!node.source?.value?.startsWith('.')) return;
      const [to, toScreen] = parts(resolve(dirname(context.filename), node.source.value));
      if (LAYERS.indexOf(to) > LAYERS.indexOf(layer))
        context.report({
          node,
          message: `${layer}/ may not import ${to}/. The order is ${LAYERS.join(', ')}.`,
        });
      else if (layer === 'screens' && to === layer && toScreen !== screen)
        context.report({ node, message: 'No screen imports another. Move what both need to shared/.' });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};

export default ts.config(
  { ignores: ['target', 'ui/dist', 'src-tauri/gen', '.out', 'ui/src/api/generated.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['ui/src/**/*.{ts,tsx}'],
    extends: [
      ts.configs.recommendedTypeChecked,
      hooks.configs.flat.recommended,
      a11y.flatConfigs.recommended,
    ],
    languageOptions: { globals: globals.browser, parserOptions: { projectService: true } },
    rules: {
      // A dialog, and a field that the user has just asked for, should take the focus.
      'jsx-a11y/no-autofocus': 'off',
      // The keyboard must be able to reach whatever scrolls, or has keys of its own.
      'jsx-a11y/no-noninteractive-tabindex': [
        'error',
        { tags: ['aside', 'ul'], roles: ['application', 'region'] },
      ],
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['@tauri-apps/*'], message: 'Only ui/src/api talks to Tauri.' }] },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'JSXAttribute[name.name="dangerouslySetInnerHTML"], MemberExpression[property.name="innerHTML"]',
          message: "Users' text stays text.",
        },
      ],
    },
  },
  {
    files: ['ui/src/*/**/*.{ts,tsx}'],
    plugins: { sherd: { rules: { layers } } },
    rules: { 'sherd/layers': 'error' },
  },
  { files: ['ui/src/api/**'], rules: { 'no-restricted-imports': 'off' } },
  { files: ['**/*.test.{ts,tsx}'], extends: [ts.configs.disableTypeChecked] },
);
