// Presents Burin's features in the form that the style specification's expressions evaluate.

import type { Feature as SpecFeature } from '@maplibre/maplibre-gl-style-spec';
import type { Feature } from '../../features/feature.js';
import type { Geometry } from '../../features/geometry.js';
import type { TileOrigin } from '../../features/tile-grid.js';
import type { Pixel } from '../geometry/pixel.js';
import { POINT_TYPE, UNKNOWN_TYPE } from '../sources/tiles/tile-geometry.js';

/** The `within` and `distance` expressions expect a tile's side to be this many units long. */
const SPEC_EXTENT = 8192;

/** Returns the tile that a feature was decoded from, if it came from one. */
export function tileOriginOf(feature: Feature<object>): TileOrigin | undefined {
  return geometryOf(feature)?.tile;
}

/** Gives all that most expressions need: a feature's geometry type, id and properties. */
export function toSpecFeature(feature: Feature<object>): SpecFeature {
  const { id, properties } = feature;
  return { type: tileOriginOf(feature)?.type ?? UNKNOWN_TYPE, id, properties };
}

/** Gives the vertices too, which is slow because each of them becomes an object. */
export function toSpecFeatureWithGeometry(feature: Feature<object>): SpecFeature {
  const geometry = geometryOf(feature);
  if (!geometry?.tile) return toSpecFeature(feature);

  const { type, grid } = geometry.tile;
  const parts = scaleParts(geometry, SPEC_EXTENT / grid.extent);

  // Burin keeps a feature's points in one part, where the expressions expect a part for each.
  const isPoints = geometry.topology === 'points' && type === POINT_TYPE;
  const specParts = isPoints ? parts[0].map((point) => [point]) : parts;
  return { type, id: feature.id, properties: feature.properties, geometry: specParts };
}

function geometryOf(feature: Feature<object>): Geometry | undefined {
  return (feature as { geometry?: Geometry }).geometry;
}

function scaleParts({ coordinates, offsets }: Geometry, scale: number): Pixel[][] {
  const parts: Pixel[][] = [];
  for (let part = 0; part < offsets.length - 1; part++) {
    const vertices: Pixel[] = [];
    for (let i = offsets[part]; i < offsets[part + 1]; i += 2) {
      vertices.push({ x: coordinates[i] * scale, y: coordinates[i + 1] * scale });
    }
    parts.push(vertices);
  }
  return parts;
}
