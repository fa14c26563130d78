import { loadStyle } from 'burin/node';
import { expect, test } from 'vitest';
import { drawStyle, geoJSONStyle, quarterColors, WEST_AND_EAST } from './fixtures.js';

/** Wraps a value in an expression again and again. */
function nest(count, wrap, innermost) {
  let value = innermost;
  for (let i = 0; i < count; i++) {
    value = wrap(value);
  }
  return value;
}

const deepNumber = (count) => nest(count, (inner) => ['+', 0, inner], ['get', 'size']);

test('expressions and filters that are 512 deep are evaluated', async () => {
  const isEast = ['==', deepNumber(510), 2];
  const opacity = nest(511, (inner) => ['case', false, 0, inner], ['get', 'size']);
  const paint = { 'fill-color': 'red', 'fill-opacity': opacity };
  const style = geoJSONStyle(WEST_AND_EAST, [{ type: 'fill', filter: isEast, paint }]);

  const picture = await drawStyle(style);
  expect(picture.alpha(40, 50)).toBe(0);
  expect(picture.at(60, 50)).toEqual([255, 0, 0, 255]);
});

const legacyFilter = nest(100_000, (inner) => ['all', inner], ['==', 'size', 1]);

test.each([
  ['layer "layer 0": fill-opacity', { paint: { 'fill-opacity': deepNumber(512) } }, {}],
  ['layer "layer 0": fill-sort-key', { layout: { 'fill-sort-key': deepNumber(100_000) } }, {}],
  ['layer "layer 0": filter', { filter: legacyFilter }, {}],
  ['source "data": filter', {}, { filter: legacyFilter }],
  ['source "data": clusterProperties', {}, { clusterProperties: { a: ['+', deepNumber(9999)] } }],
])('past the limit, the error names %s', async (place, layer, source) => {
  const style = geoJSONStyle(WEST_AND_EAST, [{ type: 'fill', ...layer }], source);
  await expect(loadStyle(style)).rejects.toThrow(`${place} is nested more than 512 deep`);
});

test("a style's GeoJSON loses only the feature that is nested too deeply", async () => {
  const wrap = (inner) => ({ type: 'GeometryCollection', geometries: [inner] });
  const deep = { type: 'Feature', geometry: nest(100_000, wrap, WEST_AND_EAST[0].geometry) };
  const layers = [{ type: 'fill', paint: { 'fill-color': 'red' } }];

  const picture = await drawStyle(geoJSONStyle([deep, ...WEST_AND_EAST], layers));
  expect(quarterColors(picture)).toEqual(['red', 'red', 'red', 'red']);
  expect(picture.warnings).toEqual([expect.stringMatching(/nested more than 32 deep/)]);
});
