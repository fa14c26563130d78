import type { Position } from '../../features/position.js';
import type { AnyFeature, MustCover } from '../engine/coverage.js';
import type { Layer } from '../engine/layer.js';
import type { Drawable, EngineOptions, OnMissing } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { FeatureOf, Scene } from '../engine/scene.js';
import type { SizingOptions } from '../engine/sizing.js';
import type { ViewOptions } from '../geometry/camera.js';
import type { ControlName } from './controls/controls.js';

/** Where a viewer is looking. */
export interface CameraView {
  center: Position;
  zoom: number;
  bearing: number;
}

/** Where to go. The projection stays as it is. */
export type Target = Omit<ViewOptions, 'projection'>;

export interface ViewerOptions<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
  M extends OnMissing = OnMissing,
  L extends Layer = never,
> extends EngineOptions<M> {
  /** Default an empty one. */
  scene?: Scene<L> & MustCover<FeatureOf<L>, Drawable<Covered, M>, Exact>;
  /** Default `standardRenderers`. */
  renderers?: RendererRegistry<Covered, Exact>;
  /** Default the scene's own view, or else a fit to its data. */
  view?: ViewOptions;
  /** The width and height are the element's, and `pixelRatio` is by default the screen's. */
  sizing?: Omit<SizingOptions, 'width' | 'height'>;
  /** Default -2, or -24 on a plane. */
  minZoom?: number;
  /** Default 24. */
  maxZoom?: number;
  /** Default all: `['zoom', 'scale', 'attribution', 'legend']`. */
  controls?: readonly ControlName[];
  /** Whether to keep the view in the page's URL, as #zoom/latitude/longitude. Default false. */
  hash?: boolean;
  /** `'canvas'` shows the raster surface's picture, as happens anyway where there is no WebGL 2. Default `'webgl'`. */
  surface?: 'webgl' | 'canvas';
}
