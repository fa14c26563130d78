import type { Bitmap, ImageSource } from '../../features/bitmap.js';
import type { Geometry } from '../../features/geometry.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Label } from '../style/label.js';
import { dotReach, strokeReach } from '../style/reach.js';
import type { Style } from '../style/style.js';
import type { Surface } from '../surfaces/surface.js';
import type { AnyFeature } from './coverage.js';
import type { Sizing } from './sizing.js';

/** What a renderer is given to draw with. Its functions can be taken out and called alone. */
export interface Frame {
  readonly surface: Surface;
  readonly view: View;
  /** Has the engine draw another feature, with that feature's own renderer. */
  readonly draw: (feature: AnyFeature, style: Style) => void;
  /** Proposes a label, at a pixel or on a geometry. Whether it shows is decided once all have been proposed. */
  readonly label: (at: Geometry | Pixel, label: Label) => void;
  /** An image's pixels. While they are loading there are none; the feature is drawn again once they have come. */
  readonly image: (source: ImageSource) => Bitmap | undefined;
  readonly warn: (message: string) => void;
}

/** What a renderer is given to work out its reach with. */
export interface ReachContext {
  /** The reach of another feature, by that feature's own renderer. */
  readonly reachOf: (feature: AnyFeature, style: Style) => number;
  readonly image: Frame['image'];
}

/** How far a renderer that does not say is taken to reach beyond what its style tells, before scaling. */
const DEFAULT_REACH_PX = 64;

/** Draws one class of feature. An engine builds one of each renderer, with its own sizing. */
export abstract class Renderer<F extends AnyFeature = AnyFeature> {
  /** Only for the compiler, which would otherwise let a renderer of a subclass pass for one of its parent. */
  declare protected readonly draws?: (feature: F) => void;

  constructor(protected readonly sizing: Sizing) {}

  abstract render(feature: F, style: Style, frame: Frame): void;

  /** How many CSS pixels beyond the feature's bounds `render` may draw. A feature further than that from the view is not drawn. */
  reach(_feature: F, style: Style, _context: ReachContext): number {
    return (
      (DEFAULT_REACH_PX + Math.max(strokeReach(style.stroke), dotReach(style.dot))) *
      Math.max(this.sizing.symbolScale, this.sizing.lineScale)
    );
  }
}

export type RendererClass<F extends AnyFeature = AnyFeature> = new (sizing: Sizing) => Renderer<F>;
