import { PaddedImages } from '../labels/padded-images.js';
import { Typesetter } from '../text/typesetter.js';
import { KeptLabels } from './kept-labels.js';
import type { Layer } from './layer.js';

/** How far a layer's features draw beyond their bounds, in CSS pixels. */
export interface LayerReach {
  /** The furthest reach among the features that were measured. */
  readonly measuredPx: number;
  /** The margin to search the layer's source with. It is larger if only a sample was measured. */
  readonly marginPx: number;
}

/** A layer's reach, and the zoom that it holds for. */
export interface KeptReach extends LayerReach {
  /** `undefined` if the layer has one style for all zooms. */
  readonly zoom: number | undefined;
}

/**
 * What an engine keeps from one picture to the next, besides its renderers. None of it changes
 * a picture; it only saves work.
 *
 * In Node there is one more member, `rasterMemory`. It is declared in node/raster-memory.ts,
 * because the engine knows no concrete surface or encoder.
 */
export class EngineCaches {
  /**
   * Each layer's reach at the zoom that it was last drawn at. An entry lives as long as its layer.
   */
  readonly layerReaches = new WeakMap<Layer, KeptReach>();

  /**
   * The layers whose style function or renderers have been seen to propose a label, so that their
   * labels are gathered before they are next painted. An entry lives as long as its layer.
   */
  readonly layersWithLabels = new WeakSet<Layer>();

  /** The layers whose renderers have been seen to read the time. */
  readonly animatedLayers = new WeakSet<Layer>();

  /** The candidates for labels in each cell of the map, and which of them are shown. */
  readonly keptLabels = new KeptLabels();

  /** Label icons with a clear border added. A copy lives as long as the image that it is of. */
  readonly paddedImages = new PaddedImages();

  /**
   * Holds the bundled font, once a label has needed it, for the life of the engine. A render thread
   * replaces this, so that all its engines share one copy of the font.
   */
  typesetter = new Typesetter();
}
