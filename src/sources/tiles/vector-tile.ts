// Mapbox Vector Tile 2.1. A layer is decoded when it is first asked for, straight into one flat array.

import { PbfReader } from 'pbf';
import type { TileId } from './archive.js';
import { GeometryReader } from './geometry-reader.js';
import { TagReader } from './tag-reader.js';
import { type TileFeature, tileFeature, type VectorContent, type Wanted } from './tile-features.js';

/** A feature's fields, each with its wire type. */
const FIELDS = { id: 0x08, tags: 0x12, type: 0x18, geometry: 0x22 } as const;

interface LayerIndex {
  name: string;
  extent: number;
  readonly keys: number[];
  readonly values: number[];
  readonly features: number[];
  readonly byteLength: number;
}

export class VectorTile implements VectorContent {
  private readonly pbf: PbfReader;
  private readonly layers = new Map<string, LayerIndex>();

  constructor(
    bytes: Uint8Array,
    private readonly id: TileId,
    readonly name: string,
  ) {
    this.pbf = new PbfReader(bytes);
    this.pbf.readFields((tag, _, pbf) => {
      if (tag !== 3) return;
      const end = pbf.readVarint() + pbf.pos;
      if (end > bytes.length) throw new RangeError('it is cut short');
      const layer = pbf.readFields(
        indexLayer,
        { name: '', extent: 4096, keys: [], values: [], features: [], byteLength: end - pbf.pos },
        end,
      );
      if (!this.layers.has(layer.name)) this.layers.set(layer.name, layer);
    }, undefined);
    if (this.pbf.pos > bytes.length || (bytes.length > 0 && this.layers.size === 0))
      throw new RangeError('it is not a vector tile');
  }

  decode(layerName: string, wanted: Wanted, warn: (message: string) => void): TileFeature[] {
    const { pbf } = this;
    const layer = this.layers.get(layerName);
    if (!layer) return [];
    if (!(layer.extent > 0)) throw new RangeError(`the layer "${layerName}" has no extent`);
    const grid = { z: this.id.z, x: this.id.x, y: this.id.y, extent: layer.extent };
    const origins = ([1, 2, 3] as const).map((type) => ({ grid, type }));
    const tags = new TagReader(pbf, layer, wanted);
    const geometries = new GeometryReader(pbf, geometryBytesOf(pbf, layer));
    const features: TileFeature[] = [];
    for (let number = 0; number < layer.features.length; number++) {
      pbf.pos = layer.features[number];
      const end = pbf.readVarint() + pbf.pos;
      let id: number | undefined;
      let type = 0;
      let geometryAt = 0;
      tags.begin();
      while (pbf.pos < end) {
        const field = pbf.readVarint();
        if (field === FIELDS.id) id = pbf.readVarint();
        else if (field === FIELDS.type) type = pbf.readVarint();
        else if (field === FIELDS.tags) tags.read(end);
        else {
          if (field === FIELDS.geometry) geometryAt = pbf.pos;
          pbf.skip(field);
        }
      }
      const offsets =
        geometryAt > 0 && type >= 1 && type <= 3 ? geometries.read(geometryAt, type) : undefined;
      const properties = tags.finish();
      if (offsets)
        features.push(
          tileFeature(
            origins[type - 1],
            geometries.coordinates,
            offsets,
            properties,
            wanted.idKey ? (properties[wanted.idKey] as string) : id,
          ),
        );
      else
        warn(
          `${this.name}: skipped feature ${number + 1} of the layer "${layerName}", whose geometry is missing or damaged`,
        );
    }
    return features;
  }
}

function geometryBytesOf(pbf: PbfReader, { features, byteLength }: LayerIndex): number {
  let sum = 0;
  for (const start of features) {
    pbf.pos = start;
    for (const end = pbf.readVarint() + pbf.pos; pbf.pos < end;) {
      const field = pbf.readVarint();
      const before = pbf.pos;
      pbf.skip(field);
      if (field === FIELDS.geometry) sum += pbf.pos - before;
    }
  }
  return Math.min(sum, byteLength);
}

function indexLayer(tag: number, layer: LayerIndex, pbf: PbfReader): void {
  if (tag === 1) layer.name = pbf.readString();
  else if (tag === 5) layer.extent = pbf.readVarint();
  else if (tag >= 2 && tag <= 4)
    (tag === 2 ? layer.features : tag === 3 ? layer.keys : layer.values).push(pbf.pos);
}
