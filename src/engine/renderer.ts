import type { Bitmap, ImageSource } from '../../features/bitmap.js';
import type { Geometry } from '../../features/geometry.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Label } from '../style/label.js';
import { dotReach, strokeReach } from '../style/reach.js';
import type { Style } from '../style/style.js';
import type { TextBox, TextStyle } from '../style/text.js';
import type { Surface } from '../surfaces/surface.js';
import type { AnyFeature } from './coverage.js';
import type { Sizing } from './sizing.js';

/** How a drawn symbol takes its room among labels. The room is the box around the drawing. */
export interface SymbolOptions {
  /**
   * With `'reserve'` it is always drawn, and the labels of all layers keep off it. With `'compete'`
   * it is placed as a label is, and is left out if a more important label or symbol is in its way.
   */
  readonly room: 'reserve' | 'compete';
  /** Among the labels and symbols of its layer, higher priorities are placed first. Default 0. */
  readonly priority?: number;
  /** CSS pixels to keep clear around it. Default 2. */
  readonly padding?: number;
}

/** What a renderer is given to draw with. It can be destructured: its functions need no `this`. */
export interface Frame {
  /** Takes the drawing calls, in CSS pixels. */
  readonly surface: Surface;
  /** Turns positions and geometries into the surface's pixels. */
  readonly view: View;
  /**
   * The picture's time, in milliseconds. It is 0 in a still image, unless one is given. Reading it
   * makes a viewer animate the layer, so read it only for what moves.
   */
  readonly timeMs: number;
  /** Draws another feature, with that feature's own renderer. */
  readonly draw: (feature: AnyFeature, style: Style) => void;
  /**
   * Proposes a label, at a pixel or on a geometry. Whether it is shown is decided once all labels
   * have been proposed.
   */
  readonly label: (at: Geometry | Pixel, label: Label) => void;
  /** Draws text at a pixel, whatever else is there. Its size is multiplied by `textScale`. */
  readonly text: (at: Pixel, text: TextStyle) => void;
  /**
   * The box that `text` would fill, around the pixel that it is given. It is empty while a font is
   * loading, and the feature is drawn again once that has loaded.
   */
  readonly measureText: (text: TextStyle) => TextBox;
  /**
   * Makes one symbol of all that `draw` draws on the surface, and gives it room among the labels.
   * Do nothing else in `draw`: it is not called for every picture.
   */
  readonly symbol: (options: SymbolOptions, draw: () => void) => void;
  /**
   * An image's pixels, or `undefined` if it is still loading or has failed to load. The feature is
   * drawn again once it has loaded.
   */
  readonly image: (source: ImageSource) => Bitmap | undefined;
  /** Adds a warning to the image's result, or sends it to the viewer's `warning` listeners. */
  readonly warn: (message: string) => void;
}

/** What a renderer is given to work out its reach with. */
export interface ReachContext {
  /** The zoom that the reach is for, as in `View`. */
  readonly zoom: number;
  /** The reach of another feature in CSS pixels, when its own renderer draws it. */
  readonly reachOf: (feature: AnyFeature, style: Style) => number;
  /** An image's pixels, as in `Frame`, for a renderer whose reach depends on an image's size. */
  readonly image: Frame['image'];
}

/** What the default reach adds to the style's own stroke or dot, before it is scaled. */
const DEFAULT_REACH_PX = 64;

/** Draws one class of feature. An engine builds one of each renderer class, with its own sizing. */
export abstract class Renderer<F extends AnyFeature = AnyFeature> {
  /**
   * Set this to true if the renderer reads no properties, and draws only the style's fill, stroke,
   * dot, icon and label, at the sizes that those give. It is then much faster on vector tiles and
   * large layers. A subclass has to set it anew. Default false.
   */
  static readonly drawsStyleOnly: boolean = false;

  /** Exists only in types, so that a renderer of a subclass cannot pass for one of its parent. */
  declare protected readonly draws?: (feature: F) => void;

  constructor(
    /** The engine's sizing. Multiply lengths by its scales, so that they suit the image. */
    protected readonly sizing: Sizing,
  ) {}

  /**
   * Draws a feature on the frame's surface. It may be called several times for one picture, and
   * for picking, so it must draw the same each time and leave the feature unchanged.
   */
  abstract render(feature: F, style: Style, frame: Frame): void;

  /**
   * How many CSS pixels beyond the feature's bounds `render` may draw. A feature that is further
   * than that from the view is not drawn.
   *
   * Override it only for speed. Without it, the engine runs `render` once more for each feature and
   * zoom, to measure the drawing. Called as `super.reach`, it gives 64 plus the reach of the
   * style's stroke or dot, scaled by the sizing.
   */
  reach(_feature: F, style: Style, _context: ReachContext): number {
    return defaultReachPx(style, this.sizing);
  }
}

/** @internal A reach that is enough for most symbols. */
export function defaultReachPx(style: Style, { symbolScale, lineScale }: Sizing): number {
  const stylePx = Math.max(strokeReach(style.stroke), dotReach(style.dot));
  return (DEFAULT_REACH_PX + stylePx) * Math.max(symbolScale, lineScale);
}

/** A subclass of `Renderer`, which an engine can build with its sizing. */
export type RendererClass<F extends AnyFeature = AnyFeature> = new (sizing: Sizing) => Renderer<F>;
