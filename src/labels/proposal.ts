import type { Feature } from '../../features/feature.js';
import type { Geometry } from '../../features/geometry.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Label } from '../style/label.js';
import type { SourceOrder } from './rank.js';

/** A label that a renderer would like to have. */
export interface Proposal {
  readonly at: Geometry | Pixel;
  readonly label: Label;
  readonly view: View;
  /** The feature of the layer that it is for. */
  readonly feature: Feature<object>;
  readonly order: SourceOrder;
  /** The corners of the source's tile, if it has one. Labels that are anchored outside it are left to the next tile. */
  readonly tile?: readonly Pixel[];
}
