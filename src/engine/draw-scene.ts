// Takes a scene from its sources to a surface. The stages are the files in stages/:
//
//   1. measure-reach   how far beyond its bounds a feature draws
//   2. find-features   which features may show in the view
//   3. gather-labels   which labels the renderers propose, and where they could go
//   4. place-labels    which of those are shown
//   5. paint-layer     each layer's features, from the bottom layer up
//   6. paint-labels    each layer's labels, before the next layer is painted
//
// The viewer and picking use the same stages, but schedule them in their own ways.

import type { Box } from '../geometry/box.js';
import type { View } from '../geometry/view.js';
import type { Batch } from '../sources/source.js';
import type { Surface } from '../surfaces/surface.js';
import type { AnyFeature } from './coverage.js';
import { DrawPass } from './draw-pass.js';
import type { ImageStore } from './image-store.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';
import type { PlacedLabels } from './stages/find-candidates.js';
import { findFeatures } from './stages/find-features.js';
import { paintLabels } from './stages/paint-labels.js';
import { paintLayer } from './stages/paint-layer.js';
import { boxInWorldPixels, placeLabelsExactly } from './stages/place-labels.js';
import { runToEnd } from './steps.js';

/** A renderer may ask for a new image in every pass. After this many, it is drawn without. */
const MAX_PASSES = 8;

/** What a scene is drawn into. It may be dropped unfinished, if another pass is needed. */
export interface Output<T> {
  /** The parts of the view to draw one after another, to save memory. Default the whole view. */
  readonly windows?: readonly Box[];
  /** Gives an empty surface for the window at an index. */
  begin(windowIndex: number): Surface;
  /**
   * Reads the surface out. What it returns for the last window is the result. Nothing is awaited
   * between `begin` and `end`, so images that are drawn at the same time can share one surface.
   */
  end(): T;
}

/** Everything that decides what one image shows. */
export interface Composition {
  readonly engine: AnyEngine;
  readonly scene: Scene;
  readonly view: View;
  readonly images: ImageStore;
  /** Draws over the map, on a surface that shows one window of it. */
  readonly overlay?: (surface: Surface, window: Box) => void;
  /** Cancels the loading of tiles. */
  readonly signal?: AbortSignal;
  /** Treats every layer as if its `pure` option were set. Default false. */
  readonly assumesPureLayers?: boolean;
  /** The picture's time in milliseconds. Default 0. */
  readonly timeMs?: number;
}

/** What an output made of a scene. */
export interface DrawnScene<T> {
  readonly result: T;
  readonly warnings: string[];
}

/** All that has to be loaded before one window can be painted. */
interface WindowContent {
  readonly view: View;
  /** In the order of the scene's layers. */
  readonly batchesByLayer: readonly Batch<AnyFeature>[][];
  readonly placedLabels: PlacedLabels;
}

/**
 * Draws a whole scene. Renderers cannot wait, so a pass may find that it needed an image that had
 * not loaded, or that a layer has labels where none were expected. It is then run again.
 */
export async function drawScene<T>(
  composition: Composition,
  createOutput: () => Output<T>,
): Promise<DrawnScene<T>> {
  const { engine, images, signal, assumesPureLayers, timeMs } = composition;
  for (let passNumber = 1; ; passNumber++) {
    const pass = new DrawPass(engine, images, { signal, assumesPureLayers, timeMs });
    const isLastPass = passNumber === MAX_PASSES;
    const drawn = await runPass(composition, pass, createOutput(), { isLastPass });
    if (drawn) return drawn;

    await images.settled();
  }
}

/** Draws every window, or gives `undefined` as soon as it is clear that another pass is needed. */
async function runPass<T>(
  composition: Composition,
  pass: DrawPass,
  output: Output<T>,
  { isLastPass }: { isLastPass: boolean },
): Promise<DrawnScene<T> | undefined> {
  const { scene, view, overlay, signal } = composition;
  const needsAnotherPass = (): boolean => !pass.isComplete && !isLastPass;
  const windows = output.windows ?? [view.pixelBox()];

  let placingLabels: Promise<PlacedLabels> | undefined;
  let result: T | undefined;
  for (const [windowIndex, window] of windows.entries()) {
    const windowView = view.crop(window);
    const findingFeatures = findSceneFeatures(pass, scene, windowView);
    // Labels are placed once, for the whole view, while the first window's features load.
    placingLabels ??= placeLabelsExactly(pass, scene.layers, view);
    const [batchesByLayer, placedLabels] = await Promise.all([findingFeatures, placingLabels]);
    signal?.throwIfAborted();
    if (needsAnotherPass()) return undefined;

    const surface = output.begin(windowIndex);
    paintScene(pass, scene, { view: windowView, batchesByLayer, placedLabels }, surface);
    overlay?.(surface, window);
    if (needsAnotherPass()) return undefined;
    result = output.end();
  }
  return { result: result as T, warnings: [...scene.warnings, ...pass.warnings.list()] };
}

function findSceneFeatures(
  pass: DrawPass,
  scene: Scene,
  view: View,
): Promise<Batch<AnyFeature>[][]> {
  const loading = scene.layers.map(async (layer) => {
    if (layer.options.labels === 'only') return [];
    return findFeatures(pass, layer, view);
  });
  return Promise.all(loading);
}

function paintScene(pass: DrawPass, scene: Scene, content: WindowContent, surface: Surface): void {
  const { view, batchesByLayer, placedLabels } = content;
  const labelTarget = {
    surface,
    visibleBox: boxInWorldPixels(view),
    shift: view.transform.apply(0, 0),
    warn: pass.warnings.once,
  };
  for (const [layerIndex, layer] of scene.layers.entries()) {
    const batches = batchesByLayer[layerIndex];
    surface.openGroup(layer.groupAt(view.zoom));
    runToEnd(paintLayer(pass, { layer, batches, view, surface }));
    paintLabels(placedLabels.get(layer) ?? [], labelTarget);
    surface.closeGroup();
  }
}
