import type { TileGrid } from '../../../features/tile-grid.js';
import { type Box, boxAroundPairs, boxesMeet } from '../../geometry/box.js';
import type { TileFeature } from './tile-features.js';
import type { FeatureGroup, FeatureTable } from './vector-content.js';

/** A table of features that are already decoded. Each is a group of its own. */
export class ListedFeatures implements FeatureTable {
  readonly groups: readonly FeatureGroup[];
  readonly groupIndexes: readonly number[];
  private readonly boxes: (Box | undefined)[];

  constructor(
    readonly grid: TileGrid,
    private readonly features: readonly TileFeature[],
  ) {
    this.groups = features.map(({ geometry, properties }) => ({
      type: geometry.tile!.type,
      properties,
    }));
    this.groupIndexes = features.map((_feature, index) => index);
    this.boxes = features.map(() => undefined);
  }

  meets(index: number, box: Box): boolean {
    const { coordinates, offsets } = this.features[index].geometry;
    this.boxes[index] ??= boxAroundPairs(coordinates, offsets[0], offsets[offsets.length - 1]);
    return boxesMeet(this.boxes[index], box);
  }

  featureAt(index: number): TileFeature {
    return this.features[index];
  }
}
