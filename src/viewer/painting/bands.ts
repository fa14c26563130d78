// Labels that are a part of a tile's picture stretch with it in a zoom, cannot fade, and hold the
// tile up. So labels "float": each frame draws them one by one, over the tiles. But other layers
// may lie over a layer's labels, so a tile is cut into bands, with floating labels between them.
// Each band costs one more picture for every tile, so only the labels that matter most get a cut.

import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { isKnownToHaveLabels } from '../../engine/stages/labelled-layers.js';

const MAX_BANDS = 3;
/** Among a style's roads, a run of fewer label layers than this is taken for arrows or the like. */
const MIN_FLOATING_RUN = 3;

/** Some layers that share a picture in each tile. */
export interface Band {
  /** From the bottom up. Some may be hidden at this zoom. */
  readonly layers: readonly Layer[];
  /** The topmost few of them, whose labels float over the picture. */
  readonly floating: ReadonlySet<Layer>;
}

/** Layers whose labels have nothing but other labels between them. */
interface Run {
  readonly layers: Layer[];
  /** The index in the scene of the first layer over it that draws more than labels. */
  end: number;
}

export interface BandOptions {
  readonly engine: AnyEngine;
  readonly zoom: number;
  /**
   * The lineages of the layers that blend with what is under them, and so need it in their band.
   */
  readonly blendingLayers: WeakSet<object>;
}

/** Cuts a scene's layers into one or more bands, from the bottom up. */
export function cutIntoBands(layers: readonly Layer[], options: BandOptions): Band[] {
  const lastBlending = layers.findLastIndex(({ lineage }) => options.blendingLayers.has(lineage));
  const runs = findRuns(layers, options);
  const lastOfStyle = runs.findLast(isOfStyle);
  const mayFloat = (run: Run): boolean => {
    if (run.end <= lastBlending) return false;
    return !isOfStyle(run) || run === lastOfStyle || run.layers.length >= MIN_FLOATING_RUN;
  };

  const floatingRuns = runs.filter(mayFloat);
  if (floatingRuns.at(-1)?.end !== layers.length) {
    floatingRuns.push({ layers: [], end: layers.length });
  }

  let start = 0;
  return floatingRuns.slice(-MAX_BANDS).map((run) => {
    const band = { layers: layers.slice(start, run.end), floating: new Set(run.layers) };
    start = run.end;
    return band;
  });
}

function findRuns(layers: readonly Layer[], { engine, zoom }: BandOptions): Run[] {
  const runs: Run[] = [];
  let open: Run | undefined;
  for (const [index, layer] of layers.entries()) {
    if (!layer.showsAt(zoom)) continue;

    if (open && layer.options.labels !== 'only') {
      open.end = index;
      open = undefined;
    }
    if (!isKnownToHaveLabels(engine, layer)) continue;

    if (!open) {
      open = { layers: [], end: layers.length };
      runs.push(open);
    }
    open.layers.push(layer);
  }
  return runs;
}

function isOfStyle({ layers }: Run): boolean {
  return layers[0].options.labels === 'only';
}
