import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.js';
import { noImportCircles } from './scripts/no-import-circles.js';
import { publicApiOnly } from './scripts/public-api-only.js';

const projectRules = {
  rules: {
    'import-direction': importDirection,
    'no-import-circles': noImportCircles,
    'public-api-only': publicApiOnly,
  },
};

/** Ways of packing several steps into one statement that no stock rule covers. */
const PACKED_STATEMENTS = [
  {
    selector:
      ':not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)',
    message: 'Change a variable in a statement of its own.',
  },
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"] > ArrayExpression.init',
    message: 'Declare each variable on its own line.',
  },
  {
    selector:
      'VariableDeclarator[id.type="ArrayPattern"] > ConditionalExpression > ArrayExpression',
    message: 'Declare each variable on its own line.',
  },
  {
    selector: 'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression.right',
    message: 'Assign each variable on its own line.',
  },
  {
    selector: 'ConditionalExpression ConditionalExpression',
    message: 'Use if statements, or name the inner choice.',
  },
];

const SHARED_STATE = [
  {
    selector:
      ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
    message: 'No module-level mutable state.',
  },
  {
    selector: 'PropertyDefinition[static=true][readonly!=true]',
    message: 'No static mutable state.',
  },
];

const SPREAD_ARGUMENTS = {
  selector: ':matches(CallExpression, NewExpression) > SpreadElement',
  message:
    'A long list overflows the stack when it is spread into a call. ' +
    'Use a loop, appendAll, largest or smallest.',
};

export default typescript.config(
  { ignores: ['dist', '**/*.generated.ts', 'bench/out'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { burin: projectRules, '@stylistic': stylistic },
    rules: {
      'burin/no-import-circles': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
      // Prettier does not wrap comments or strings, and cannot wrap an import of one name.
      '@stylistic/max-len': ['error', { code: 100, ignorePattern: "^import .* from '.*';$" }],

      // One step a statement.
      curly: ['error', 'multi-line'],
      'no-restricted-syntax': ['error', ...PACKED_STATEMENTS],
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-void': ['error', { allowAsStatement: true }],
      'one-var': ['error', 'never'],
    },
  },
  {
    files: ['{features,renderers,src,examples,demo}/**/*.ts'],
    ignores: ['**/kernels/*'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      'burin/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/unbound-method': 'off',
      'no-restricted-syntax': ['error', ...PACKED_STATEMENTS, ...SHARED_STATE, SPREAD_ARGUMENTS],
    },
  },
  { files: ['renderers/**/*.ts'], rules: { 'burin/public-api-only': 'error' } },
  // A page's script is the one owner of its state.
  { files: ['demo/main.ts'], rules: { 'no-restricted-syntax': ['error', ...PACKED_STATEMENTS] } },
  // AssemblyScript has 64-bit integers.
  { files: ['**/kernels/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
);
