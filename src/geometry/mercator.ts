import { EQUATOR_RADIUS_METRES, RADIANS } from '../../features/sphere.js';
import { type Cylinder, cylindricalShape } from './cylindrical-shape.js';
import type { Projection } from './projection.js';

/** The world's width in pixels at zoom 0. */
export const WORLD_SIZE = 512;
/** The latitude at which the world is square. All that is nearer a pole is drawn on this edge. */
export const MAX_LATITUDE = 85.0511287798066;

const WKT =
  'PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]';

const STEPS_PER_DEGREE = 16;
const TERMS = 7;

/**
 * A sine and a logarithm for each vertex would be a fifth of a world map's time. Instead, each 1/16° of latitude has
 * a Taylor series of the inverse Gudermannian function, which is as exact as the doubles that it is summed in.
 */
const SERIES = new Float64Array((Math.ceil(MAX_LATITUDE * STEPS_PER_DEGREE) + 1) * TERMS);
for (let step = 0; step < SERIES.length / TERMS; step++) {
  const lat = (step / STEPS_PER_DEGREE) * RADIANS;
  const [s, t] = [1 / Math.cos(lat), Math.tan(lat)];
  const derivatives = [
    Math.asinh(t),
    s,
    s * t,
    s * (1 + 2 * t * t),
    s * t * (5 + 6 * t * t),
    s * (5 + t * t * (28 + 24 * t * t)),
    s * t * (61 + t * t * (180 + 120 * t * t)),
  ];
  for (
    let n = 0, factor = WORLD_SIZE / (2 * Math.PI);
    n < TERMS;
    factor *= RADIANS / STEPS_PER_DEGREE / ++n
  )
    SERIES[step * TERMS + n] = derivatives[n] * factor;
}

function northing(lat: number): number {
  const step = (lat * STEPS_PER_DEGREE + 0.5) | 0;
  const d = lat * STEPS_PER_DEGREE - step;
  const at = step * TERMS;
  return (
    SERIES[at] +
    d *
      (SERIES[at + 1] +
        d *
          (SERIES[at + 2] +
            d *
              (SERIES[at + 3] + d * (SERIES[at + 4] + d * (SERIES[at + 5] + d * SERIES[at + 6])))))
  );
}

function sheetX(lon: number): number {
  return (lon / 360 + 0.5) * WORLD_SIZE;
}

function sheetY(lat: number): number {
  if (Math.abs(lat) >= MAX_LATITUDE) return lat > 0 ? 0 : WORLD_SIZE;
  return WORLD_SIZE / 2 - (lat < 0 ? -1 : 1) * northing(Math.abs(lat));
}

function longitudeAt(x: number): number {
  return (x / WORLD_SIZE - 0.5) * 360;
}

function latitudeAt(y: number): number {
  return Math.atan(Math.sinh((0.5 - y / WORLD_SIZE) * 2 * Math.PI)) / RADIANS;
}

const CYLINDER: Cylinder = {
  world: { left: 0, top: 0, right: WORLD_SIZE, bottom: WORLD_SIZE },
  map(pairs, start, end) {
    for (let i = start; i < end; i += 2) {
      pairs[i] = sheetX(pairs[i]);
      pairs[i + 1] = sheetY(pairs[i + 1]);
    }
  },
};

/** Web Mercator (EPSG:3857). */
export const MERCATOR: Projection = Object.freeze<Projection>({
  name: 'mercator',
  space: 'lonlat',
  period: WORLD_SIZE,
  grid: {
    crs: 'EPSG:3857',
    wkt: WKT,
    fromSheet: (x, y) =>
      [x / WORLD_SIZE - 0.5, 0.5 - y / WORLD_SIZE].map(
        (turns) => 2 * Math.PI * EQUATOR_RADIUS_METRES * turns,
      ),
  },
  toSheet: (lon, lat) => ({ x: sheetX(lon), y: sheetY(lat) }),
  fromSheet: (x, y) => [longitudeAt(x), latitudeAt(y)],
  boxOf: ([west, south, east, north]) => ({
    left: sheetX(west),
    top: sheetY(north),
    right: sheetX(east < west ? east + 360 : east),
    bottom: sheetY(south),
  }),
  boundsOf: ({ left, top, right, bottom }) => [
    longitudeAt(left),
    bottom >= WORLD_SIZE ? -90 : latitudeAt(bottom),
    longitudeAt(right),
    top <= 0 ? 90 : latitudeAt(top),
  ],
  shapeOf: (geometry, arena) => cylindricalShape(geometry, CYLINDER, arena),
});
