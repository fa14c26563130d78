import type { Feature } from '../../features/feature.js';
import type { Geometry } from '../../features/geometry.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Label } from '../style/label.js';
import type { DrawnSymbol } from './drawn-symbol.js';
import type { SourceOrder } from './rank.js';

/**
 * A label that a renderer has asked for. From here a label goes through these stages:
 *
 * 1. The proposal becomes a `Candidate` at each `Site` where it could go.
 * 2. A `LabelLayout` gives each candidate its `Choice`s: the ways to arrange its text and icon.
 * 3. `placeLabels` goes through the candidates by `Rank`, and makes a `Decision` on each.
 * 4. The parts (text, icon or both) that got room become a `PlacedLabel`, which can be drawn.
 */
export interface Proposal {
  /** The geometry to label, or the pixel to put the label at. */
  readonly at: Geometry | Pixel;
  readonly label: Label;
  /** Set if a renderer's own drawing takes the place of the label's text. */
  readonly symbol?: DrawnSymbol;
  /** The view that takes the geometry to pixels. */
  readonly view: View;
  /** The layer's feature that the label is for. Picking the label gives this feature. */
  readonly feature: Feature<object>;
  /** Where it comes in its layer's data, which breaks ties between labels of equal priority. */
  readonly order: SourceOrder;
  /**
   * The corners of the source's tile, if the feature is from one. Tiles overlap, so a site outside
   * this tile is skipped, and the neighbouring tile labels it.
   */
  readonly tile?: readonly Pixel[];
}
