import {
  PointFeature,
  PointRenderer,
  RenderEngine,
  RendererRegistry,
  standardRenderers,
} from 'burin';
import { describe, expect, test } from 'vitest';
import { City, DrawsNothing, rendererThat, sizing, Town } from './fixtures.js';

const TownRenderer = rendererThat(() => {});
const town = new Town([0, 0]);
const city = new City([0, 0]);

function rendererOf(registry, feature) {
  return new RenderEngine(sizing, registry).rendererFor(feature);
}

describe('a class that is not registered gets the renderer of its nearest ancestor', () => {
  test('when that was registered last', () => {
    const registry = RendererRegistry.empty
      .with(PointFeature, DrawsNothing)
      .with(Town, TownRenderer);
    expect(rendererOf(registry, city)).toBeInstanceOf(TownRenderer);
  });

  test('when that was registered first', () => {
    const registry = RendererRegistry.empty
      .with(Town, TownRenderer)
      .with(PointFeature, DrawsNothing);
    expect(rendererOf(registry, city)).toBeInstanceOf(TownRenderer);
  });
});

describe('an exact registration', () => {
  const registry = standardRenderers.with(Town, TownRenderer, { match: 'exact' });

  test('applies to its class', () => {
    expect(rendererOf(registry, town)).toBeInstanceOf(TownRenderer);
  });

  test('does not apply to a subclass', () => {
    expect(rendererOf(registry, city)).toBeInstanceOf(PointRenderer);
  });
});

test('with() leaves the registry that it is called on unchanged', () => {
  standardRenderers.with(PointFeature, DrawsNothing);
  expect(rendererOf(standardRenderers, city)).toBeInstanceOf(PointRenderer);
});
