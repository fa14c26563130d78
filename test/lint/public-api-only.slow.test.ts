import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

/** Lints code in place of one of the built-in renderers, and gives this rule's messages. */
async function lintAsRenderer(code) {
  const [result] = await eslint.lintText(code, { filePath: 'renderers/line-renderer.ts' });
  const messages = result.messages.filter(({ ruleId }) => ruleId === 'burin/public-api-only');
  return messages.map(({ message }) => message);
}

test('a built-in renderer is held to the public names and members', async () => {
  const messages = await lintAsRenderer(`
    import type { Frame } from '../src/engine/renderer.js';
    import { strokeReach } from '../src/style/reach.js';
    import { RADIANS } from './constants.js';

    export function draw({ view, surface }: Frame): void {
      const { transform, zoom } = view;
      surface.closeGroup();
      surface.image(undefined!, [], { opacity: 1, field: undefined });
    }
  `);

  expect(messages).toEqual([
    'The package does not export strokeReach.',
    'transform is internal, so users cannot use it.',
    'closeGroup is internal, so users cannot use it.',
    'field is internal, so users cannot use it.',
  ]);
}, 120_000);
