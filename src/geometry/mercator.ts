import { EQUATOR_RADIUS_METRES, RADIANS } from '../../features/sphere.js';
import { buildCylindricalShape, type CylindricalProjection } from './cylindrical-shape.js';
import type { Georeferencing, Projection } from './projection.js';

/** The width and height of the Web Mercator map in world units, which are pixels at zoom 0. */
export const WORLD_SIZE = 512;
/** The latitude at which the map is square. All that is nearer a pole is drawn on its edge. */
export const MAX_LATITUDE = 85.0511287798066;

const EQUATOR_LENGTH_METRES = 2 * Math.PI * EQUATOR_RADIUS_METRES;

// The textbook formula for y takes a sine and a logarithm for each vertex, which would be a fifth
// of the time to draw a world map. Instead, a table has a row for each 1/16° of latitude, with the
// Taylor series of the formula (the inverse Gudermannian function) about that latitude. The series
// is as exact as the doubles that it is summed in.
const ROWS_PER_DEGREE = 16;
const TERMS_PER_ROW = 7;
const TAYLOR_TABLE = buildTaylorTable();

/** The coefficients take a distance from the row's latitude in rows, and give world units. */
function buildTaylorTable(): Float64Array {
  const rowCount = Math.ceil(MAX_LATITUDE * ROWS_PER_DEGREE) + 1;
  const radiansPerRow = RADIANS / ROWS_PER_DEGREE;
  const table = new Float64Array(rowCount * TERMS_PER_ROW);

  for (let row = 0; row < rowCount; row++) {
    const derivatives = inverseGudermannianDerivatives((row / ROWS_PER_DEGREE) * RADIANS);
    // For term n, the factor is the Earth's radius in world units × radiansPerRow^n / n!.
    let factor = WORLD_SIZE / (2 * Math.PI);
    for (let term = 0; term < TERMS_PER_ROW; term++) {
      table[row * TERMS_PER_ROW + term] = derivatives[term] * factor;
      factor *= radiansPerRow / (term + 1);
    }
  }
  return table;
}

/** The value of asinh(tan(lat)), followed by its first six derivatives. */
function inverseGudermannianDerivatives(latRadians: number): number[] {
  const sec = 1 / Math.cos(latRadians);
  const tan = Math.tan(latRadians);
  return [
    Math.asinh(tan),
    sec,
    sec * tan,
    sec * (1 + 2 * tan * tan),
    sec * tan * (5 + 6 * tan * tan),
    sec * (5 + tan * tan * (28 + 24 * tan * tan)),
    sec * tan * (61 + tan * tan * (180 + 120 * tan * tan)),
  ];
}

/** How far from the equator a latitude from 0 to `MAX_LATITUDE` is drawn, in world units. */
function distanceFromEquator(lat: number): number {
  // Adding a half and truncating with `| 0` rounds to the nearest row.
  const row = (lat * ROWS_PER_DEGREE + 0.5) | 0;
  const delta = lat * ROWS_PER_DEGREE - row;
  const rowStart = row * TERMS_PER_ROW;

  // Horner's rule, unrolled because it runs for each vertex.
  let sum = TAYLOR_TABLE[rowStart + 6];
  sum = TAYLOR_TABLE[rowStart + 5] + delta * sum;
  sum = TAYLOR_TABLE[rowStart + 4] + delta * sum;
  sum = TAYLOR_TABLE[rowStart + 3] + delta * sum;
  sum = TAYLOR_TABLE[rowStart + 2] + delta * sum;
  sum = TAYLOR_TABLE[rowStart + 1] + delta * sum;
  return TAYLOR_TABLE[rowStart] + delta * sum;
}

function longitudeToX(lon: number): number {
  return (lon / 360 + 0.5) * WORLD_SIZE;
}

function latitudeToY(lat: number): number {
  if (Math.abs(lat) >= MAX_LATITUDE) return lat > 0 ? 0 : WORLD_SIZE;
  const sign = lat < 0 ? -1 : 1;
  return WORLD_SIZE / 2 - sign * distanceFromEquator(Math.abs(lat));
}

function xToLongitude(x: number): number {
  return (x / WORLD_SIZE - 0.5) * 360;
}

function yToLatitude(y: number): number {
  const northingInRadii = (0.5 - y / WORLD_SIZE) * 2 * Math.PI;
  return Math.atan(Math.sinh(northingInRadii)) / RADIANS;
}

const CYLINDRICAL: CylindricalProjection = {
  extent: { left: 0, top: 0, right: WORLD_SIZE, bottom: WORLD_SIZE },
  projectPairs(pairs, start, end) {
    for (let i = start; i < end; i += 2) {
      pairs[i] = longitudeToX(pairs[i]);
      pairs[i + 1] = latitudeToY(pairs[i + 1]);
    }
  },
};

const EPSG_3857: Georeferencing = {
  crs: 'EPSG:3857',
  wkt:
    'PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",' +
    'GEOGCS["GCS_WGS_1984",' +
    'DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
    'PRIMEM["Greenwich",0.0],' +
    'UNIT["Degree",0.0174532925199433]],' +
    'PROJECTION["Mercator_Auxiliary_Sphere"],' +
    'PARAMETER["False_Easting",0.0],' +
    'PARAMETER["False_Northing",0.0],' +
    'PARAMETER["Central_Meridian",0.0],' +
    'PARAMETER["Standard_Parallel_1",0.0],' +
    'PARAMETER["Auxiliary_Sphere_Type",0.0],' +
    'UNIT["Meter",1.0]]',
  fromWorld(x, y) {
    const easting = EQUATOR_LENGTH_METRES * (x / WORLD_SIZE - 0.5);
    const northing = EQUATOR_LENGTH_METRES * (0.5 - y / WORLD_SIZE);
    return [easting, northing];
  },
};

/** Web Mercator (EPSG:3857). The origin of its world space is the map's north-west corner. */
export const MERCATOR: Projection = Object.freeze<Projection>({
  name: 'mercator',
  space: 'lonlat',
  period: WORLD_SIZE,
  isCurved: false,
  georeferencing: EPSG_3857,

  toWorld: (lon, lat) => ({ x: longitudeToX(lon), y: latitudeToY(lat) }),
  fromWorld: (x, y) => [xToLongitude(x), yToLatitude(y)],

  boundsToWorld([west, south, east, north]) {
    const crossesAntimeridian = east < west;
    return {
      left: longitudeToX(west),
      top: latitudeToY(north),
      right: longitudeToX(crossesAntimeridian ? east + 360 : east),
      bottom: latitudeToY(south),
    };
  },

  boundsFromWorld({ left, top, right, bottom }) {
    // Positions all the way to a pole are drawn on the map's top or bottom edge.
    const south = bottom >= WORLD_SIZE ? -90 : yToLatitude(bottom);
    const north = top <= 0 ? 90 : yToLatitude(top);
    return [xToLongitude(left), south, xToLongitude(right), north];
  },

  projectGeometry: (geometry, arena) => buildCylindricalShape(geometry, CYLINDRICAL, arena),
});
