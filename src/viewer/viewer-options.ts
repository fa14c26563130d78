import type { Bounds } from '../../features/bounds.js';
import type { Feature } from '../../features/feature.js';
import type { Position } from '../../features/position.js';
import type { AnyFeature, MustCover } from '../engine/coverage.js';
import type { Layer } from '../engine/layer.js';
import type { Drawable, EngineOptions, OnMissing } from '../engine/render-engine.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { FeatureOf, Scene } from '../engine/scene.js';
import type { SizingOptions } from '../engine/sizing.js';
import type { ViewOptions } from '../geometry/view-options.js';
import type { SidePadding } from './camera/padding.js';
import type { ControlName } from './controls/controls.js';
import type { Gestures } from './input/input-surface.js';
import type { KnownNames } from './unknown-names.js';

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

/** Where a viewer is to look. */
export interface ViewerView extends Omit<ViewOptions, 'padding'> {
  /**
   * CSS pixels to keep clear around what is fitted, on all sides or on each. With one for each
   * side, a `center` goes in the middle of what is left. Default as in `ViewOptions`.
   */
  padding?: number | SidePadding;
}

/** A view to move to. The projection stays as it is. */
export type Target = Omit<ViewerView, 'projection'>;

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
  view?: ViewerView;
  /**
   * How large lines, symbols and text are drawn. The width and height are always the container's,
   * and `pixelRatio` is by default the screen's.
   */
  sizing?: Omit<SizingOptions, 'width' | 'height'>;
  /** The lowest zoom. Default -2, or -24 on a plane, or the first view's if that is lower. */
  minZoom?: number;
  /** The highest zoom. Default 24. */
  maxZoom?: number;
  /** West, south, east and north of the area that the view has to stay in. Default no limit. */
  maxBounds?: Bounds;
  /** Which gestures move the map. Default `'all'`. */
  gestures?: Gestures;
  /**
   * Gives the tooltip of a feature that the pointer is over, or `undefined` if it has none. A
   * string is shown as text, never as HTML. Default no tooltips.
   */
  tooltip?: (feature: Feature) => string | Node | undefined;
  /** The controls to show. Default `['zoom', 'scale', 'attribution', 'legend']`. */
  controls?: readonly ControlName[];
  /** Whether to keep the view in the page's URL, as #zoom/latitude/longitude. Default false. */
  hash?: boolean;
  /**
   * `'canvas'` draws with the raster surface and shows its picture on a 2D canvas. That is also
   * the fallback where there is no WebGL 2. Default `'webgl'`.
   */
  surface?: 'webgl' | 'canvas';
}

const USE_GESTURES = `use "gestures", which may be 'cooperative' or 'none'`;
const USE_VIEW = 'it goes in the option "view"';
const USE_CONTROLS = 'list the controls that you want in "controls"';

/** @internal The names in `ViewerOptions`. */
export const VIEWER_OPTION_NAMES: KnownNames = {
  owner: 'a viewer',
  names: [
    'scene',
    'renderers',
    'onMissing',
    'view',
    'sizing',
    'minZoom',
    'maxZoom',
    'maxBounds',
    'gestures',
    'tooltip',
    'controls',
    'hash',
    'surface',
  ] satisfies (keyof ViewerOptions)[],
  advice: {
    scrollZoom: USE_GESTURES,
    scrollWheelZoom: USE_GESTURES,
    cooperativeGestures: USE_GESTURES,
    interactive: USE_GESTURES,
    dragPan: USE_GESTURES,
    dragging: USE_GESTURES,
    center: USE_VIEW,
    zoom: USE_VIEW,
    bearing: USE_VIEW,
    bounds: USE_VIEW,
    projection: USE_VIEW,
    zoomControl: USE_CONTROLS,
    attributionControl: USE_CONTROLS,
    style: 'give what loadStyle makes of it as "scene"',
    layers: 'give new Scene(layers) as "scene"',
  },
};
