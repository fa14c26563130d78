import {
  geoAlbersUsa,
  geoEqualEarth,
  geoEquirectangular,
  geoNaturalEarth1,
  geoOrthographic,
  type GeoProjection,
  geoStereographic,
} from 'd3-geo';
import type { Bounds, Position } from '../../features/position.js';
import { EQUATOR_RADIUS_METRES } from '../../features/sphere.js';
import type { Projection } from '../geometry/projection.js';
import { boxCut } from './box-cut.js';
import { curvedProjection, gridOf, SHEET_RADIUS } from './curved-projection.js';
import { sphereCut } from './sphere-cut.js';

const WORLD: Bounds = [-180, -90, 180, 90];

/** A projection by its name, without case or hyphens. These are of a sphere, as d3-geo has them. */
export function namedProjection(name: string, middle: () => Position): Projection | undefined {
  if (name === 'equalearth')
    return onSphere('equal-earth', geoEqualEarth(), '+proj=eqearth', WORLD);
  if (name === 'naturalearth' || name === 'naturalearth1')
    return onSphere('natural-earth', geoNaturalEarth1(), '+proj=natearth', WORLD);
  if (name === 'equirectangular' || name === 'platecarree')
    return onSphere('equirectangular', geoEquirectangular(), '+proj=eqc', WORLD);
  if (name === 'albersusa') return onSphere('albers-usa', geoAlbersUsa());
  if (name === 'orthographic') {
    const [lon, lat] = middle();
    return onSphere(
      `orthographic ${lon},${lat}`,
      geoOrthographic().rotate([-lon, -lat]),
      `+proj=ortho +lon_0=${lon} +lat_0=${lat}`,
    );
  }
  if (!/^(north|south)?(polar|stereographic|polarstereographic)(north|south)?$/.test(name))
    return undefined;
  const pole = name.includes('south') || (!name.includes('north') && middle()[1] < 0) ? -90 : 90;
  // d3's is half the size of the usual one, which is true to scale at the pole.
  return onSphere(
    `polar ${pole}`,
    geoStereographic().rotate([0, -pole]),
    `+proj=stere +lat_0=${pole}`,
    [-180, Math.min(0, pole), 180, Math.max(0, pole)],
    2,
  );
}

/** With no `domain`, d3 knows where the projection ends. */
function onSphere(
  name: string,
  unscaled: GeoProjection,
  definition?: string,
  domain?: Bounds,
  scale = 1,
): Projection {
  const d3 = unscaled.scale(SHEET_RADIUS * scale).translate([0, 0]);
  const forward = (lon: number, lat: number): Position => d3([lon, lat]) ?? [NaN, NaN];
  const grid =
    definition === undefined
      ? undefined
      : gridOf(`${definition} +R=${EQUATOR_RADIUS_METRES} +units=m`, EQUATOR_RADIUS_METRES);
  return curvedProjection({
    name,
    grid,
    inverse: (x, y) => d3.invert!([x, y]) ?? [NaN, NaN],
    cut: domain ? boxCut(forward, domain, 0.5) : sphereCut(d3, 0.5),
  });
}
