import type { Bitmap, ImageSource } from '../../features/bitmap.js';
import type { QueryContext } from '../sources/source.js';
import { findStyleMistake } from '../style/check-style.js';
import type { Label } from '../style/label.js';
import type { Style } from '../style/style.js';
import { describeLayer, throwAsSourceError } from './drawing-errors.js';
import type { ImageStore } from './image-store.js';
import { KeptReaches } from './kept-reaches.js';
import type { Layer, StyleContext } from './layer.js';
import type { AnyEngine } from './render-engine.js';
import { Warnings } from './warnings.js';

/** What a pass gives its sources, and what it may assume. */
export interface PassOptions extends Partial<Omit<QueryContext, 'warn'>> {
  /**
   * Treats every layer as if its `pure` option were set. The viewer and the service do, since they
   * draw a map as many tiles, which have to match. Default false.
   */
  readonly assumesPureLayers?: boolean;
  /** The picture's time in milliseconds, for renderers that move. Default 0. */
  readonly timeMs?: number;
}

/**
 * One attempt to draw some layers. Each stage in stages/ is given the pass, and notes on it what
 * it runs into: warnings, and reasons why the picture has to be drawn again.
 */
export class DrawPass {
  readonly warnings = new Warnings();
  /** Given to sources with each query. */
  readonly queryContext: QueryContext;
  /** Given in its place for a layer whose features need all their properties. */
  readonly contextWithAllProperties: QueryContext;
  /** Given to style functions. */
  readonly styleContext: StyleContext;

  /** How often a renderer asked for an image or a font that was still loading. */
  missedImages = 0;
  /** Whether a layer proposed a label as it was painted, too late for the label to be placed. */
  missedLabels = false;
  /** Whether a renderer has read the time, so that what the pass found holds for no other time. */
  dependsOnTime = false;

  private hasFailures = false;
  private lastValidatedLayer: Layer | undefined;

  constructor(
    readonly engine: AnyEngine,
    private readonly images: ImageStore,
    readonly options: PassOptions = {},
    /** The reach of each layer that the engine may not keep it for. */
    readonly layerReaches = new KeptReaches(),
  ) {
    const { signal, wantsAllProperties, takeTurn } = options;
    const { fail: reportFailure = throwAsSourceError } = options;
    const fail = (error: unknown): undefined => {
      this.hasFailures = true;
      reportFailure(error);
    };
    const warn = this.warnings.once;
    this.queryContext = { signal, wantsAllProperties, takeTurn, warn, fail };
    this.contextWithAllProperties = { signal, wantsAllProperties: true, takeTurn, warn, fail };
    this.styleContext = { pixelRatio: engine.sizing.pixelRatio, warn: this.warnings.once };
  }

  /** An object that all the passes of one picture share, by which to keep things for that long. */
  get picture(): object {
    return this.images;
  }

  /** Whether the pass has missed nothing so far, so that another would draw the same. */
  get isComplete(): boolean {
    return this.missedImages === 0 && !this.missedLabels;
  }

  /** Whether every tile and image that the pass asked for was there. */
  get loadedEverything(): boolean {
    return this.missedImages === 0 && !this.hasFailures;
  }

  /** A pass for a part of this one's work, which notes by itself what that part runs into. */
  branch(): DrawPass {
    return new DrawPass(this.engine, this.images, this.options, this.layerReaches);
  }

  /** Gives the time to one of a layer's renderers, and notes that the layer is animated. */
  readTime(layer: Layer): number {
    this.dependsOnTime = true;
    this.engine.caches.animatedLayers.add(layer.lineage);
    return this.options.timeMs ?? 0;
  }

  /** An image's pixels, or `undefined` if it is still loading or has failed to load. */
  readonly image = (source: ImageSource): Bitmap | undefined => {
    const image = this.images.get(source);
    if (image instanceof Error) {
      this.hasFailures = true;
      this.warnings.add(image.message);
      return undefined;
    }
    if (image === undefined) this.missedImages++;
    return image;
  };

  /** Whether a text can be shaped now. If not, its fonts are loaded for the next pass. */
  hasFontsFor(text: Label): boolean {
    const loading = this.engine.caches.typesetter.prepare([text]);
    if (!loading) return true;

    const { fontFailure } = this.images;
    this.images.waitForFont(loading);
    if (fontFailure) {
      this.hasFailures = true;
      this.warnings.once(`some text is left out: ${fontFailure.message}`);
    } else {
      this.missedImages++;
    }
    return false;
  }

  /**
   * Validates only the first style that a layer's function returns: typos show up there, and
   * checking all of them is slow. A style object was validated when its layer was made.
   */
  validateFirstStyle(layer: Layer, style: Style): void {
    if (layer === this.lastValidatedLayer) return;
    this.lastValidatedLayer = layer;
    if (typeof layer.style !== 'function') return;

    const mistake = findStyleMistake(style);
    if (mistake) this.warnings.add(`${describeLayer(layer)}: ${mistake}`);
  }
}
