import { Layer, Path, RenderEngine, Scene, standardRenderers } from 'burin';
import { renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { drawFlat, PLANE } from '../support/draw.js';
import { rendererThat, sizing, Town } from './fixtures.js';

describe('a renderer that throws inside a group', () => {
  const BrokenRenderer = rendererThat((_town, _style, { surface }) => {
    surface.group({ opacity: 0.5 }, () => {
      surface.dot({ x: 9, y: 9 }, {});
      throw new Error('oops');
    });
  });
  const registry = standardRenderers.with(Town, BrokenRenderer);
  const town = new Town([0, 0], {}, { id: 7 });
  const scene = new Scene([new Layer([town], {}, { name: 'towns', opacity: 0.5 })]);

  test('fails the image with an error that names the layer and the feature', async () => {
    const drawing = renderImage(new RenderEngine(sizing, registry), scene);
    await expect(drawing).rejects.toThrow('layer "towns": cannot draw Town 7: oops');
  });

  test("leaves no trace in the engine's next image", async () => {
    const engine = new RenderEngine(sizing, registry);
    await expect(renderImage(engine, scene)).rejects.toThrow();

    const emptyScene = new Scene([new Layer([], {}, { opacity: 0.5 })]);
    const { bytes } = await renderImage(engine, emptyScene, { format: 'rgba' });
    expect(bytes.some(Boolean)).toBe(false);
  });
});

test('a renderer that draws with NaN gets a warning', async () => {
  const NaNRenderer = rendererThat((_town, _style, { surface }) => {
    const symbol = Path.polygon([]).at({ x: 1, y: 1 }, { scale: NaN });
    surface.fill(symbol, {});
  });
  const registry = standardRenderers.with(Town, NaNRenderer);
  const { warnings } = await drawFlat(new Town([5, 5], {}, PLANE), {}, { registry });
  expect(warnings).toEqual([expect.stringMatching(/skipped a Town: .* scale NaN/)]);
});
