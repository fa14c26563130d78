import { describe, expect, test } from 'vitest';
import { BRITISH_GRID, flatgeobuf, shp } from '../support/data-files.js';
import { read } from '../support/read.js';
import { collectionText, pointFeature } from './fixtures.js';

/** Reads a file that has one point in the system `sourceCrs`, and gives its coordinates. */
async function readPointIn(sourceCrs, position) {
  const { coordinates } = await read(JSON.stringify(pointFeature(position)), { sourceCrs });
  expect(coordinates).toHaveLength(1);
  return coordinates[0];
}

function closeTo([lon, lat], decimalPlaces) {
  return [expect.closeTo(lon, decimalPlaces), expect.closeTo(lat, decimalPlaces)];
}

describe('a point on the British grid', () => {
  // Ordnance Survey's worked example is the Caister water tower. Its ETRS89 position is
  // 52°39′28.8282″N, 1°42′57.8663″E.
  const TOWER_ON_GRID = [651409.804, 313177.45];
  const TOWER_LON = 1.716074;
  const TOWER_LAT = 52.658008;
  const COS_TOWER_LAT = 0.607;
  const METRES_PER_DEGREE = 111_200;

  function metresFromTower([lon, lat]) {
    return METRES_PER_DEGREE * Math.hypot((lon - TOWER_LON) * COS_TOWER_LAT, lat - TOWER_LAT);
  }

  const tower = pointFeature(TOWER_ON_GRID);
  const towerShp = shp([TOWER_ON_GRID]);
  const crsMember = ',"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}';

  test.each([
    ['a .prj', { 'a.shp': towerShp, 'a.PRJ': BRITISH_GRID }],
    ['a crs member after the features', collectionText([JSON.stringify(tower)], crsMember)],
    ['a FlatGeobuf header', flatgeobuf([tower], 27700)],
  ])('is placed within 10 m if %s names the grid', async (_source, files) => {
    const { coordinates } = await read(files);
    expect(metresFromTower(coordinates[0])).toBeLessThan(10);
  });

  test('is placed within 10 m if sourceCrs overrides a wrong system in the file', async () => {
    const { coordinates } = await read(flatgeobuf([tower], 3857), { sourceCrs: '27700' });
    expect(metresFromTower(coordinates[0])).toBeLessThan(10);
  });

  test('is refused, with the flag to use, if no system is named', async () => {
    const reading = read({ 'a.shp': towerShp });
    await expect(reading).rejects.toThrow(/a\.shp: .*record 1: .*--source-crs/);
  });

  test('is refused, with the flag to use, if the system is not known', async () => {
    const reading = read({ 'a.shp': towerShp, 'a.prj': 'PROJCS[nonsense' });
    await expect(reading).rejects.toThrow(/is not known.*--source-crs/);
  });
});

test.each([
  ['EPSG:28992', [155000, 463000], [5.38720621, 52.1551744]],
  ['EPSG:2056', [2600000, 1200000], [7.438632, 46.951083]],
  ['EPSG:2154', [700000, 6600000], [3, 46.5]],
  ['ESRI:102100', [20037508.34 / 2, 0], [90, 0]],
])('in %s, %j is at its published place, %j', async (sourceCrs, position, lonLat) => {
  expect(await readPointIn(sourceCrs, position)).toEqual(closeTo(lonLat, 4));
});

test('a grid that counts west and south has Cape Town in the south', async () => {
  expect(await readPointIn('EPSG:2048', [40000, 3755000])).toEqual(closeTo([18.57, -33.92], 2));
});

describe("Esri's WKT", () => {
  // Each is a semi-major axis in metres and an inverse flattening.
  const GRS_80 = '6378137.0,298.257222101';
  const INTERNATIONAL_1924 = '6378388.0,297.0';
  const WGS_84 = '6378137.0,298.257223563';

  function writeEsriWkt({ datum, spheroid, projection, parameters }) {
    const geographicSystem =
      `GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID["s",${spheroid}]],` +
      'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
    const parts = [
      geographicSystem,
      `PROJECTION["${projection}"]`,
      ...Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`),
      'UNIT["Meter",1.0]',
    ];
    return `PROJCS["x",${parts.join(',')}]`;
  }

  test.each([
    {
      code: 2100,
      position: [476000, 4204000],
      datum: 'GGRS_1987',
      spheroid: GRS_80,
      projection: 'Transverse_Mercator',
      parameters: {
        False_Easting: 500000,
        Central_Meridian: 24,
        Scale_Factor: 0.9996,
        Latitude_Of_Origin: 0,
      },
    },
    {
      code: 23030,
      position: [440000, 4474000],
      datum: 'European_1950',
      spheroid: INTERNATIONAL_1924,
      projection: 'Transverse_Mercator',
      parameters: {
        False_Easting: 500000,
        Central_Meridian: -3,
        Scale_Factor: 0.9996,
        Latitude_Of_Origin: 0,
      },
    },
    {
      code: 27200,
      position: [2660000, 5990000],
      datum: 'New_Zealand_1949',
      spheroid: INTERNATIONAL_1924,
      projection: 'New_Zealand_Map_Grid',
      parameters: {
        False_Easting: 2510000,
        False_Northing: 6023150,
        Longitude_Of_Origin: 173,
        Latitude_Of_Origin: -41,
      },
    },
    {
      code: 3413,
      position: [0, -2e6],
      datum: 'WGS_1984',
      spheroid: WGS_84,
      projection: 'Stereographic_North_Pole',
      parameters: { Central_Meridian: -45, Standard_Parallel_1: 70 },
    },
  ])('for EPSG:$code gives the same place as the code', async ({ code, position, ...system }) => {
    const fromCode = await readPointIn(`EPSG:${code}`, position);
    const fromWkt = await readPointIn(writeEsriWkt(system), position);
    expect(fromWkt).toEqual(closeTo(fromCode, 3));
  });
});
