import {
  Layer,
  LineFeature,
  PolygonFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt, renderImage } from 'burin/node';
import { expect, test } from 'vitest';
import { box, measurable, PLANE } from '../support/draw.js';
import { renderers, SCENES, SIZINGS } from '../support/scenes.js';

test.each(['points', 'lines', 'polygons', 'groups', 'circles', 'markers', 'images', 'wind'])(
  'in %s, a pixel that is drawn can be picked, and one that is clear cannot',
  async (name) => {
    const engine = new RenderEngine(SIZINGS.screen, renderers);
    const scene = new Scene(SCENES[name].layers.slice(-1), { view: SCENES[name].view });
    const { alpha } = measurable({
      ...SIZINGS.screen,
      data: (await renderImage(engine, scene, { format: 'rgba' })).bytes,
    });
    const wrong = [];
    for (let i = 0; i < 360 * 240; i += 149) {
      const pixel = { x: (i % 360) + 0.5, y: Math.floor(i / 360) + 0.5 };
      const isDrawn = alpha(pixel.x, pixel.y) > 0;
      // A miter's point is picked as if it were round.
      if (
        isDrawn !==
        (
          await featuresAt(engine, scene, pixel, {
            tolerancePx: isDrawn ? (name === 'lines' ? 3 : 1) : 0,
          })
        ).length >
          0
      )
        wrong.push(pixel);
    }
    expect(wrong).toEqual([]);
  },
);

test('a box picks what it touches, topmost first, and nothing through a hole', async () => {
  const [frame, line] = [
    new PolygonFeature([box(0, 0, 100, 100), box(20, 20, 80, 80)], {}, PLANE),
    new LineFeature(
      [
        [50, 0],
        [50, 100],
      ],
      {},
      PLANE,
    ),
  ];
  const scene = new Scene(
    [new Layer([frame], { fill: {} }), new Layer([line], { stroke: { width: 4 } })],
    { view: { bounds: [0, 0, 100, 100] } },
  );
  const at = (left, right, options) =>
    featuresAt(
      new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers),
      scene,
      { left, right, top: 40, bottom: 60 },
      options,
    );
  expect((await at(10, 49)).map((feature) => [frame, line].indexOf(feature))).toEqual([1, 0]);
  expect([await at(25, 47), await at(10, 49, { layers: [scene.layers[0]] })]).toEqual([
    [],
    [frame],
  ]);
});
