// eslint.config.js holds the code to one step a statement.
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

/** The problems that the project's own configuration finds in the body of a generator. */
async function lint(statements) {
  const code = `/* global x, y */\nexport function* example() {\nyield x + y;\n${statements}\n}\n`;
  // No such file exists. Its path only picks the rules, which for scripts need no type checker.
  const [result] = await eslint.lintText(code, { filePath: 'scripts/example.js' });
  return result.messages.map(({ ruleId, message }) => ({ ruleId, message }));
}

const restricted = (message) => ({ ruleId: 'no-restricted-syntax', message });

test('a nested ternary is reported', async () => {
  const problems = await lint('return x ? 1 : y ? 2 : 3;');

  expect(problems).toEqual([restricted('Use if statements, or name the inner choice.')]);
});

test('a side effect behind `void` is reported', async () => {
  const problems = await lint('yield void x.push();');

  expect(problems).toMatchObject([{ ruleId: 'no-void' }]);
});

test('two declarations packed into an array are reported', async () => {
  const problems = await lint('const [a, b] = [x, y];\nreturn a + b;');

  expect(problems).toEqual([restricted('Declare each variable on its own line.')]);
});

test('two assignments packed into an array are reported', async () => {
  const problems = await lint('[x.a, x.b] = [y.a, y.b];');

  expect(problems).toEqual([restricted('Assign each variable on its own line.')]);
});

test.each(['return (x.a = y);', 'y.push((x.a ??= []));', 'return y[x.index++];'])(
  'an assignment inside an expression is reported: %s',
  async (statement) => {
    const problems = await lint(statement);

    expect(problems).toEqual([restricted('Change a variable in a statement of its own.')]);
  },
);

test.each([
  'return x ? 1 : 2;',
  'void x.push();',
  'const [a, b] = x;\nreturn a + b;',
  'x.a = y;',
  'for (let i = 0; i < 3; i++) {\nx.push(i);\n}',
])('a statement of one step is allowed: %j', async (statement) => {
  const problems = await lint(statement);

  expect(problems).toEqual([]);
});
