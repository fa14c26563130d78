import type { Bounds, Position } from '../../features/position.js';
import { boundsOfPairs } from '../../features/position.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import type { Box, Pixel } from '../geometry/pixel.js';
import { GLOBE, OFF_MAP, type Projection } from '../geometry/projection.js';
import type { Shape } from '../geometry/shape.js';
import { type Degrees, inDegrees } from './degrees.js';

/** The Earth's radius on the sheet. Where a projection is true to scale, a zoom shows as much as it does on Web Mercator's equator. */
export const SHEET_RADIUS = WORLD_SIZE / (2 * Math.PI);

/** What a projection shows of the Earth, and how it cuts shapes at its edge. */
export interface Cut {
  readonly edge: Shape;
  /** A place on the sheet, unless it is past the edge. */
  point(lon: number, lat: number): Position | undefined;
  shape(degrees: Degrees): Shape;
}

interface Parts {
  readonly name: string;
  readonly cut: Cut;
  readonly grid: Projection['grid'];
  readonly area?: Bounds;
  readonly inverse: (x: number, y: number) => Position;
}

/** Boxes are sampled on a grid of at most so many steps a side. */
const MAX_STEPS = 48;
const VIEW_STEPS = 8;
/** In the sheet's units. Past the edge, an inverse may still give a position, but not one that comes back. */
const ROUND_TRIP = 0.02;
const WORLD: Bounds = [-180, -90, 180, 90];

export function curvedProjection({ name, cut, grid, area, inverse }: Parts): Projection {
  const toSheet = (lon: number, lat: number): Pixel => {
    const point = cut.point(lon, lat);
    return point && Number.isFinite(point[0] + point[1]) ? { x: point[0], y: point[1] } : OFF_MAP;
  };
  const fromSheet = (x: number, y: number): Position => {
    const [lon, lat] = inverse(x, y);
    const back = Math.abs(lat) <= 90 ? toSheet(lon, lat) : OFF_MAP;
    return Math.abs(back.x - x) + Math.abs(back.y - y) < ROUND_TRIP ? [lon, lat] : [NaN, NaN];
  };
  const boxOf = ([west, south, given, north]: Bounds): Box => {
    const east = given < west ? given + 360 : given;
    if (east - west >= 360 && north - south >= 180) return cut.edge.box;
    const steps = Math.min(MAX_STEPS, 2 * Math.ceil(Math.max(east - west, north - south) / 4));
    const pixels = samples([west, south, east, north], steps)
      .map(([lon, lat]) => toSheet(lon, lat))
      .filter((pixel) => pixel !== OFF_MAP);
    const [left, top, right, bottom] = boundsOfPairs(pixels.flatMap(({ x, y }) => [x, y]));
    return { left, top, right, bottom };
  };
  const boundsFromWorld = ({ left, top, right, bottom }: Box): Bounds => {
    const found = samples([left, top, right, bottom], VIEW_STEPS).map(([x, y]) => fromSheet(x, y));
    if (found.some(([lon]) => Number.isNaN(lon))) return WORLD;
    const [west, south, east, north] = boundsOfPairs(found.flat());
    const hasPole = (lat: number): boolean =>
      [toSheet(0, lat)].some(({ x, y }) => x >= left && x <= right && y >= top && y <= bottom);
    // Between the samples, the box may bulge by up to one of their steps.
    const [across, down] = [(east - west) / VIEW_STEPS, (north - south) / VIEW_STEPS];
    const goesRound = east - west > 170 || hasPole(90) || hasPole(-90);
    return [
      goesRound ? -180 : west - across,
      hasPole(-90) ? -90 : Math.max(-90, south - down),
      goesRound ? 180 : east + across,
      hasPole(90) ? 90 : Math.min(90, north + down),
    ];
  };
  const home = boxOf(area ?? WORLD);
  if (!(home.right > home.left))
    throw new RangeError(
      `the projection ${JSON.stringify(name.slice(0, 60))} shows nothing of the Earth`,
    );
  return {
    name,
    space: 'lonlat',
    period: undefined,
    isCurved: true,
    home,
    grid,
    toSheet,
    fromSheet,
    boxOf,
    boundsFromWorld,
    projectGeometry: (geometry, arena) =>
      geometry === GLOBE ? cut.edge : cut.shape(inDegrees(geometry, arena)),
  };
}

function samples([x0, y0, x1, y1]: Bounds, steps: number): Position[] {
  return Array.from({ length: (steps + 1) ** 2 }, (_, i) => [
    x0 + ((x1 - x0) * (i % (steps + 1))) / (steps || 1),
    y0 + ((y1 - y0) * Math.floor(i / (steps + 1))) / (steps || 1),
  ]);
}

/** A PROJ string goes into WKT as GDAL's extension for it. */
export function gridOf(
  definition: string,
  unitsPerRadius: number,
  code?: string,
): Projection['grid'] {
  const degrees =
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';
  const projected = `PROJCS["unnamed",${degrees},PROJECTION["custom_proj4"],UNIT["unit",${6378137 / unitsPerRadius}],EXTENSION["PROJ4","${definition.replaceAll('"', '')} +wktext"]]`;
  const wkt = !definition.startsWith('+')
    ? definition
    : definition.startsWith('+proj=longlat')
      ? degrees
      : projected;
  return {
    crs: code ? `EPSG:${code}` : definition,
    wkt,
    fromSheet: (x, y) => [
      (x * unitsPerRadius) / SHEET_RADIUS,
      (-y * unitsPerRadius) / SHEET_RADIUS,
    ],
  };
}
