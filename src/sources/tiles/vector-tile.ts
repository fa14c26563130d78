// Mapbox Vector Tile 2.1. A layer is decoded when it is first asked for, straight into one flat array.

import { PbfReader } from 'pbf';
import type { Properties } from '../../../features/feature.js';
import type { TileId } from './archive.js';
import { type TileFeature, tileFeature, type VectorContent, type Wanted } from './tile-features.js';

const [MOVE_TO, LINE_TO, CLOSE_PATH] = [1, 2, 7];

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
      const layer = pbf.readFields(indexLayer, { name: '', extent: 4096, keys: [], values: [], features: [], byteLength: end - pbf.pos }, end);
      if (!this.layers.has(layer.name)) this.layers.set(layer.name, layer);
    }, undefined);
    if (this.pbf.pos > bytes.length || (bytes.length > 0 && this.layers.size === 0)) throw new RangeError('it is not a vector tile');
  }

  decode(layerName: string, { keys: wanted, idKey }: Wanted, warn: (message: string) => void): TileFeature[] {
    const { pbf } = this;
    const layer = this.layers.get(layerName);
    if (!layer) return [];
    if (!(layer.extent > 0)) throw new RangeError(`the layer "${layerName}" has no extent`);
    const grid = { ...this.id, extent: layer.extent };
    const keys = layer.keys.map((at) => ((pbf.pos = at), pbf.readString())).map((key) => (key !== '__proto__' && (!wanted || wanted.has(key) || key === idKey) ? key : undefined));
    const values: unknown[] = [];
    const valueAt = (index: number): unknown => {
      const back = pbf.pos;
      pbf.pos = layer.values[index];
      values[index] = index < layer.values.length ? pbf.readMessage(readValue, { value: null }).value : null;
      pbf.pos = back;
      return values[index];
    };

    // A coordinate takes at least a byte, and a closed ring repeats two.
    const room = { coordinates: new Float64Array(Math.ceil(1.25 * layer.byteLength) + 2), used: 0 };
    const features: TileFeature[] = [];
    layer.features.forEach((start, number) => {
      pbf.pos = start;
      const end = pbf.readVarint() + pbf.pos;
      const properties: Properties = {};
      let [id, type, geometryAt]: (number | undefined)[] = [];
      while (pbf.pos < end) {
        const tag = pbf.readVarint();
        if (tag === 0x08) id = pbf.readVarint();
        else if (tag === 0x18) type = pbf.readVarint();
        else if (tag === 0x12) {
          for (const tagsEnd = pbf.readVarint() + pbf.pos; pbf.pos < Math.min(end, tagsEnd); ) {
            const key = keys[pbf.readVarint()];
            const index = pbf.readVarint();
            if (key !== undefined) properties[key] = values[index] ?? valueAt(index);
          }
        } else {
          if (tag === 0x22) geometryAt = pbf.pos;
          pbf.skip(tag);
        }
      }
      const offsets = geometryAt === undefined ? undefined : readGeometry(pbf, geometryAt, type === 1, room);
      if (offsets && (type === 1 || type === 2 || type === 3)) features.push(tileFeature({ grid, type }, room.coordinates, offsets, properties, idKey ? (properties[idKey] as string) : id));
      else warn(`${this.name}: skipped feature ${number + 1} of the layer "${layerName}", whose geometry is missing or damaged`);
    });
    return features;
  }
}

function indexLayer(tag: number, layer: LayerIndex, pbf: PbfReader): void {
  if (tag === 1) layer.name = pbf.readString();
  else if (tag === 5) layer.extent = pbf.readVarint();
  else if (tag >= 2 && tag <= 4) (tag === 2 ? layer.features : tag === 3 ? layer.keys : layer.values).push(pbf.pos);
}

function readValue(tag: number, out: { value: unknown }, pbf: PbfReader): void {
  if (tag === 1) out.value = pbf.readString();
  else if (tag === 2 || tag === 3) out.value = tag === 2 ? pbf.readFloat() : pbf.readDouble();
  else if (tag === 4 || tag === 5) out.value = pbf.readVarint(tag === 4);
  else if (tag === 6 || tag === 7) out.value = tag === 6 ? pbf.readSVarint() : pbf.readBoolean();
}

function readGeometry(pbf: PbfReader, start: number, isPoints: boolean, room: { coordinates: Float64Array; used: number }): number[] | undefined {
  const { coordinates } = room;
  const offsets: number[] = [];
  let at = room.used;
  let x = 0;
  let y = 0;
  pbf.pos = start;
  for (const end = pbf.readVarint() + pbf.pos; pbf.pos < end; ) {
    const command = pbf.readVarint();
    const verb = command & 7;
    if (verb === CLOSE_PATH && offsets.length > 0) {
      coordinates[at++] = coordinates[offsets[offsets.length - 1]];
      coordinates[at++] = coordinates[offsets[offsets.length - 1] + 1];
      continue;
    }
    if (!(verb === MOVE_TO || (verb === LINE_TO && offsets.length > 0))) return undefined;
    for (let count = command >>> 3; count > 0; count--) {
      if (pbf.pos >= end) return undefined;
      if (verb === MOVE_TO && !(isPoints && offsets.length > 0)) offsets.push(at);
      coordinates[at++] = x += pbf.readSVarint();
      coordinates[at++] = y += pbf.readSVarint();
    }
  }
  if (offsets.length === 0 || at > coordinates.length) return undefined;
  offsets.push((room.used = at));
  return offsets;
}
