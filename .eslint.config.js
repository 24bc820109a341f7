import js from '@eslint/js';
import a11y from 'eslint-plugin-jsx-a11y';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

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
  { files: ['ui/src/api/**'], rules: { 'no-restricted-imports': 'off' } },
  { files: ['**/*.test.{ts,tsx}'], extends: [ts.configs.disableTypeChecked] },
);
