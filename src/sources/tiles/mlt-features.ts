import type { FeatureTable as MltLayer } from '@maplibre/mlt';
import type { Properties } from '../../../features/feature.js';
import type { TileGrid, TileOrigin } from '../../../features/tile-grid.js';
import { type Box, boxAroundPairs, boxesMeet } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { ColumnReader, toPlainValue } from './column-reader.js';
import { createTileFeature, type TileFeature } from './tile-features.js';
import { LINE_TYPE, POINT_TYPE, POLYGON_TYPE } from './tile-geometry.js';
import type { FeatureGroup, FeatureTable, PropertySelection } from './vector-content.js';

/** By MLT's number for a type of geometry: first the three single ones, then the three multiple. */
const TILE_TYPES = [
  POINT_TYPE,
  LINE_TYPE,
  POLYGON_TYPE,
  POINT_TYPE,
  LINE_TYPE,
  POLYGON_TYPE,
] as const;

/** The geometries of a whole layer. */
interface PackedGeometries {
  readonly coordinates: Float64Array;
  /** For each feature, where each of its parts starts, and where the last one ends. */
  readonly offsets: readonly number[][];
}

/** The features of one layer of an MLT tile. Each is built from the columns when it is in view. */
export class MltFeatures implements FeatureTable {
  readonly groups: FeatureGroup[] = [];
  readonly groupIndexes: Uint32Array;
  private readonly features: (TileFeature | undefined)[];
  private readonly boxes: (Box | undefined)[];
  private readonly properties: ColumnReader;
  private readonly idKey: string | undefined;
  /** Made on first use, since no feature may pass a filter. */
  private geometries: PackedGeometries | undefined;

  constructor(
    private readonly layer: MltLayer,
    readonly grid: TileGrid,
    selection: PropertySelection,
  ) {
    const { keys, idKey } = selection;
    this.groupIndexes = new Uint32Array(layer.numFeatures);
    this.features = new Array<undefined>(layer.numFeatures);
    this.boxes = new Array<undefined>(layer.numFeatures);
    this.properties = new ColumnReader(layer.propertyVectors, { keys, idKey });
    this.idKey = idKey;
    this.groupFeatures(selection);
  }

  meets(index: number, box: Box): boolean {
    const { coordinates, offsets } = this.getGeometries();
    const ownOffsets = offsets[index];
    if (ownOffsets.length === 1) return true;

    this.boxes[index] ??= boxAroundPairs(coordinates, ownOffsets[0], ownOffsets.at(-1));
    return boxesMeet(this.boxes[index], box);
  }

  featureAt(index: number): TileFeature | undefined {
    this.features[index] ??= this.build(index);
    return this.features[index];
  }

  private groupFeatures({ filterKeys, presenceKeys }: PropertySelection): void {
    const reader = new ColumnReader(this.layer.propertyVectors, { keys: filterKeys, presenceKeys });
    const groupIndexesByType = new Map<Properties, number[]>();

    for (let index = 0; index < this.groupIndexes.length; index++) {
      const type = typeAt(this.layer, index);
      const properties = reader.read(index);
      const byType = groupIndexesByType.get(properties) ?? [];
      if (byType[type] === undefined) {
        byType[type] = this.groups.length;
        this.groups.push({ type, properties });
        groupIndexesByType.set(properties, byType);
      }
      this.groupIndexes[index] = byType[type];
    }
  }

  private build(index: number): TileFeature | undefined {
    const { layer, grid, idKey } = this;
    const { coordinates, offsets } = this.getGeometries();
    if (offsets[index].length === 1) return undefined;

    const properties = this.properties.read(index);
    const id = idKey ? properties[idKey] : toPlainValue(layer.idVector?.getValue(index));
    const origin = { grid, type: typeAt(layer, index) };
    const ownId = (id ?? undefined) as string | number | undefined;
    return createTileFeature(origin, coordinates, offsets[index], properties, ownId);
  }

  private getGeometries(): PackedGeometries {
    this.geometries ??= packGeometries(this.layer);
    return this.geometries;
  }
}

function typeAt(layer: MltLayer, index: number): TileOrigin['type'] {
  const type = TILE_TYPES[layer.geometryVector.geometryType(index)];
  if (!type) throw new RangeError(`the layer "${layer.name}" has an unknown type of geometry`);
  return type;
}

/** The decoder gives an object for each vertex. Those would take several times the memory. */
function packGeometries(layer: MltLayer): PackedGeometries {
  const geometries: Pixel[][][] = layer.geometryVector.getGeometries();
  const pairs: number[] = [];

  const offsets = geometries.map((storedParts, index) => {
    // All the points of a feature make one part.
    const parts = typeAt(layer, index) === POINT_TYPE ? [storedParts.flat()] : storedParts;
    const ownOffsets = [pairs.length];
    for (const part of parts) {
      for (const { x, y } of part) {
        pairs.push(x, y);
      }
      if (part.length > 0) ownOffsets.push(pairs.length);
    }
    return ownOffsets;
  });
  return { coordinates: Float64Array.from(pairs), offsets };
}
