import { Layer, LineFeature, parseGeoJSON, PolygonFeature } from 'burin';
import { geoContains } from 'd3-geo';
import { feature } from 'topojson-client';
import { beforeAll, describe, expect, test } from 'vitest';
import coarseAtlas from 'world-atlas/countries-110m.json';
import fineAtlas from 'world-atlas/countries-50m.json';
import { box, draw } from '../support/draw.js';

const WORLD_PX = 512;
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];

/** Draws a feature on a map of the whole world at zoom 0. */
function drawOnWorld(mapFeature, style, center = [0, 0]) {
  const layer = new Layer([mapFeature], style);
  return draw(layer, { width: WORLD_PX, height: WORLD_PX, view: { center, zoom: 0 } });
}

describe.each([
  ['110m', coarseAtlas],
  ['50m', fineAtlas],
])('in the %s atlas', (_, atlas) => {
  /** Places in and near the countries, on both sides of 180°. */
  const PLACES = [
    [100, 62],
    [-175, 67],
    [179, 68],
    [0, 67],
    [-100, 66],
    [0, -80],
    [179, -84.9],
    [-179, -84.9],
    [-100, -60],
    [0, -16.5],
    [178, -17.8],
  ];
  let countries;

  beforeAll(() => {
    countries = feature(atlas, atlas.objects.countries).features;
  });

  describe.each(['Russia', 'Fiji', 'Antarctica'])('%s', (name) => {
    let geoJson;
    let features;

    beforeAll(() => {
      geoJson = countries.find(({ properties }) => properties.name === name);
      features = parseGeoJSON(geoJson).features;
    });

    test('is drawn over the places that d3-geo says it covers', async () => {
      for (const place of PLACES) {
        const layer = new Layer(features, { fill: {} });
        const { alpha } = await draw(layer, { view: { center: place, zoom: 5 } });

        const isCovered = alpha(50, 50) === 255;
        expect(isCovered, `at ${place}`).toBe(geoContains(geoJson, place));
      }
    });

    test('contains the places that d3-geo says it does', () => {
      for (const place of PLACES) {
        expect(features[0].contains(place), `at ${place}`).toBe(geoContains(geoJson, place));
      }
    });
  });
});

describe('a polygon that is cut in two at 180°', () => {
  let image;

  beforeAll(async () => {
    const halves = new PolygonFeature([[box(170, -20, 180, 20)], [box(-180, -20, -170, 20)]]);
    const style = { fill: { color: 'red' }, stroke: { color: 'blue', width: 3 } };
    image = await drawOnWorld(halves, style, [179.8, 0]);
  });

  test('shows neither a seam nor a stroke along the cut', () => {
    for (let x = 250; x < 262; x++) {
      expect(image.at(x, 256)).toEqual(RED);
    }
  });

  test('is stroked along its real edge', () => {
    expect(image.at(242, 256)).toEqual(BLUE);
  });
});

describe('a line along the equator', () => {
  const STROKE_PX = 2;

  function drawLine(fromLon, toLon) {
    const line = new LineFeature([
      [fromLon, 0],
      [toLon, 0],
    ]);
    return drawOnWorld(line, { stroke: { width: STROKE_PX } });
  }

  test('from 170° to -170° takes the short way, across 180°', async () => {
    const { area } = await drawLine(170, -170);

    expect(area).toBeCloseTo((STROKE_PX * WORLD_PX * 20) / 360, -0.5);
  });

  test('from -180° to 180° spans the world', async () => {
    const { area } = await drawLine(-180, 180);

    expect(area).toBeCloseTo(STROKE_PX * WORLD_PX, -0.5);
  });
});

describe('a mask of the whole Earth with a hole across 180°', () => {
  let image;

  beforeAll(async () => {
    const wholeEarth = box(-180, -90, 180, 90);
    // The hole is 64 pixels wide and 128 high.
    const hole = box(157.5, -40.9799, -157.5, 40.9799);
    image = await drawOnWorld(new PolygonFeature([wholeEarth, hole]), { fill: {} });
  });

  test('reaches the top and the bottom of the map', () => {
    expect(image.alpha(256, 0)).toBe(255);
    expect(image.alpha(256, 511)).toBe(255);
  });

  test('has its hole at both sides of the map', () => {
    expect(image.alpha(5, 256)).toBe(0);
    expect(image.alpha(506, 256)).toBe(0);
  });

  test('covers all but the hole', () => {
    expect(image.area).toBeCloseTo(WORLD_PX * WORLD_PX - 64 * 128, -1);
  });
});
