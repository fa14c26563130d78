import { join } from 'node:path';
import {
  Layer,
  PointFeature,
  PointRenderer,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { geoJSONFeature, geoJSONStyle } from '../maplibre/fixtures.js';
import { crowdedStyle } from '../support/crowded-style.js';
import { folderWith } from '../support/folder.js';
import { seededRandom } from '../support/seeded-random.js';

const VIEW = { center: [0, 0], zoom: 3 };

function createEngine(registry = standardRenderers) {
  return new RenderEngine(new Sizing({ width: 160, height: 120 }), registry);
}

async function render(engine, scene, view = VIEW) {
  const { bytes, warnings } = await renderImage(engine, scene, { format: 'rgba', view });
  return { pixels: Buffer.from(bytes).toString('base64'), warnings };
}

describe("a crowded style's picture is the same as a new engine and scene give", () => {
  const loadCrowdedStyle = () => loadStyle(join(folderWith(crowdedStyle()), 'crowded.json'));
  const random = seededRandom(3);
  const views = Array.from({ length: 8 }, (_, index) => ({
    center: [20 * random() - 10, 20 * random() - 10],
    zoom: index % 4 === 3 ? 3.5 : 3,
    bearing: index === 5 ? 30 : 0,
  }));

  async function renderAfresh(view) {
    return render(createEngine(), await loadCrowdedStyle(), view);
  }

  test('after other pictures', async () => {
    const engine = createEngine();
    const scene = await loadCrowdedStyle();

    for (const view of views) {
      expect(await render(engine, scene, view)).toEqual(await renderAfresh(view));
    }
  });

  test('while other pictures are being drawn', async () => {
    const engine = createEngine();
    const scene = await loadCrowdedStyle();

    const pictures = await Promise.all(views.map((view) => render(engine, scene, view)));

    expect(pictures).toEqual(await Promise.all(views.map(renderAfresh)));
  });

  test('after a picture in which other layers competed with its labels', async () => {
    const engine = createEngine();
    const scene = await loadCrowdedStyle();
    const withoutTowns = scene.layers.filter(({ name }) => !name.includes('town'));
    await render(engine, new Scene(withoutTowns, scene));

    expect(withoutTowns.length).toBeLessThan(scene.layers.length);
    expect(await render(engine, scene)).toEqual(await renderAfresh(VIEW));
  });
});

test("a kept label's warnings are given for each picture that has it, and no other", async () => {
  const layout = { 'text-field': 'A\u{10ffff}', 'icon-image': 'absent' };
  const scene = await loadStyle(
    geoJSONStyle([geoJSONFeature('Point', [10, 10])], [{ type: 'symbol', layout }]),
  );
  const engine = createEngine();
  const near = { center: [10, 10], zoom: 5 };

  const first = await render(engine, scene, near);
  const second = await render(engine, scene, near);
  const elsewhere = await render(engine, scene, { center: [120, 10], zoom: 5 });

  expect(first.warnings.join()).toMatch(/no image "absent".*no glyph/);
  expect(second.warnings).toEqual(first.warnings);
  expect(elsewhere.warnings).toEqual([]);
});

describe("when a user's code reads something that changes, the next picture shows that", () => {
  async function expectChangeToShow(scene, change, registry) {
    const engine = createEngine(registry);
    const before = await render(engine, scene);

    change();
    const after = await render(engine, scene);

    expect(after).not.toEqual(before);
    expect(after).toEqual(await render(createEngine(registry), scene));
  }

  test("in a label's text", async () => {
    const settings = { text: 'old' };
    const layer = new Layer([new PointFeature([0, 0])], () => ({ label: { ...settings } }));

    await expectChangeToShow(new Scene([layer]), () => Object.assign(settings, { text: 'new' }));
  });

  test('in the reach of a feature that is outside the view', async () => {
    const dot = { radius: 1 };
    const layer = new Layer([new PointFeature([15, 0])], () => ({ dot }));

    await expectChangeToShow(new Scene([layer]), () => Object.assign(dot, { radius: 150 }));
  });

  test("in a renderer that labels a MapLibre style's features", async () => {
    const settings = { text: 'old' };
    class TextRenderer extends PointRenderer {
      render(point, _style, frame) {
        frame.label(point.geometry, { ...settings });
      }
    }
    const registry = standardRenderers.with(PointFeature, TextRenderer);
    const layer = { type: 'symbol', layout: { 'text-field': 'A' } };
    const scene = await loadStyle(geoJSONStyle([geoJSONFeature('Point', [1, 1])], [layer]));

    await expectChangeToShow(scene, () => Object.assign(settings, { text: 'new' }), registry);
  });
});

describe('a pure layer', () => {
  /** Its one feature is just outside the view, so it is styled only for its reach and label. */
  function createCountingLayer() {
    const calls = [];
    const style = (feature) => {
      calls.push(feature);
      return { label: { text: 'A' } };
    };
    return { calls, layer: new Layer([new PointFeature([20, 0])], style, { pure: true }) };
  }

  test('does not gather its labels again for a second picture', async () => {
    const { calls, layer } = createCountingLayer();
    const engine = createEngine();
    await render(engine, new Scene([layer]));
    const firstCount = calls.length;

    await render(engine, new Scene([layer]), { ...VIEW, center: [0.1, 0] });

    expect(firstCount).toBeGreaterThan(0);
    expect(calls).toHaveLength(firstCount);
  });

  test('does not gather them again when another layer changes', async () => {
    const { calls, layer } = createCountingLayer();
    const engine = createEngine();
    await render(engine, new Scene([layer]));
    const firstCount = calls.length;
    const other = new Layer([new PointFeature([0, 0])], { label: { text: 'B' } });

    await render(engine, new Scene([other, layer]));

    expect(calls).toHaveLength(firstCount);
  });

  test('stops being pure when it is given another style', async () => {
    const settings = { text: 'old' };
    const pureLayer = new Layer([new PointFeature([0, 0])], {}, { pure: true });
    const scene = new Scene([pureLayer.with({ style: () => ({ label: { ...settings } }) })]);
    const engine = createEngine();
    const before = await render(engine, scene);

    settings.text = 'new';

    expect(await render(engine, scene)).not.toEqual(before);
  });
});
