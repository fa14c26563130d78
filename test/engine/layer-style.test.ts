import { Layer, PointFeature } from 'burin';
import { beforeAll, describe, expect, test } from 'vitest';
import { drawFlat, PLANE } from '../support/draw.js';

const RED = [255, 0, 0, 255];
const CLEAR = [0, 0, 0, 0];

describe('a style object', () => {
  test.each([
    [{ fill: 'red' }, /fill must be an object/],
    [{ fill: { colour: 'red' } }, /no "colour"/],
    [{ fillColor: 'red' }, /no "fillColor"/],
    [{ stroke: { width: NaN } }, /stroke.width/],
    [{ dot: { color: 'nope' } }, /dot.color: unknown/],
  ])('is refused if it is %j', (style, message) => {
    expect(() => new Layer([], style)).toThrow(message);
  });
});

describe('a style function', () => {
  const points = [
    new PointFeature([25, 50], { color: 'red' }, PLANE),
    new PointFeature([50, 50], { color: undefined }, PLANE),
    new PointFeature([75, 50], { color: 'reddish' }, PLANE),
  ];
  let image;

  beforeAll(async () => {
    image = await drawFlat(points, ({ properties: { color } }, zoom) => {
      if (!color) return undefined;
      return { dot: { color, radius: 5 + zoom } };
    });
  });

  test('gets the feature and the zoom', () => {
    expect(image.at(25, 50)).toEqual(RED);
  });

  test('leaves out a feature by returning undefined', () => {
    expect(image.at(50, 50)).toEqual(CLEAR);
  });

  test('loses a feature whose style cannot be drawn', () => {
    expect(image.at(75, 50)).toEqual(CLEAR);
  });

  test('warns of that feature alone', () => {
    expect(image.warnings).toEqual([
      expect.stringMatching(/skipped a PointFeature: unknown colour "reddish"/),
    ]);
  });

  test('gets a warning for a misspelt option', async () => {
    const point = new PointFeature([5, 5], {}, PLANE);
    const { warnings } = await drawFlat(point, () => ({ dot: { colour: 'red' } }));
    expect(warnings).toEqual([expect.stringMatching(/dot has no "colour"/)]);
  });
});
