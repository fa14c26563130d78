import { expect, test } from 'vitest';
import { useSampleService } from './sample-service.js';
import { BLUE, readImage, RED } from './service-client.js';

const sizing = { width: 101, height: 101 };

/** A red globe, in a style that also has a property that Burin ignores. */
const RED_GLOBE = {
  style: {
    version: 8,
    pitch: 30,
    sources: {},
    layers: [
      {
        id: 'a',
        type: 'background',
        paint: { 'background-color': 'red', 'background-opacity': 1 },
      },
    ],
  },
  view: { projection: 'orthographic' },
  sizing,
};

const client = useSampleService();

test("it draws a plugin's feature class over a served map", async () => {
  const geojson = {
    type: 'Feature',
    featureClass: 'wind',
    properties: { speed: 20, heading: 90, stroke: 'blue' },
    geometry: { type: 'Point', coordinates: [40, 30] },
  };

  const image = await readImage(await client.post({ style: 'a <b>', geojson, sizing }));

  expect(image.at(30, 50)).toEqual(BLUE);
  expect(image.at(50, 30)).toEqual(RED);
});

test('it draws a posted style in any projection', async () => {
  const image = await readImage(await client.post(RED_GLOBE));

  expect(image.at(50, 50)).toEqual(RED);
  expect(image.alpha(1, 1)).toBe(0);
});

test('it tells the sender what it skipped, in a header', async () => {
  const { headers } = await client.post(RED_GLOBE);

  const warnings = JSON.parse(decodeURIComponent(headers.get('burin-warnings')));
  expect(warnings).toEqual([expect.stringContaining('ignored "pitch"')]);
});
