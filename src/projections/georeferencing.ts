import { EQUATOR_RADIUS_METRES } from '../../features/sphere.js';
import type { Georeferencing } from '../geometry/projection.js';
import { EARTH_RADIUS_WORLD_UNITS } from './curved-projection.js';

/** The coordinate system that a curved projection draws. */
export interface SystemDescription {
  /** A PROJ string or WKT. */
  readonly definition: string;
  /** The Earth's radius in the system's own units, which may be metres, feet or degrees. */
  readonly earthRadius: number;
  readonly epsgCode?: string;
}

const WGS_84_WKT =
  'GEOGCS["WGS 84",' +
  'DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
  'PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433]]';

/** Describes a curved projection's world space to a GIS, for world files and .prj files. */
export function createGeoreferencing(system: SystemDescription): Georeferencing {
  const { definition, earthRadius, epsgCode } = system;
  const toSystemUnits = (worldUnits: number): number =>
    (worldUnits * earthRadius) / EARTH_RADIUS_WORLD_UNITS;

  return {
    crs: epsgCode ? `EPSG:${epsgCode}` : definition,
    wkt: toWkt(system),
    fromWorld: (x, y) => [toSystemUnits(x), toSystemUnits(-y)],
  };
}

/** A PROJ string is not translated, but wrapped in the WKT extension that GDAL has for it. */
function toWkt({ definition, earthRadius }: SystemDescription): string {
  const isProjString = definition.startsWith('+');
  if (!isProjString) return definition;
  if (definition.startsWith('+proj=longlat')) return WGS_84_WKT;

  const metresPerUnit = EQUATOR_RADIUS_METRES / earthRadius;
  const unquoted = definition.replaceAll('"', '');
  return (
    `PROJCS["unnamed",${WGS_84_WKT},` +
    'PROJECTION["custom_proj4"],' +
    `UNIT["unit",${metresPerUnit}],` +
    `EXTENSION["PROJ4","${unquoted} +wktext"]]`
  );
}
