import {
  GroupFeature,
  Layer,
  LineFeature,
  Path,
  PointFeature,
  PointRenderer,
  RenderEngine,
  Renderer,
  Scene,
  standardRenderers,
} from 'burin';
import { featuresAt, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { draw, drawFlat, PLANE } from '../support/draw.js';
import { rendererThat, sizing, Town } from './fixtures.js';

class Bow extends LineFeature {}

/** Draws a dot beside the middle of a line, as far from it as the line is long. */
class BowRenderer extends Renderer {
  render(bow, _style, { surface, view }) {
    const [from, to] = view.points(bow.geometry);
    const x = (from.x + to.x) / 2 + (to.y - from.y);
    const y = (from.y + to.y) / 2 - (to.x - from.x);
    surface.dot({ x, y }, { radius: 10, color: 'rgb(0 0 0 / 50%)' });
  }
}

const BOW = new Bow([
  [-10, 0],
  [10, 0],
]);
/** The latitude that is 20° of the equator north of it, in Web Mercator. */
const APEX = [0, (Math.atan(Math.sinh(Math.PI / 9)) * 180) / Math.PI];
const HALF_ALPHA = 128;

function bowsDrawnBy(RendererClass) {
  return standardRenderers.with(Bow, RendererClass);
}

function bowRendererWithReach(reach) {
  return class extends BowRenderer {
    reach(_bow, _style, context) {
      return reach(context);
    }
  };
}

async function alphaAtApex(layer, registry, view) {
  const image = await draw(layer, { registry, view: { center: APEX, ...view } });
  return image.alpha(50, 50);
}

describe('a renderer that states no reach', () => {
  const registry = bowsDrawnBy(BowRenderer);

  test.each([0, 4, 12, 22])('is drawn far from its feature at zoom %i', async (zoom) => {
    expect(await alphaAtApex(new Layer([BOW], {}), registry, { zoom })).toBe(HALF_ALPHA);
  });

  test('is drawn on a turned map', async () => {
    const view = { zoom: 12, bearing: 50 };
    expect(await alphaAtApex(new Layer([BOW], {}), registry, view)).toBe(HALF_ALPHA);
  });

  test('is drawn in another projection', async () => {
    const view = { center: [0, 20], zoom: 12, projection: 'equirectangular' };
    expect(await alphaAtApex(new Layer([BOW], {}), registry, view)).toBe(HALF_ALPHA);
  });

  test('is drawn as a member of a group', async () => {
    const layer = new Layer([new GroupFeature([BOW])], {});
    expect(await alphaAtApex(layer, registry, { zoom: 12 })).toBe(HALF_ALPHA);
  });

  test('is drawn among too many plain features to measure them all', async () => {
    const dots = Array.from({ length: 30_000 }, () => new PointFeature([0, 0]));
    const layer = new Layer([dots[0], BOW, ...dots], () => ({}));
    expect(await alphaAtApex(layer, registry, { zoom: 12 })).toBe(HALF_ALPHA);
  });

  test('is measured anew when one engine draws another zoom', async () => {
    const engine = new RenderEngine(sizing, registry);
    const scene = new Scene([new Layer([BOW], {})]);
    await renderImage(engine, scene, { format: 'rgba', view: { center: APEX, zoom: 1 } });

    const view = { center: APEX, zoom: 12 };
    const { bytes } = await renderImage(engine, scene, { format: 'rgba', view });
    expect(bytes[4 * (50 * 100 + 50) + 3]).toBe(HALF_ALPHA);
  });

  test('can be picked far from its feature', async () => {
    const engine = new RenderEngine(sizing, registry);
    const scene = new Scene([new Layer([BOW], {})]);
    const view = { center: APEX, zoom: 12 };
    expect(await featuresAt(engine, scene, { x: 50, y: 50 }, { view })).toEqual([BOW]);
  });
});

describe('a stated reach', () => {
  const reaches = [1e6, 1e300, Infinity, NaN];

  test.each(reaches)('of %d draws the feature once at a low zoom', async (reachPx) => {
    const registry = bowsDrawnBy(bowRendererWithReach(() => reachPx));
    expect(await alphaAtApex(new Layer([BOW], {}), registry, { zoom: 0 })).toBe(HALF_ALPHA);
  });

  test('of Infinity draws the feature at a high zoom', async () => {
    const registry = bowsDrawnBy(bowRendererWithReach(() => Infinity));
    expect(await alphaAtApex(new Layer([BOW], {}), registry, { zoom: 22 })).toBe(HALF_ALPHA);
  });

  test.each([1e6, Infinity])('of %d for a whole layer works too', async (reachPx) => {
    const layer = new Layer([BOW], {}, { reachPx });
    expect(await alphaAtApex(layer, bowsDrawnBy(BowRenderer), { zoom: 0 })).toBe(HALF_ALPHA);
  });

  test('is given the zoom', async () => {
    const lengthPx = ({ zoom }) => (20 / 360) * 512 * 2 ** zoom;
    const engine = new RenderEngine(sizing, bowsDrawnBy(bowRendererWithReach(lengthPx)));
    const scene = new Scene([new Layer([BOW], {})]);
    const pickAt = (zoom) =>
      featuresAt(engine, scene, { x: 50, y: 50 }, { view: { center: APEX, zoom } });

    expect(await pickAt(2)).toEqual([BOW]);
    expect(await pickAt(12)).toEqual([BOW]);
  });
});

describe('far from the view', () => {
  const town = new Town([1050, 50], {}, PLANE);
  const farLeftOf = (feature, view) => {
    const { x, y } = view.project(feature.position);
    return { x: x - 1000, y };
  };
  const drawTownWith = (RendererClass) =>
    drawFlat(town, {}, { registry: standardRenderers.with(Town, RendererClass) });

  test("a subclass is not held to its parent's reach", async () => {
    class FarRenderer extends PointRenderer {
      render(feature, _style, { surface, view }) {
        surface.dot(farLeftOf(feature, view), { radius: 5 });
      }
    }
    const image = await drawTownWith(FarRenderer);
    expect(image.alpha(50, 50)).toBe(255);
  });

  test('a renderer that leaves out what is not in view still draws what is', async () => {
    const CullingRenderer = rendererThat((feature, _style, { surface, view }) => {
      const center = farLeftOf(feature, view);
      if (center.y > 0 && center.y < view.height) surface.dot(center, { radius: 5 });
    });
    const image = await drawTownWith(CullingRenderer);
    expect(image.alpha(50, 50)).toBe(255);
  });

  test('a placed symbol is drawn', async () => {
    const bar = Path.box({ left: -1010, top: -5, right: 0, bottom: 5 });
    const BarRenderer = rendererThat((feature, _style, { surface, view }) => {
      surface.fill(bar.at(view.project(feature.position)), { color: 'black' });
    });
    const image = await drawTownWith(BarRenderer);
    expect(image.area).toBeCloseTo(60 * 10, 0);
  });

  test('symbols along a path that is not drawn itself are drawn', async () => {
    const TrailRenderer = rendererThat((feature, _style, { surface, view }) => {
      const trail = Path.line([farLeftOf(feature, view), view.project(feature.position)]);
      for (const place of view.along(trail, { spacingPx: 500, startPx: 0 })) {
        surface.dot(place, { radius: 5 });
      }
    });
    const image = await drawTownWith(TrailRenderer);
    expect(image.alpha(50, 50)).toBe(255);
  });

  test('a label at a pixel is drawn', async () => {
    const LabelRenderer = rendererThat((feature, _style, { label, view }) => {
      label(farLeftOf(feature, view), { text: 'Far' });
    });
    const image = await drawTownWith(LabelRenderer);
    expect(image.area).toBeGreaterThan(20);
  });

  test('a feature that cannot be drawn does no harm', async () => {
    const FailingRenderer = rendererThat(() => {
      throw new Error('broken');
    });
    const image = await drawTownWith(FailingRenderer);
    expect(image.warnings).toEqual([]);
  });
});
