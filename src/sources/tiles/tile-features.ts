import type { Properties } from '../../../features/feature.js';
import { Geometry } from '../../../features/geometry.js';
import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import { signedArea } from '../../../features/ring.js';
import type { TileOrigin } from '../../../features/tile-grid.js';
import { reversePairs } from '../../geometry/shape.js';

export type TileFeature = PointFeature | LineFeature | PolygonFeature;

/** What of a layer's properties is needed. */
export interface Wanted {
  /** Left out, all. */
  keys?: Set<string>;
  /** The property to take as the id. */
  readonly idKey?: string;
}

/** A tile of features, in named layers. */
export interface VectorContent {
  readonly name: string;
  decode(layer: string, wanted: Wanted, warn: (message: string) => void): TileFeature[];
}

/** A feature in a tile's steps. Rings that wind as the first does are outer ones, and all are turned round if that is the wrong way. */
export function tileFeature(
  origin: TileOrigin,
  coordinates: Float64Array,
  offsets: readonly number[],
  properties: Properties,
  id: string | number | undefined,
): TileFeature {
  if (origin.type === 1)
    return new PointFeature(
      new Geometry('points', 'lonlat', coordinates, offsets, undefined, undefined, origin),
      properties,
      { id },
    );
  if (origin.type === 2)
    return new LineFeature(
      new Geometry('lines', 'lonlat', coordinates, offsets, undefined, undefined, origin),
      properties,
      { id },
    );
  let outerRings: number[] | undefined;
  let winding = 0;
  for (let part = 0; part < offsets.length - 1; part++) {
    const area = signedArea(coordinates, offsets[part], offsets[part + 1]);
    winding ||= Math.sign(area);
    if (winding < 0) reversePairs(coordinates, offsets[part], offsets[part + 1]);
    if (part > 0 && area * winding > 0) (outerRings ??= [0]).push(part);
  }
  return new PolygonFeature(
    new Geometry('rings', 'lonlat', coordinates, offsets, outerRings, undefined, origin),
    properties,
    { id },
  );
}

/** A feature's vertices that are inside its tile, as points. Those outside are the next tile's to draw. */
export function asPoints(feature: TileFeature): TileFeature | undefined {
  const { coordinates, offsets, tile } = feature.geometry;
  const inside: number[] = [];
  for (let i = offsets[0]; i < offsets[offsets.length - 1]; i += 2) {
    if (
      Math.min(coordinates[i], coordinates[i + 1]) >= 0 &&
      Math.max(coordinates[i], coordinates[i + 1]) < tile!.grid.extent
    )
      inside.push(coordinates[i], coordinates[i + 1]);
  }
  if (feature instanceof PointFeature && inside.length === offsets[1] - offsets[0]) return feature;
  return inside.length === 0
    ? undefined
    : new PointFeature(
        new Geometry('points', 'lonlat', inside, [0, inside.length], undefined, undefined, tile),
        feature.properties,
        { id: feature.id },
      );
}

/** A line as the polygon that it would enclose. Points enclose nothing. */
export function asPolygons(feature: TileFeature): TileFeature | undefined {
  if (!(feature instanceof LineFeature))
    return feature instanceof PolygonFeature ? feature : undefined;
  const { coordinates, offsets, tile } = feature.geometry;
  return new PolygonFeature(
    new Geometry('rings', 'lonlat', coordinates, offsets, undefined, undefined, tile),
    feature.properties,
    { id: feature.id },
  );
}
