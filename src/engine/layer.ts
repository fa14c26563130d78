import type { Feature } from '../../features/feature.js';
import { ZOOM_SLACK } from '../geometry/zoom.js';
import { MemorySource } from '../sources/memory-source.js';
import { Source } from '../sources/source.js';
import { checkStyle } from '../style/check-style.js';
import { checkedAmount } from '../style/amount.js';
import { simpleStyle } from '../style/simple-style.js';
import type { Gradient, Style } from '../style/style.js';
import type { Group } from '../surfaces/surface.js';
import type { AnyFeature } from './coverage.js';
import type { Legend } from './legend.js';

/** One style for all features, or a function that gives each its own, or `undefined` to leave it out. */
export type LayerStyle<F> = Style | ((feature: F, zoom: number) => Style | undefined);

/** @internal */
export interface Styling {
  readonly pixelRatio: number;
  readonly warn: (message: string) => void;
}

export interface LayerOptions {
  /** For messages, and for finding the layer in a viewer. */
  name?: string;
  /** Whom to credit for the data. Of any HTML in it, only text and links are kept. */
  attribution?: string;
  /** From 0 to 1, for the layer as a whole: its features do not show through each other. Default 1. */
  opacity?: number | ((zoom: number) => number);
  /** The layer shows from this zoom, and up to but not at `maxZoom`. Default at all. */
  minZoom?: number;
  maxZoom?: number;
  /** Features are drawn in rising order of this. Default as they come. */
  sortKey?: (feature: Feature, zoom: number) => number;
  /** Draws the density of the layer's dots, not the dots, in these colours from 0 to 1. */
  heatmap?: Gradient;
  /** What the layer adds to the map's legend. Default nothing. */
  legend?: readonly Legend[];
  /** @internal For a layer of tiles, whose features are not at hand to measure: how far its symbols may reach at a zoom. */
  tileReach?: (zoom: number) => number;
  /** @internal Set once a compiled layer has been given a function of the user's. */
  readsAnyProperty?: boolean;
  /** @internal Set if the layer draws nothing but labels. */
  labels?: 'only';
  /** A fit to the scene's data leaves out a `'basemap'`, unless there is nothing else. Default `'data'`. */
  role?: 'data' | 'basemap';
  /** The furthest that any feature's drawing reaches beyond its bounds, in CSS pixels. By default the renderers are asked. */
  reachPx?: number;
}

/** Features and their style. It never changes. Features are drawn in order, the last on top. */
export class Layer<out F extends AnyFeature = AnyFeature> {
  readonly name: string | undefined;
  /** @internal */ readonly source: Source<F>;
  /** @internal */ readonly style: LayerStyle<AnyFeature>;
  /** @internal */ readonly options: Readonly<LayerOptions>;
  /** Only for the compiler, which checks these features against an engine's renderers. */
  declare protected readonly holds?: F;

  /** With no style, features have default colours and honour their simplestyle properties. */
  constructor(features: Iterable<F>, style?: LayerStyle<NoInfer<F>>, options?: LayerOptions);
  /** @internal */
  constructor(
    features: Iterable<F> | Source<F>,
    style?: LayerStyle<NoInfer<F>>,
    options?: LayerOptions,
  );
  constructor(
    features: Iterable<F> | Source<F>,
    style: LayerStyle<NoInfer<F>> = simpleStyle(),
    options: LayerOptions = {},
  ) {
    if (!(features instanceof Source) && typeof features?.[Symbol.iterator] !== 'function') {
      throw new TypeError(
        'a layer needs a list of features; parseGeoJSON and readFeatures give one as "features"',
      );
    }
    if (typeof style !== 'function') checkStyle(style);
    if (typeof options.opacity !== 'function')
      checkedAmount(options.opacity ?? 1, "a layer's opacity");
    checkedAmount(options.reachPx ?? 0, "a layer's reachPx");
    this.name = options.name;
    this.source = features instanceof Source ? features : new MemorySource(features);
    this.style = style as LayerStyle<AnyFeature>;
    this.options = { ...options };
  }

  /** A new layer with another style or other options. It shares this one's features and their index. */
  with({ style = this.style, ...options }: LayerOptions & { style?: LayerStyle<F> }): Layer<F> {
    const readsAnyProperty =
      this.options.readsAnyProperty ||
      (style !== this.style && typeof style === 'function') ||
      options.sortKey !== undefined;
    return new Layer(this.source, style, { ...this.options, ...options, readsAnyProperty });
  }

  /** @internal The styles of a MapLibre layer depend on the screen, and may have something to warn of. */
  styleOf(feature: AnyFeature, zoom: number, context: Styling): Style | undefined {
    const { style } = this;
    return typeof style === 'function'
      ? (style as (...given: unknown[]) => Style | undefined)(feature, zoom, context)
      : style;
  }

  /** @internal */
  showsAt(zoom: number): boolean {
    const { minZoom = -Infinity, maxZoom = Infinity } = this.options;
    return zoom + ZOOM_SLACK >= minZoom && zoom + ZOOM_SLACK < maxZoom;
  }

  /** @internal */
  groupAt(zoom: number): Group {
    const { opacity } = this.options;
    return {
      layerName: this.name ?? '',
      opacity: typeof opacity === 'function' ? opacity(zoom) : opacity,
    };
  }
}
