import { PbfReader } from 'pbf';
import type { TileOrigin } from '../../../features/tile-grid.js';
import { readFieldEnd } from './field-end.js';
import { GeometryReader } from './geometry-reader.js';
import { indexLayers, type LayerIndex } from './layer-index.js';
import { TagReader } from './tag-reader.js';
import { createTileFeature, type TileFeature } from './tile-features.js';
import { LINE_TYPE, POINT_TYPE, POLYGON_TYPE, UNKNOWN_TYPE } from './tile-geometry.js';
import type { TileId } from './tile-id.js';
import type { PropertySelection, VectorContent } from './vector-content.js';

// The protobuf keys of a feature's fields. A key is (field number << 3) | wire type.
const FEATURE_ID = 0x08;
const FEATURE_TAGS = 0x12;
const FEATURE_TYPE = 0x18;
const FEATURE_GEOMETRY = 0x22;

/**
 * A tile in the Mapbox Vector Tile 2.1 format. The constructor only finds the layers. A layer is
 * decoded when it is asked for, with all its coordinates going straight into one flat array.
 */
export class VectorTile implements VectorContent {
  private readonly pbf: PbfReader;
  private readonly layers: ReadonlyMap<string, LayerIndex>;

  constructor(
    bytes: Uint8Array,
    private readonly id: TileId,
    readonly name: string,
  ) {
    this.pbf = new PbfReader(bytes);
    this.layers = indexLayers(this.pbf);
  }

  decode(
    layerName: string,
    selection: PropertySelection,
    warn: (message: string) => void,
  ): TileFeature[] {
    const layer = this.layers.get(layerName);
    if (!layer) return [];
    if (!(layer.extent > 0)) throw new RangeError(`the layer "${layerName}" has no extent`);

    const reader = new TileFeatureReader(this.pbf, this.id, layer, selection);
    const { featurePositions } = layer;
    const features: TileFeature[] = [];
    for (let index = 0; index < featurePositions.length; index++) {
      const feature = reader.read(featurePositions[index]);
      if (feature) {
        features.push(feature);
      } else {
        warn(
          `${this.name}: skipped feature ${index + 1} of the layer "${layerName}", ` +
            'whose geometry is missing or damaged',
        );
      }
    }
    return features;
  }
}

/** Reads the features of one layer. */
class TileFeatureReader {
  /** All features of one geometry type share an origin. The first is that of `POINT_TYPE`. */
  private readonly origins: readonly TileOrigin[];
  private readonly tags: TagReader;
  private readonly geometries: GeometryReader;
  private readonly idKey: string | undefined;

  constructor(
    private readonly pbf: PbfReader,
    { z, x, y }: TileId,
    layer: LayerIndex,
    selection: PropertySelection,
  ) {
    const grid = { z, x, y, extent: layer.extent };
    this.origins = [
      { grid, type: POINT_TYPE },
      { grid, type: LINE_TYPE },
      { grid, type: POLYGON_TYPE },
    ];
    this.tags = new TagReader(pbf, layer, selection);
    this.geometries = new GeometryReader(pbf, countGeometryBytes(pbf, layer));
    this.idKey = selection.idKey;
  }

  /** Reads the feature at a byte offset. It gives `undefined` if the geometry is unusable. */
  read(position: number): TileFeature | undefined {
    const { pbf, tags, geometries, idKey } = this;
    pbf.pos = position;
    const end = readFieldEnd(pbf);

    // Fields may come in any order, and the geometry cannot be read until the type is known.
    let storedId: number | undefined;
    let type = UNKNOWN_TYPE;
    let geometryPosition = 0;
    tags.beginFeature();
    while (pbf.pos < end) {
      const field = pbf.readVarint();
      if (field === FEATURE_ID) {
        storedId = pbf.readVarint();
      } else if (field === FEATURE_TYPE) {
        type = pbf.readVarint();
      } else if (field === FEATURE_TAGS) {
        tags.readTags(end);
      } else {
        if (field === FEATURE_GEOMETRY) geometryPosition = pbf.pos;
        pbf.skip(field);
      }
    }

    const hasGeometry = geometryPosition > 0 && type >= POINT_TYPE && type <= POLYGON_TYPE;
    const offsets = hasGeometry ? geometries.read(geometryPosition, type) : undefined;
    const properties = tags.finishFeature();
    if (!offsets) return undefined;

    const origin = this.origins[type - POINT_TYPE];
    const id = idKey ? (properties[idKey] as string) : storedId;
    return createTileFeature(origin, geometries.coordinates, offsets, properties, id);
  }
}

/** Adds up the sizes of a layer's geometry fields. */
function countGeometryBytes(pbf: PbfReader, layer: LayerIndex): number {
  let byteCount = 0;
  for (const position of layer.featurePositions) {
    pbf.pos = position;
    const end = readFieldEnd(pbf);
    while (pbf.pos < end) {
      const field = pbf.readVarint();
      const fieldStart = pbf.pos;
      pbf.skip(field);
      if (field === FEATURE_GEOMETRY) byteCount += pbf.pos - fieldStart;
    }
  }

  // In a damaged tile, the fields may claim to be larger than the whole layer.
  return Math.min(byteCount, layer.byteLength);
}
