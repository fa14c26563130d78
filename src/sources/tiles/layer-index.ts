import type { PbfReader } from 'pbf';
import { readFieldEnd } from './field-end.js';

// Field numbers from the vector tile schema: one of the Tile message, and the rest of Layer.
const TILE_LAYER = 3;
const LAYER_NAME = 1;
const LAYER_FEATURE = 2;
const LAYER_KEY = 3;
const LAYER_VALUE = 4;
const LAYER_EXTENT = 5;

/** A protobuf key has the wire type in its lowest bits, and the field's number in the rest. */
const WIRE_TYPE_BITS = 3;

const DEFAULT_EXTENT = 4096;

/** Says where the parts of one layer are in a vector tile. Positions are byte offsets. */
export interface LayerIndex {
  name: string;
  /** The length of the tile's side, in tile units. */
  extent: number;
  readonly keyPositions: number[];
  /** The keys at those positions, once they have been read. */
  keyNames?: string[];
  readonly valuePositions: number[];
  readonly featurePositions: number[];
  readonly byteLength: number;
}

/**
 * Finds the layers of a vector tile without decoding their contents, and throws if the bytes are
 * not a tile. If two layers have the same name, the first one counts.
 */
export function indexLayers(pbf: PbfReader): Map<string, LayerIndex> {
  const layers = pbf.readFields(readTileField, new Map<string, LayerIndex>());

  const ranPastEnd = pbf.pos > pbf.length;
  const hasBytesButNoLayers = pbf.length > 0 && layers.size === 0;
  if (ranPastEnd || hasBytesButNoLayers) throw new RangeError('it is not a vector tile');
  return layers;
}

/** The pbf library skips any field that a callback such as this one leaves unread. */
function readTileField(field: number, layers: Map<string, LayerIndex>, pbf: PbfReader): void {
  if (field !== TILE_LAYER) return;

  const end = readFieldEnd(pbf);
  if (end > pbf.length) throw new RangeError('it is cut short');

  const layer: LayerIndex = {
    name: '',
    extent: DEFAULT_EXTENT,
    keyPositions: [],
    valuePositions: [],
    featurePositions: [],
    byteLength: end - pbf.pos,
  };
  readLayerFields(pbf, layer, end);
  if (!layers.has(layer.name)) layers.set(layer.name, layer);
}

/** A layer has a field for each feature, so this loop is not left to the library's callbacks. */
function readLayerFields(pbf: PbfReader, layer: LayerIndex, end: number): void {
  while (pbf.pos < end) {
    const key = pbf.readVarint();
    const field = key >> WIRE_TYPE_BITS;
    if (field === LAYER_NAME) {
      layer.name = pbf.readString();
    } else if (field === LAYER_EXTENT) {
      layer.extent = pbf.readVarint();
    } else {
      if (field === LAYER_FEATURE) layer.featurePositions.push(pbf.pos);
      else if (field === LAYER_VALUE) layer.valuePositions.push(pbf.pos);
      else if (field === LAYER_KEY) layer.keyPositions.push(pbf.pos);
      pbf.skip(key);
    }
  }
}
