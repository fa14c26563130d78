import type { Position } from '../../features/position.js';
import type { AnyFeature, MustCover } from '../engine/coverage.js';
import type { Layer } from '../engine/layer.js';
import type { Drawable, EngineOptions, OnMissing } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { FeatureOf, Scene } from '../engine/scene.js';
import type { SizingOptions } from '../engine/sizing.js';
import type { ViewOptions } from '../geometry/view-options.js';
import type { ControlName } from './controls/controls.js';

/** Where a viewer is looking. */
export interface CameraView {
  /** The middle of the map: longitude and latitude in degrees, or x and y on a plane. */
  center: Position;
  /**
   * In Web Mercator, the world is 512 × 2^zoom CSS pixels wide. On a plane, a unit is 2^zoom CSS
   * pixels.
   */
  zoom: number;
  /** The compass direction that is up, in degrees clockwise from north, from -180 to 180. */
  bearing: number;
}

/** A view to move to. The projection stays as it is. */
export type Target = Omit<ViewOptions, 'projection'>;

/**
 * The options of `MapViewer.create`. The type parameters are inferred. They let the compiler check
 * that the renderers can draw every class of feature in the scene.
 */
export interface ViewerOptions<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
  M extends OnMissing = OnMissing,
  L extends Layer = never,
> extends EngineOptions<M> {
  /** What to show. Default: an empty scene. */
  scene?: Scene<L> & MustCover<FeatureOf<L>, Drawable<Covered, M>, Exact>;
  /** The renderer for each class of feature. Default `standardRenderers`. */
  renderers?: RendererRegistry<Covered, Exact>;
  /** Where to look at first. Default: the scene's own view, or else a fit to its data. */
  view?: ViewOptions;
  /**
   * How large lines, symbols and text are drawn. The width and height are always the container's,
   * and `pixelRatio` is by default the screen's.
   */
  sizing?: Omit<SizingOptions, 'width' | 'height'>;
  /** The lowest zoom. Default -2, or -24 on a plane, or the first view's if that is lower. */
  minZoom?: number;
  /** The highest zoom. Default 24. */
  maxZoom?: number;
  /** The controls to show. Default all: `['zoom', 'scale', 'attribution', 'legend']`. */
  controls?: readonly ControlName[];
  /** Whether to keep the view in the page's URL, as #zoom/latitude/longitude. Default false. */
  hash?: boolean;
  /**
   * `'canvas'` draws with the raster surface and shows its picture on a 2D canvas. That is also
   * the fallback where there is no WebGL 2. Default `'webgl'`.
   */
  surface?: 'webgl' | 'canvas';
}
