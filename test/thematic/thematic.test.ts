import {
  LineFeature,
  PointFeature,
  PolygonFeature,
  Renderer,
  Scene,
  standardRenderers,
  thematicMap,
} from 'burin';
import { expect, test } from 'vitest';
import { viewOf } from '../../src/geometry/camera.js';
import { PLANE as flat } from '../../src/geometry/plane.js';
import { box, draw, PLANE } from '../support/draw.js';

const view = { bounds: [0, 0, 100, 100] };
const strips = (values) =>
  values.map((v, i) => new PolygonFeature([box(10 * i, 0, 10 * i + 10, 100)], { v }, PLANE));
const labelsOf = (scene) =>
  scene.layers
    .flatMap(({ options }) => options.legend ?? [])
    .flatMap(({ entries }) => entries.map(({ label }) => label));
const bare = (scene) => new Scene(scene.layers.map((layer) => layer.with({ legend: undefined })));
const [RED, BLUE, GREY] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [204, 204, 204, 255],
];
const count = ({ data }, color) =>
  new Uint32Array(data.buffer).filter(
    (pixel) => pixel === new Uint32Array(Uint8Array.from(color).buffer)[0],
  ).length;

test.each([
  [{ classes: 2 }, [RED, RED, RED, BLUE, BLUE, BLUE], ['1 – 10', '10 – 101']],
  [{ classes: 2, breaks: 'equal' }, [RED, RED, RED, RED, RED, BLUE], ['1 – 51', '51 – 101']],
  [{ breaks: [2] }, [RED, BLUE, BLUE, BLUE, BLUE, BLUE], ['Under 2', '2 or more']],
])('numbers with %j', async (options, colors, labels) => {
  const scene = thematicMap(strips([1, '2', 3.5, 14.2, '$20', 101, null, 'n/a']), {
    colorBy: 'V',
    palette: ['red', 'blue'],
    ...options,
  });
  const { at } = await draw(bare(scene), { view });
  expect([0, 1, 2, 3, 4, 5, 6, 7].map((i) => at(10 * i + 5, 50))).toEqual([...colors, GREY, GREY]);
  expect([labelsOf(scene), scene.warnings]).toEqual([[...labels, 'No data'], []]);
});

test("a named palette has ColorBrewer's colours, either way round", async () => {
  const { at } = await draw(
    bare(thematicMap(strips([1, 2, 3]), { colorBy: 'v', palette: 'Blues-reversed' })),
    { view },
  );
  expect([at(5, 50), at(25, 50)]).toEqual([
    [0x31, 0x82, 0xbd, 255],
    [0xde, 0xeb, 0xf7, 255],
  ]);
});

test('text is in categories, with the rare ones together, whatever their order', () => {
  const values = ['b', '01', 'b', 'c', '01', 'd', ''];
  for (const order of [values, values.toReversed()])
    expect(
      labelsOf(thematicMap(strips(order), { colorBy: 'v', palette: ['red', 'blue'] })),
    ).toEqual(['01', 'b', 'Other', 'No data']);
});

test('a property that is not there is an error that lists those that are', () => {
  expect(() => thematicMap(strips([1]), { colorBy: 'w' })).toThrow(
    'no feature has the property "w"; there is v',
  );
});

test("a dot's area, and a line's width, go with the value", async () => {
  const areaOf = async (features, index) =>
    (
      await draw(
        bare(
          thematicMap(features, {
            sizeBy: 'v',
            style: (feature) => (feature === features[index] ? { dot: {}, stroke: {} } : undefined),
          }),
        ),
        { view },
      )
    ).area;
  const dots = [100, 25].map((v) => new PointFeature([50, 50], { v }, PLANE));
  const lines = [100, 20].map(
    (v) =>
      new LineFeature(
        [
          [0, 50],
          [100, 50],
        ],
        { v },
        PLANE,
      ),
  );
  expect((await areaOf(dots, 0)) / (Math.PI * 400)).toBeCloseTo(1, 2);
  expect((await areaOf(dots, 1)) / (Math.PI * 100)).toBeCloseTo(1, 1);
  expect([await areaOf(lines, 0), await areaOf(lines, 1)]).toEqual([
    expect.closeTo(1000, -1),
    expect.closeTo(200, -1),
  ]);
});

test('small dots lie on large ones, and a polygon gets a dot', async () => {
  const features = [
    new PointFeature([50, 50], { v: 1 }, PLANE),
    new PolygonFeature([box(10, 10, 90, 90)], { v: 9 }, PLANE),
  ];
  const { at } = await draw(
    bare(thematicMap(features, { sizeBy: 'v', colorBy: 'v', palette: ['red', 'blue'] })),
    { view },
  );
  expect([at(50, 50), at(65, 50), at(80, 50)]).toEqual([RED, BLUE, [0xe9, 0xed, 0xf0, 255]]);
});

const CROWD = [
  ...Array.from({ length: 99 }, (_, i) => new PointFeature([25 + (i % 3) / 10, 75], {}, PLANE)),
  new PointFeature([85, 15], {}, PLANE),
];

test('a heatmap has its last colour where the points are densest, and nothing where there are none', async () => {
  const { at } = await draw(bare(thematicMap(CROWD, { heatmap: true, palette: ['blue', 'red'] })), {
    view,
  });
  expect([at(25, 25)[0] > 245, at(85, 85)[2] > 245, at(85, 25)[3]]).toEqual([true, true, 0]);
});

test('clusters count their points, part when zoomed into, and leave a lone point as it is', async () => {
  const [{ source }] = thematicMap(CROWD, { cluster: true }).layers;
  const at = async (zoom) =>
    (
      await source.query(
        viewOf({ center: [50, 50], zoom }, flat, { width: 1e6, height: 1e6, pixelRatio: 1 }),
        0,
      )
    )[0].features;
  const [far, near] = [await at(0), await at(10)];
  expect([
    far.map(({ properties }) => properties.point_count).sort(),
    near.map(({ properties }) => properties.point_count).sort(),
  ]).toEqual([
    [99, undefined],
    [33, 33, 33, undefined],
  ]);
  expect([far.includes(CROWD[99]), far.find((each) => each !== CROWD[99]).position]).toEqual([
    true,
    [expect.closeTo(25.1, 2), expect.closeTo(75, 2)],
  ]);
});

test("a user's renderer draws its own swatch, even with none of its features in view", async () => {
  class Beacon extends PointFeature {}
  class BeaconRenderer extends Renderer {
    render(beacon, style, { surface, view }) {
      surface.dot(view.project(beacon.position), {
        radius: 6,
        color: style.dot.color,
        stroke: { color: 'lime', width: 4 },
      });
    }
  }
  const scene = thematicMap([new Beacon([170, 60], { v: 'a' })], {
    colorBy: 'v',
    palette: ['red'],
  });
  const picture = await draw(scene, {
    registry: standardRenderers.with(Beacon, BeaconRenderer),
    width: 200,
    view: { center: [0, 0], zoom: 5 },
  });
  expect([count(picture, [0, 255, 0, 255]) > 120, count(picture, RED) > 80]).toEqual([true, true]);
});

test('fitted data keeps clear of the legend and the title', async () => {
  const scene = thematicMap([new PolygonFeature([box(0, 0, 400, 300)], { v: 1 }, PLANE)], {
    colorBy: 'v',
    palette: ['red'],
    title: 'A <title>',
    background: 'black',
  });
  const { data } = await draw(scene, { width: 400, height: 300 });
  expect(count({ data }, RED)).toBeGreaterThan(50_000);
  // Red under a panel would show as pink.
  expect(
    Array.from({ length: 400 * 300 }, (_, i) => i).filter(
      (i) => data[4 * i] === 255 && data[4 * i + 1] > 200,
    ).length,
  ).toBeLessThan(80);
});

test('a scale bar is as long as it says', async () => {
  // At 60°N and zoom 10, a pixel is 20,088 km / 524,288, so 5 km is 130.5 pixels.
  const { at } = await draw(new Scene([], { scaleBar: true, background: 'white' }), {
    width: 600,
    view: { center: [0, 60], zoom: 10 },
  });
  const longest = Math.max(
    ...Array.from(
      { length: 100 },
      (_, y) =>
        Array.from({ length: 150 }, (_, x) => at(x, y)[0]).filter((red) => red < 128).length,
    ),
  );
  expect(Math.abs(longest - 130.5 - 1.5)).toBeLessThan(1.6);
});
