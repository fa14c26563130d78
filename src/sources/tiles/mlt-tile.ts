import type { FeatureTable as MltLayer } from '@maplibre/mlt';
import { MltFeatures } from './mlt-features.js';
import type { TileId } from './tile-id.js';
import type { FeatureTable, PropertySelection, VectorContent } from './vector-content.js';

/** The library's `decodeTile`. It is passed in, so that it is loaded only for such tiles. */
type MltDecoder = (bytes: Uint8Array) => MltLayer[];

/** A tile in the MapLibre Tile format, which stores each layer as columns. */
export class MltTile implements VectorContent {
  private readonly layers: readonly MltLayer[];

  /** Decodes the columns, and throws if the bytes are not a tile. */
  constructor(
    bytes: Uint8Array,
    private readonly id: TileId,
    readonly name: string,
    decode: MltDecoder,
  ) {
    this.layers = decodeLayers(bytes, decode);
  }

  readLayer(layerName: string, selection: PropertySelection): FeatureTable | undefined {
    const layer = this.layers.find(({ name }) => name === layerName);
    if (!layer) return undefined;
    if (!(layer.extent > 0)) throw new RangeError(`the layer "${layerName}" has no extent`);

    const { z, x, y } = this.id;
    return new MltFeatures(layer, { z, x, y, extent: layer.extent }, selection);
  }
}

function decodeLayers(bytes: Uint8Array, decode: MltDecoder): MltLayer[] {
  let layers: MltLayer[];
  try {
    layers = decode(bytes);
  } catch (cause) {
    throw new RangeError(`it is not an MLT tile: ${(cause as Error).message}`, { cause });
  }

  // The decoder passes over blocks that it does not know, so it may find no fault in other data.
  if (bytes.length > 0 && layers.length === 0) throw new RangeError('it is not an MLT tile');
  return layers;
}
