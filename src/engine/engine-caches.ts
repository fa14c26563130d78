import { EarlierLayouts } from '../labels/layouts.js';
import { PaddedImages } from '../labels/padded-images.js';
import { Typesetter } from '../text/typesetter.js';
import { KeptLabels } from './kept-labels.js';
import { KeptReaches } from './kept-reaches.js';
import type { Layer } from './layer.js';

/**
 * What an engine keeps from one picture to the next, besides its renderers. None of it changes
 * a picture; it only saves work.
 *
 * In Node there is one more member, `rasterMemory`. It is declared in node/raster-memory.ts,
 * because the engine knows no concrete surface or encoder.
 */
export class EngineCaches {
  /** How far each layer's features draw beyond their bounds. */
  readonly layerReaches = new KeptReaches();

  /**
   * The layers whose style function or renderers have been seen to propose a label, so that their
   * labels are gathered before they are next painted. This and the next hold layers' lineages.
   */
  readonly layersWithLabels = new WeakSet<object>();

  /** The layers whose renderers have been seen to read the time. */
  readonly animatedLayers = new WeakSet<object>();

  /** Whether a user's renderer draws a compiled layer. It is asked for each cell of each layer. */
  readonly layersWithUserRenderers = new WeakMap<Layer, boolean>();

  /** The candidates for labels in each cell of the map, and which of them are shown. */
  readonly keptLabels = new KeptLabels();

  /** Label icons with a clear border added. A copy lives as long as the image that it is of. */
  readonly paddedImages = new PaddedImages();

  /**
   * Holds the bundled font, once a label has needed it, for the life of the engine. A render thread
   * replaces this, so that all its engines share one copy of the font.
   */
  typesetter = new Typesetter();

  private readonly layoutsByLineage = new WeakMap<object, EarlierLayouts>();

  /** The layouts of a layer's labels, which are kept from version to version once it is edited. */
  earlierLayoutsOf({ lineage, isLaterVersion }: Layer): EarlierLayouts | undefined {
    if (!isLaterVersion) return undefined;

    const layouts = this.layoutsByLineage.get(lineage) ?? new EarlierLayouts();
    this.layoutsByLineage.set(lineage, layouts);
    return layouts;
  }
}
