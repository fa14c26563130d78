// A style may draw a tile's features as another kind of geometry than they are: it may fill lines,
// or put circles on the vertices of polygons.

import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import { clipLine } from '../../geometry/clip.js';
import { wholeLine } from '../../geometry/polyline.js';
import { Shape } from '../../geometry/shape.js';
import type { TileFeature } from './tile-features.js';
import { createTileGeometry } from './tile-geometry.js';

/**
 * What a layer draws a tile's features as. Lines and polygons are clipped at the tile's edge, while
 * points and labels reach over it.
 */
export type DrawnAs = 'points' | 'lines' | 'polygons' | 'labels';

/** A line along the right or the bottom edge is the next tile's, so those are moved in a hair. */
const EDGE_INSET_UNITS = 1e-6;

/** Gives the feature itself if it needs no change, and `undefined` if it cannot be drawn so. */
type Conversion = (feature: TileFeature) => TileFeature | undefined;

const CONVERSIONS: Readonly<Record<DrawnAs, Conversion>> = {
  points: toPoints,
  lines: toLines,
  polygons: toPolygons,
  labels: (feature) => feature,
};

/** Converts a feature to what a layer draws it as, or gives `undefined` if that cannot be done. */
export function convertFeature(feature: TileFeature, drawnAs: DrawnAs): TileFeature | undefined {
  return CONVERSIONS[drawnAs](feature);
}

/** Cuts off what points and lines have in their tile's buffer. A polygon stays as it is. */
export function keepInsideTile(feature: TileFeature): TileFeature | undefined {
  if (feature instanceof PointFeature) return toPoints(feature);
  return feature instanceof LineFeature ? cutAtTileEdges(feature) : feature;
}

function cutAtTileEdges({ geometry, properties, id }: LineFeature): TileFeature | undefined {
  const { coordinates, offsets, tile } = geometry;
  const end = tile!.grid.extent - EDGE_INSET_UNITS;
  const box = { left: 0, top: 0, right: end, bottom: end };

  const pieces = offsets.slice(0, -1).flatMap((start, part) => {
    const pairs = Array.from(
      { length: offsets[part + 1] - start },
      (_, i) => coordinates[start + i],
    );
    return clipLine(wholeLine(pairs), box).map((piece) => piece.pairs);
  });
  if (pieces.length === 0) return undefined;

  const shape = Shape.of(pieces, { isClosed: false });
  const lines = createTileGeometry('lines', shape.coordinates, shape.offsets, tile);
  return new LineFeature(lines, properties, { id });
}

/** Takes the vertices that are inside the tile. Those outside are the next tile's to draw. */
function toPoints(feature: TileFeature): TileFeature | undefined {
  const { coordinates, offsets, tile } = feature.geometry;
  const { extent } = tile!.grid;
  const start = offsets[0];
  const end = offsets[offsets.length - 1];

  const inside: number[] = [];
  for (let i = start; i < end; i += 2) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    if (x >= 0 && y >= 0 && x < extent && y < extent) inside.push(x, y);
  }

  if (feature instanceof PointFeature && inside.length === end - start) return feature;
  if (inside.length === 0) return undefined;

  const points = createTileGeometry('points', inside, [0, inside.length], tile);
  return new PointFeature(points, feature.properties, { id: feature.id });
}

/** Drops points. A polygon can stay as it is, since its renderer strokes its outline. */
function toLines(feature: TileFeature): TileFeature | undefined {
  return feature instanceof PointFeature ? undefined : feature;
}

/** Turns a line into the polygon that it would enclose. Points enclose nothing. */
function toPolygons(feature: TileFeature): TileFeature | undefined {
  if (feature instanceof PolygonFeature) return feature;
  if (!(feature instanceof LineFeature)) return undefined;

  const { coordinates, offsets, tile } = feature.geometry;
  const rings = createTileGeometry('rings', coordinates, offsets, tile);
  return new PolygonFeature(rings, feature.properties, { id: feature.id });
}
