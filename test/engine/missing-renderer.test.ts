import { GroupFeature, MissingRendererError } from 'burin';
import { expect, test } from 'vitest';
import { drawFlat, PLANE } from '../support/draw.js';
import { Alien, rendererThat } from './fixtures.js';

const aliens = [new Alien({}, PLANE), new GroupFeature([new Alien({}, PLANE)])];

test('a feature with no renderer is an error that names its class', async () => {
  await expect(drawFlat(aliens, {})).rejects.toThrow(new MissingRendererError('Alien'));
});

test("onMissing: 'skip' leaves it out with a warning, inside a group too", async () => {
  const { warnings } = await drawFlat(aliens, {}, { engineOptions: { onMissing: 'skip' } });
  expect(warnings).toEqual([
    'skipped a feature of the class Alien, which has no renderer (2 times)',
  ]);
});

test('a renderer class as onMissing draws it', async () => {
  const onMissing = rendererThat((_feature, _style, { surface }) => {
    surface.dot({ x: 5, y: 5 }, {});
  });
  const image = await drawFlat(aliens, {}, { engineOptions: { onMissing } });
  expect(image.alpha(5, 5)).toBe(255);
});
