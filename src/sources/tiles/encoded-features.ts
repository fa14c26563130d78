import type { PbfReader } from 'pbf';
import type { Properties } from '../../../features/feature.js';
import type { TileGrid, TileOrigin } from '../../../features/tile-grid.js';
import type { Box } from '../../geometry/box.js';
import { readFieldEnd } from './field-end.js';
import { GeometryReader } from './geometry-reader.js';
import type { LayerIndex } from './layer-index.js';
import { TagReader } from './tag-reader.js';
import { createTileFeature, type TileFeature } from './tile-features.js';
import { LINE_TYPE, POINT_TYPE, POLYGON_TYPE, UNKNOWN_TYPE } from './tile-geometry.js';
import type { FeatureGroup, FeatureTable, PropertySelection } from './vector-content.js';

// The protobuf keys of a feature's fields. A key is (field number << 3) | wire type.
const FEATURE_ID = 0x08;
const FEATURE_TAGS = 0x12;
const FEATURE_TYPE = 0x18;
const FEATURE_GEOMETRY = 0x22;

// Each feature has these numbers in `boxes`.
const LEFT = 0;
const TOP = 1;
const RIGHT = 2;
const BOTTOM = 3;
const BOX_LENGTH = 4;

/** A feature with no usable geometry has this in place of its position. */
const NO_GEOMETRY = 0;
const EVERYWHERE: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/**
 * The features of one layer of a Mapbox Vector Tile, left in the tile's bytes. The constructor
 * reads only what filters need. A feature's box is measured when a filter has passed it, and the
 * feature is built when its box is in view.
 */
export class EncodedFeatures implements FeatureTable {
  readonly groups: FeatureGroup[] = [];
  readonly groupIndexes: Uint32Array;
  private readonly geometryPositions: Uint32Array;
  private readonly features: (TileFeature | undefined)[];
  /** Made on first use. A box is NaN until it has been measured. */
  private boxes: Float32Array | undefined;

  /** All features of one geometry type share an origin. The first is that of `POINT_TYPE`. */
  private readonly origins: readonly TileOrigin[];
  private readonly tags: TagReader;
  private readonly geometries: GeometryReader;
  private readonly idKey: string | undefined;

  constructor(
    private readonly pbf: PbfReader,
    private readonly layer: LayerIndex,
    readonly grid: TileGrid,
    selection: PropertySelection,
  ) {
    const count = layer.featurePositions.length;
    this.groupIndexes = new Uint32Array(count);
    this.geometryPositions = new Uint32Array(count);
    this.features = new Array<undefined>(count);
    this.origins = [
      { grid, type: POINT_TYPE },
      { grid, type: LINE_TYPE },
      { grid, type: POLYGON_TYPE },
    ];
    this.tags = new TagReader(pbf, layer, { keys: selection.keys, idKey: selection.idKey });
    this.geometries = new GeometryReader(pbf, layer.byteLength);
    this.idKey = selection.idKey;
    this.groupFeatures(selection);
  }

  meets(index: number, box: Box): boolean {
    this.boxes ??= new Float32Array(BOX_LENGTH * this.features.length).fill(NaN);
    const { boxes } = this;
    const start = BOX_LENGTH * index;
    if (Number.isNaN(boxes[start])) this.measure(index, boxes);

    return (
      boxes[start + LEFT] <= box.right &&
      boxes[start + RIGHT] >= box.left &&
      boxes[start + TOP] <= box.bottom &&
      boxes[start + BOTTOM] >= box.top
    );
  }

  featureAt(index: number): TileFeature | undefined {
    this.features[index] ??= this.decode(index);
    return this.features[index];
  }

  /** Finds each feature's geometry, and groups the features by their type and filtered tags. */
  private groupFeatures({ filterKeys, presenceKeys, comparisons }: PropertySelection): void {
    const { pbf, layer } = this;
    const tags = new TagReader(pbf, layer, { keys: filterKeys, presenceKeys, comparisons });
    const groupsByType = Array.from(
      { length: POLYGON_TYPE + 1 },
      () => new Map<Properties, number>(),
    );

    for (let index = 0; index < layer.featurePositions.length; index++) {
      pbf.pos = layer.featurePositions[index];
      const end = readFieldEnd(pbf);

      let type = UNKNOWN_TYPE;
      let geometryPosition = NO_GEOMETRY;
      tags.beginFeature();
      while (pbf.pos < end) {
        const field = pbf.readVarint();
        if (field === FEATURE_TYPE) {
          type = pbf.readVarint();
        } else if (field === FEATURE_TAGS) {
          tags.readTags(end);
        } else {
          if (field === FEATURE_GEOMETRY) geometryPosition = pbf.pos;
          pbf.skip(field);
        }
      }

      if (type > POLYGON_TYPE) type = UNKNOWN_TYPE;
      if (type !== UNKNOWN_TYPE) this.geometryPositions[index] = geometryPosition;

      // The reader gives one object for all the features whose tags are the same.
      const properties = tags.finishFeature();
      let groupIndex = groupsByType[type].get(properties);
      if (groupIndex === undefined) {
        groupIndex = this.addGroup({ type, properties });
        groupsByType[type].set(properties, groupIndex);
      }
      this.groupIndexes[index] = groupIndex;
    }
  }

  private addGroup(group: FeatureGroup): number {
    this.groups.push(group);
    return this.groups.length - 1;
  }

  private measure(index: number, boxes: Float32Array): void {
    const position = this.geometryPositions[index];
    const measured = position === NO_GEOMETRY ? undefined : this.geometries.measure(position);
    const box = measured ?? EVERYWHERE;

    const start = BOX_LENGTH * index;
    boxes[start + LEFT] = box.left;
    boxes[start + TOP] = box.top;
    boxes[start + RIGHT] = box.right;
    boxes[start + BOTTOM] = box.bottom;
  }

  private decode(index: number): TileFeature | undefined {
    const { pbf, tags, geometries, idKey } = this;
    const geometryPosition = this.geometryPositions[index];
    if (geometryPosition === NO_GEOMETRY) return undefined;

    const { type } = this.groups[this.groupIndexes[index]];
    const offsets = geometries.read(geometryPosition, type);
    if (!offsets) return undefined;

    pbf.pos = this.layer.featurePositions[index];
    const end = readFieldEnd(pbf);
    let storedId: number | undefined;
    tags.beginFeature();
    while (pbf.pos < end) {
      const field = pbf.readVarint();
      if (field === FEATURE_ID) storedId = pbf.readVarint();
      else if (field === FEATURE_TAGS) tags.readTags(end);
      else pbf.skip(field);
    }

    const properties = tags.finishFeature();
    const id = idKey ? (properties[idKey] as string) : storedId;
    const origin = this.origins[type - POINT_TYPE];
    return createTileFeature(origin, geometries.coordinates, offsets, properties, id);
  }
}
