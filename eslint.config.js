import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.js';

export default typescript.config(
  { ignores: ['dist', '**/*.generated.ts', 'bench/out'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['{features,renderers,src,examples,demo}/**/*.ts'],
    ignores: ['**/kernels/*'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    plugins: { burin: { rules: { 'import-direction': importDirection } } },
    rules: {
      'burin/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/unbound-method': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'No module-level mutable state.',
        },
        {
          selector: 'PropertyDefinition[static=true][readonly!=true]',
          message: 'No static mutable state.',
        },
      ],
    },
  },
  // A page's script is the one owner of its state.
  { files: ['demo/main.ts'], rules: { 'no-restricted-syntax': 'off' } },
  // AssemblyScript has 64-bit integers.
  { files: ['**/kernels/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
);
