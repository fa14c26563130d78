import { PbfReader } from 'pbf';
import { EncodedFeatures } from './encoded-features.js';
import { indexLayers, type LayerIndex } from './layer-index.js';
import type { TileId } from './tile-id.js';
import type { FeatureTable, PropertySelection, VectorContent } from './vector-content.js';

/** A tile in the Mapbox Vector Tile 2.1 format. The constructor only finds the layers. */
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

  readLayer(layerName: string, selection: PropertySelection): FeatureTable | undefined {
    const layer = this.layers.get(layerName);
    if (!layer) return undefined;
    if (!(layer.extent > 0)) throw new RangeError(`the layer "${layerName}" has no extent`);

    const { z, x, y } = this.id;
    return new EncodedFeatures(this.pbf, layer, { z, x, y, extent: layer.extent }, selection);
  }
}
