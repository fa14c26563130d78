import { RecentMap } from '../../caching/recent-map.js';
import type { Box } from '../../geometry/box.js';
import { convertFeature, type DrawnAs } from './convert-features.js';
import { Slice } from './slice-feature.js';
import type { TileFeature } from './tile-features.js';
import { POINT_TYPE } from './tile-geometry.js';
import { type TileId, tileKey } from './tile-id.js';
import type { FeatureTable } from './vector-content.js';

/** This covers a large screen. */
const MAX_KEPT_SLICES = 48;

/** Some of a table's features, in order. */
export interface FoundFeatures {
  readonly features: TileFeature[];
  /** The index of each in the table. */
  readonly indexes: number[];
  /** The indexes of the features that were left out because they are damaged. */
  readonly damagedIndexes: number[];
}

/** The boxes, in tile units, that features must meet. With no box, all of that kind are found. */
export interface SearchBoxes {
  readonly points?: Box;
  readonly linesAndPolygons?: Box;
}

/** The features of one tile that have passed the filter of one layer of a style. */
export class FilteredFeatures {
  /** Features that are drawn as another type of geometry, so that each is converted only once. */
  private converted: Map<TileFeature, TileFeature> | undefined;
  private all: FoundFeatures | undefined;
  private slices: RecentMap<string | number, FoundFeatures> | undefined;

  constructor(
    readonly table: FeatureTable,
    /** The indexes in the table of the features that passed. */
    private readonly indexes: readonly number[],
    private readonly drawnAs: DrawnAs,
    /** What went wrong in the filter. It is reported for every picture that uses the result. */
    readonly warnings: readonly string[],
  ) {}

  get isEmpty(): boolean {
    return this.indexes.length === 0;
  }

  /** The features that meet a box. */
  find(boxes: SearchBoxes): FoundFeatures {
    const convert = (feature: TileFeature): TileFeature | undefined => this.convertOnce(feature);
    if (boxes.points || boxes.linesAndPolygons) return this.collect(boxes, convert);

    this.all ??= this.collect(boxes, convert);
    return this.all;
  }

  /** The features cut to a tile of a deeper level. */
  slice(id: TileId): FoundFeatures {
    this.slices ??= new RecentMap(MAX_KEPT_SLICES);
    return this.slices.getOrCreate(tileKey(id.z, id.x, id.y), () => {
      const slice = new Slice(this.table.grid, id);
      const box = slice.boxInParent;
      return this.collect({ points: box, linesAndPolygons: box }, (feature) => {
        const piece = slice.cut(feature);
        return piece && convertFeature(piece, this.drawnAs);
      });
    });
  }

  private collect(
    boxes: SearchBoxes,
    prepare: (feature: TileFeature) => TileFeature | undefined,
  ): FoundFeatures {
    const { table } = this;
    const { groups, groupIndexes } = table;

    const found: FoundFeatures = { features: [], indexes: [], damagedIndexes: [] };
    for (const index of this.indexes) {
      const { type } = groups[groupIndexes[index]];
      const box = type === POINT_TYPE ? boxes.points : boxes.linesAndPolygons;
      if (box && !table.meets(index, box)) continue;

      const feature = table.featureAt(index);
      if (!feature) {
        found.damagedIndexes.push(index);
        continue;
      }

      const prepared = prepare(feature);
      if (!prepared) continue;
      found.features.push(prepared);
      found.indexes.push(index);
    }
    return found;
  }

  private convertOnce(feature: TileFeature): TileFeature | undefined {
    const converted = this.converted?.get(feature) ?? convertFeature(feature, this.drawnAs);
    if (converted && converted !== feature) {
      this.converted ??= new Map();
      this.converted.set(feature, converted);
    }
    return converted;
  }
}
