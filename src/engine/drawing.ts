import type { Bitmap, ImageSource } from '../../features/bitmap.js';
import type { View } from '../geometry/view.js';
import type { Batch } from '../sources/source.js';
import { slipIn } from '../style/check-style.js';
import { type Style, StyleError } from '../style/style.js';
import type { Surface } from '../surfaces/surface.js';
import type { AnyFeature } from './coverage.js';
import type { ImageStore } from './image-store.js';
import type { Layer } from './layer.js';
import { LayerReaches, type Reach } from './layer-reaches.js';
import { type AnyEngine, MissingRendererError } from './render-engine.js';
import type { Frame, ReachContext } from './renderer.js';
import { Warnings } from './warnings.js';

/** A smooth edge touches pixels this far beyond the shape. */
const EDGE_PX = 1;

/** One pass over some layers: it finds the features in view, and hands each to its renderer. Every output is drawn by one. */
export class Drawing {
  readonly warnings = new Warnings();
  /** How often an image was asked for that had not loaded yet. If ever, the pass has to be made again. */
  imagesMissed = 0;
  private checked: Layer | undefined;

  private readonly reachContext: ReachContext = {
    reachOf: (feature, style) => this.engine.rendererFor(feature).reach(feature, style, this.reachContext),
    image: (source) => this.image(source),
  };

  constructor(
    private readonly engine: AnyEngine,
    private readonly images: ImageStore,
  ) {}

  /** The furthest that any of a layer's features draws beyond its bounds. */
  reachOf(layer: Layer, zoom: number): Reach {
    const missedBefore = this.imagesMissed;
    return this.engine.keep(LayerReaches, () => new LayerReaches()).of(layer, zoom, {
      measure: (feature) => {
        try {
          const style = layer.styleOf(feature, zoom);
          return style ? this.reachContext.reachOf(feature, style) : 0;
        } catch (error) {
          this.fail(error, layer, feature);
          return 0;
        }
      },
      isFinal: () => this.imagesMissed === missedBefore,
    });
  }

  /** Loads the features of a layer that may show in a view. */
  query(layer: Layer, view: View): Promise<Batch<AnyFeature>[]> {
    const { space } = layer.source;
    if (space && space !== view.projection.space) {
      throw new RangeError(`${describe(layer)} is in the space "${space}", which the projection "${view.projection.name}" cannot show`);
    }
    return layer.source.query(view, this.reachOf(layer, view.zoom).marginPx + EDGE_PX);
  }

  paintLayer(layer: Layer, batches: readonly Batch<AnyFeature>[], surface: Surface): void {
    surface.openGroup({ layerName: layer.name ?? '', opacity: layer.options.opacity });
    for (const batch of batches) this.paintFeatures(layer, batch, this.frameFor(batch, surface), 0, batch.features.length);
    surface.closeGroup();
  }

  frameFor({ view }: Batch<AnyFeature>, surface: Surface): Frame {
    const frame: Frame = {
      surface,
      view,
      draw: (feature, style) => this.engine.rendererFor(feature).render(feature, style, frame),
      image: this.reachContext.image,
      warn: this.warnings.add,
    };
    return frame;
  }

  /** Draws a batch's features from index `start` up to `end`. */
  paintFeatures(layer: Layer, { features, gapPx }: Batch<AnyFeature>, frame: Frame, start: number, end: number): void {
    const { zoom } = frame.view;
    for (let i = start; i < end; i++) {
      const feature = features[i];
      try {
        const style: Style | undefined = layer.styleOf(feature, zoom);
        if (!style) continue;
        if (layer !== this.checked) this.checkFirstStyle(layer, style);
        const renderer = this.engine.rendererFor(feature);
        const gap = gapPx ? gapPx(i) : 0;
        if (gap > EDGE_PX && gap > (layer.options.reachPx ?? renderer.reach(feature, style, this.reachContext)) + EDGE_PX) continue;
        renderer.render(feature, style, frame);
      } catch (error) {
        this.fail(error, layer, feature);
      }
    }
  }

  /** To check each style that a function gives would be slow, but a slip in how it is written shows in the first. */
  private checkFirstStyle(layer: Layer, style: Style): void {
    this.checked = layer;
    const slip = typeof layer.style === 'function' && slipIn(style);
    if (slip) this.warnings.add(`${describe(layer)}: ${slip}`);
  }

  private image(source: ImageSource): Bitmap | undefined {
    const image = this.images.get(source);
    if (image === undefined) this.imagesMissed++;
    if (!(image instanceof Error)) return image;
    this.warnings.add(image.message);
    return undefined;
  }

  /** A value in a style that cannot be drawn costs that feature alone. Any other fault is in the program, and ends the drawing. */
  private fail(error: unknown, layer: Layer, feature: AnyFeature): void {
    if (error instanceof StyleError) return this.warnings.add(`${describe(layer)}: skipped a ${feature.constructor.name}: ${error.message}`);
    if (error instanceof MissingRendererError) throw error;
    const which = feature.id === undefined ? `a ${feature.constructor.name}` : `${feature.constructor.name} ${JSON.stringify(feature.id)}`;
    throw new Error(`${describe(layer)}: cannot draw ${which}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
  }
}

function describe({ name }: Layer): string {
  return name === undefined ? 'a layer' : `layer "${name}"`;
}
