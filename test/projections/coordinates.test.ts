import { beforeAll, describe, expect, test } from 'vitest';
import type { Projection } from '../../src/geometry/projection.js';
import { loadProjection } from '../../src/projections/load-projection.js';
import { largestDifference } from '../support/draw.js';
import { RADIUS_METRES as R, toRadians } from './earth.js';

/** The centre of the globe in Snyder's example of the orthographic projection. */
const GLOBE_CENTER = [-100, 40];

const PUBLISHED_COORDINATES = [
  // Snyder, Map Projections: A Working Manual (1987), the numerical examples of appendix A.
  {
    name: 'orthographic',
    position: [-110, 30],
    expected: [-0.1503837 * R, -0.1651911 * R],
    toleranceMetres: 1,
  },
  {
    name: '+proj=aea +lat_1=29.5 +lat_2=45.5 +lat_0=23 +lon_0=-96 +ellps=clrk66',
    position: [-75, 35],
    expected: [1885472.7, 1535925.0],
    toleranceMetres: 0.1,
  },
  {
    name: '+proj=lcc +lat_1=33 +lat_2=45 +lat_0=23 +lon_0=-96 +ellps=clrk66',
    position: [-75, 35],
    expected: [1894410.9, 1564649.5],
    toleranceMetres: 0.1,
  },
  {
    name: '+proj=tmerc +lon_0=-75 +k=0.9996 +ellps=clrk66',
    position: [-73.5, 40.5],
    expected: [127106.5, 4484124.4],
    toleranceMetres: 0.1,
  },
  {
    name: '+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=-100 +ellps=intl',
    position: [150, -75],
    expected: [-1540033.6, -560526.4],
    toleranceMetres: 0.1,
  },

  // The Ordnance Survey's worked example, and the defined origins of other grids.
  {
    name: 'EPSG:27700',
    position: [1.716074, 52.658008],
    expected: [651409.804, 313177.45],
    toleranceMetres: 5,
  },
  { name: 'EPSG:2154', position: [3, 46.5], expected: [700_000, 6_600_000], toleranceMetres: 0.01 },
  {
    name: 'EPSG:3035',
    position: [10, 52],
    expected: [4_321_000, 3_210_000],
    toleranceMetres: 0.01,
  },
  {
    name: 'EPSG:2056',
    position: [7.438632, 46.951083],
    expected: [2_600_000, 1_200_000],
    toleranceMetres: 2,
  },

  // The ends of the equator and the central meridian, from Šavrič, Patterson and Jenny (2018) and
  // Šavrič and others (2011).
  { name: 'equal-earth', position: [180, 0], expected: [2.70663 * R, 0], toleranceMetres: 50 },
  { name: 'Equal Earth', position: [0, 90], expected: [0, 1.31736 * R], toleranceMetres: 50 },
  {
    name: 'natural-earth',
    position: [180, 0],
    expected: [0.8707 * Math.PI * R, 0],
    toleranceMetres: 1,
  },

  // The projections' own formulas, on a sphere.
  {
    name: 'equirectangular',
    position: [90, 45],
    expected: [(R * Math.PI) / 2, (R * Math.PI) / 4],
    toleranceMetres: 0.01,
  },
  {
    name: 'polar-north',
    position: [90, 60],
    expected: [2 * R * Math.tan(toRadians(15)), 0],
    toleranceMetres: 0.01,
  },
  {
    name: 'polar-south',
    position: [0, -60],
    expected: [0, 2 * R * Math.tan(toRadians(15))],
    toleranceMetres: 0.01,
  },
];

/** Projects a position to the easting and northing that a GIS would give it. */
function toSystemCoordinates(projection: Projection, [lon, lat]) {
  const { x, y } = projection.toWorld(lon, lat);
  return projection.georeferencing.fromWorld(x, y);
}

describe.each(PUBLISHED_COORDINATES)('$name', ({ name, position, expected, toleranceMetres }) => {
  let projection: Projection;

  beforeAll(async () => {
    projection = await loadProjection(name, () => GLOBE_CENTER);
  });

  test(`puts ${position} at its published coordinates`, () => {
    const coordinates = toSystemCoordinates(projection, position);

    expect(largestDifference(coordinates, expected)).toBeLessThan(toleranceMetres);
  });

  test(`takes ${position} to the map and back again`, () => {
    const { x, y } = projection.toWorld(...position);

    expect(largestDifference(projection.fromWorld(x, y), position)).toBeLessThan(1e-3);
  });
});

test.each([
  { hemisphere: 'northern', baseCode: 32600, equatorNorthing: 0 },
  { hemisphere: 'southern', baseCode: 32700, equatorNorthing: 1e7 },
])(
  'every UTM zone in the $hemisphere hemisphere has its central meridian at 500 km east',
  async ({ baseCode, equatorNorthing }) => {
    for (let zone = 1; zone <= 60; zone++) {
      const projection = await loadProjection(`EPSG:${baseCode + zone}`);
      const centralMeridian = 6 * zone - 183;

      const [easting, northing] = toSystemCoordinates(projection, [centralMeridian, 0]);

      expect(easting, `zone ${zone}`).toBeCloseTo(500_000);
      expect(northing, `zone ${zone}`).toBeCloseTo(equatorNorthing);
    }
  },
);
