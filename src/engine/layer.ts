import type { Feature } from '../../features/feature.js';
import { ZOOM_TOLERANCE } from '../geometry/zoom.js';
import { idKey } from '../sources/id-key.js';
import type { FeatureLoader } from '../sources/loader/feature-loader.js';
import { LoaderSource } from '../sources/loader/loader-source.js';
import { MemorySource } from '../sources/memory-source.js';
import { Source } from '../sources/source.js';
import { checkAmount } from '../style/amount.js';
import { checkStyle } from '../style/check-style.js';
import type { MustBeStyle } from '../style/checked-style.js';
import { simpleStyle } from '../style/simple-style.js';
import type { Gradient, Style } from '../style/style.js';
import type { Group } from '../surfaces/surface.js';
import type { AnyFeature } from './coverage.js';
import { type FeatureState, type FeatureStates, NO_STATE } from './feature-state.js';
import { type LayerEdit, startChain } from './layer-edit.js';
import type { Legend } from './legend.js';

/**
 * One style for all of a layer's features, or a function that gives each feature its own. The
 * function is also given the zoom and the feature's state. It leaves a feature out by returning
 * `undefined`.
 */
export type LayerStyle<F> = Style | FeatureStyler<F>;

/** A function that gives each feature its style. `S` is the type of its results. */
type FeatureStyler<F, S = Style | undefined> = (
  feature: F,
  zoom: number,
  // As a rest parameter, the state is always there for the function, and yet optional for a caller.
  ...state: FeatureState[]
) => S;

/** A `LayerStyle` whose function does not compile if its result, `S`, has a misspelt field. */
export type CheckedLayerStyle<F, S> = Style | (FeatureStyler<F, S> & NoInfer<MustBeStyle<S>>);

/** Has the style function as a method, so that a layer of points still counts as a `Layer`. */
interface HeldStyler<F> {
  /** Gives a feature its style. */
  style(feature: F, zoom: number, state?: FeatureState): Style | undefined;
}

/** @internal What the style function of a compiled MapLibre layer needs, besides the zoom. */
export interface StyleContext {
  readonly pixelRatio: number;
  readonly warn: (message: string) => void;
}

/** Every style function is called like this. Only compiled ones know of the fourth argument. */
type StyleFunction = (
  feature: AnyFeature,
  zoom: number,
  state: FeatureState,
  context: StyleContext,
) => Style | undefined;

/** @internal What a layer takes over from an earlier version of itself, which it replaces. */
export type LayerHistory = Partial<Pick<Layer, 'lineage' | 'edit' | 'states'>>;

/** What a layer has besides its features and its style. */
export interface LayerOptions {
  /** Used in messages, in SVG and PDF files, and to find the layer in a viewer. Default none. */
  name?: string;
  /** Whom to credit for the data. If it is HTML, only its text and links are kept. Default none. */
  attribution?: string;
  /**
   * From 0 to 1, or a function of the zoom. It applies to the layer as a whole, so its features do
   * not show through each other. Default 1.
   */
  opacity?: number | ((zoom: number) => number);
  /** Whether the layer is shown, with its legend and attribution. Default true. */
  visible?: boolean;
  /** The layer is hidden below this zoom. Default no limit. */
  minZoom?: number;
  /** The layer is hidden at this zoom and above. Default no limit. */
  maxZoom?: number;
  /** Features with a higher key are drawn on top. By default they are drawn in the order given. */
  sortKey?: (feature: Feature, zoom: number) => number;
  /**
   * Draws the density of the layer's dots in place of the dots, with these colours for densities
   * from 0 to 1. Default off.
   */
  heatmap?: Gradient;
  /** @internal Sums a heatmap's density on MapLibre's grid, which is coarser. Default false. */
  hasCoarseHeat?: boolean;
  /** The sections that the layer adds to the map's legend. Default none. */
  legend?: readonly Legend[];
  /**
   * @internal The reach of a layer of tiles at a zoom, in CSS pixels. Its features cannot be
   * measured, because the reach is needed to know which tiles to load.
   */
  tileReach?: (zoom: number) => number;
  /** @internal How far a compiled layer's labels stick out of their tiles, if they keep to them. */
  tileOverhang?: (zoom: number) => number | undefined;
  /** @internal No feature of a compiled layer draws further than this, in CSS pixels. */
  maxReach?: (zoom: number) => number;
  /** @internal Set while the layer's style and sort key are those of a MapLibre style. */
  isCompiled?: boolean;
  /** @internal What a compiled layer was made from. src/maplibre/style-origin.ts reads it. */
  origin?: object;
  /** @internal Set if a compiled layer's style reads `feature-state`. */
  readsState?: boolean;
  /** @internal Set if the layer draws nothing but labels. */
  labels?: 'only';
  /**
   * A view that is fitted to the scene leaves out `'basemap'` layers, unless the scene has nothing
   * else. Default `'data'`.
   */
  role?: 'data' | 'basemap';
  /**
   * The furthest that any feature draws beyond its bounds, in CSS pixels. By default the renderers
   * are asked, or it is 128 if a function loads the features.
   */
  reachPx?: number;
  /**
   * Set this if the style function and the renderers always give the same result for a feature at
   * a zoom. An engine then keeps the layer's labels and reach from one image to the next, and
   * the layer keeps the features that its function has loaded. Default false.
   */
  pure?: boolean;
}

/**
 * Features and their style. They are drawn in order, the last on top. A layer is immutable.
 *
 * `F` is the type of the features. `S` is inferred only to check what the style function returns,
 * and never needs to be written: a `Layer<F, S>` is a `Layer<F>`.
 */
export class Layer<
  out F extends AnyFeature = AnyFeature,
  S extends Style | undefined = Style | undefined,
> {
  /** The `name` from the layer's options, if it has one. */
  readonly name: string | undefined;
  /** The style or the style function that the layer was given, or else the default one. */
  readonly style: Style | HeldStyler<F>['style'];
  /** @internal */
  readonly source: Source<F>;
  /** @internal */
  readonly options: Readonly<LayerOptions>;
  /** @internal All the versions of a layer that replace each other in a viewer share this. */
  readonly lineage: object;
  /** @internal Whether it replaces an earlier version of itself. */
  readonly isLaterVersion: boolean;
  /** @internal The edit that made this version. */
  readonly edit: LayerEdit;
  /** @internal */
  readonly states: FeatureStates | undefined;
  /** Exists only in types, so that the compiler can check the features against an engine. */
  declare protected readonly holds?: F;

  /**
   * Makes a layer of some features, or of a function that loads those in view. With no style, they
   * get default colours, and any simplestyle properties that they have are used.
   */
  constructor(
    features: Iterable<F> | FeatureLoader<F>,
    style?: CheckedLayerStyle<NoInfer<F>, S>,
    options?: LayerOptions,
  );
  /** @internal */
  constructor(
    features: Iterable<F> | FeatureLoader<F> | Source<F>,
    style?: LayerStyle<NoInfer<F>> | StyleFunction,
    options?: LayerOptions,
    history?: LayerHistory,
  );
  constructor(
    features: Iterable<F> | FeatureLoader<F> | Source<F>,
    style: LayerStyle<NoInfer<F>> = simpleStyle(),
    options: LayerOptions = {},
    { lineage, edit = startChain(), states }: LayerHistory = {},
  ) {
    this.source = toSource(features);
    if (typeof style !== 'function') checkStyle(style);
    checkOptions(options);

    this.name = options.name;
    this.style = style;
    this.options = { ...options };
    this.lineage = lineage ?? {};
    this.isLaterVersion = lineage !== undefined;
    this.edit = edit;
    this.states = states;
  }

  /** A new layer with another style or other options. It shares this one's features and index. */
  with<R extends Style | undefined = Style | undefined>(
    changes: LayerOptions & { style?: CheckedLayerStyle<F, R> },
  ): Layer<F>;
  with({ style = this.style, ...options }: LayerOptions & { style?: LayerStyle<F> }): Layer<F> {
    const hasNewStyle = style !== this.style || options.sortKey !== undefined;
    // What was known of the old style does not hold for a new one.
    const forgotten = hasNewStyle ? { isCompiled: false, pure: false } : {};
    const allOptions = { ...this.options, ...forgotten, ...options };
    return new Layer(this.source, style, allOptions, { states: this.states });
  }

  /** Whether the layer is shown, as its `visible` option says. */
  get visible(): boolean {
    return this.options.visible !== false;
  }

  /** @internal A feature's style, or `undefined` if the feature is left out. */
  styleOf(feature: AnyFeature, zoom: number, context: StyleContext): Style | undefined {
    const style = this.style as Style | StyleFunction;
    if (typeof style !== 'function') return style;
    return style(feature, zoom, this.stateOf(feature), context);
  }

  /** @internal */
  stateOf({ id }: AnyFeature): FeatureState {
    if (!this.states || id === undefined) return NO_STATE;
    return this.states.get(idKey(id)) ?? NO_STATE;
  }

  /** @internal Whether the layer is visible, and a zoom is within its `minZoom` and `maxZoom`. */
  showsAt(zoom: number): boolean {
    const { minZoom = -Infinity, maxZoom = Infinity } = this.options;
    const nudgedZoom = zoom + ZOOM_TOLERANCE;
    return this.visible && nudgedZoom >= minZoom && nudgedZoom < maxZoom;
  }

  /** @internal The group to open on a surface before the layer is drawn. */
  groupAt(zoom: number): Group {
    const { opacity } = this.options;
    return {
      layerName: this.name ?? '',
      opacity: typeof opacity === 'function' ? opacity(zoom) : opacity,
    };
  }
}

function toSource<F extends AnyFeature>(
  features: Iterable<F> | FeatureLoader<F> | Source<F>,
): Source<F> {
  if (features instanceof Source) return features;
  if (typeof features === 'function') return new LoaderSource(features);
  if (typeof features?.[Symbol.iterator] === 'function') return new MemorySource(features);
  throw new TypeError(
    'a layer needs a list of features; parseGeoJSON and readFeatures give one as "features"',
  );
}

function checkOptions({ opacity, reachPx }: LayerOptions): void {
  if (typeof opacity !== 'function') checkAmount(opacity ?? 1, "a layer's opacity");
  if (reachPx !== Infinity) checkAmount(reachPx ?? 0, "a layer's reachPx");
}
