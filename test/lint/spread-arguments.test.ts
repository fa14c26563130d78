import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

/** Lints code by the syntax rules of src/, but as a script, which needs no type checker. */
async function lintAsSource(code) {
  const { rules } = await new ESLint().calculateConfigForFile('src/index.ts');
  const overrideConfig = { rules: { 'no-restricted-syntax': rules['no-restricted-syntax'] } };
  const eslint = new ESLint({ overrideConfig });
  const [result] = await eslint.lintText(code, { filePath: 'scripts/example.js' });
  return result.messages.map(({ message }) => message);
}

test.each(['Math.max(0, ...list)', 'new Array(...list)'])('%s is reported', async (call) => {
  const messages = await lintAsSource(`export const use = (list) => ${call};`);
  expect(messages).toEqual([expect.stringContaining('overflows the stack')]);
});

test('a spread into an array is allowed', async () => {
  const messages = await lintAsSource('export const use = (list) => new Set([0, ...list]);');
  expect(messages).toEqual([]);
});
