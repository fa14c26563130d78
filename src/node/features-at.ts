import type { AnyFeature, MustCover } from '../engine/coverage.js';
import type { Layer } from '../engine/layer.js';
import type { AnyEngine, Drawable, OnMissing, RenderEngine } from '../engine/render-engine.js';
import type { FeatureOf, Scene } from '../engine/scene.js';
import type { Box } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { pick, type PickOptions } from '../surfaces/hit/pick.js';
import { compose } from './compose.js';
import type { Framing } from './render-options.js';

/** The options of `featuresAt`. Give it the same `view` and `timeMs` as `renderImage`. */
export type FeaturesAtOptions = PickOptions & Framing;

/**
 * Finds the features at a pixel, or in a box, of the image that `renderImage` would make with the
 * same view. The target is in CSS pixels from the top left. The topmost feature comes first.
 */
export function featuresAt<
  Covered extends AnyFeature,
  Exact extends AnyFeature,
  M extends OnMissing,
  L extends Layer,
>(
  engine: RenderEngine<Covered, Exact, M>,
  scene: Scene<L> & MustCover<FeatureOf<L>, Drawable<Covered, M>, Exact>,
  target: Pixel | Box,
  options?: FeaturesAtOptions,
): Promise<FeatureOf<L>[]>;
export async function featuresAt(
  engine: AnyEngine,
  scene: Scene,
  target: Pixel | Box,
  options: FeaturesAtOptions = {},
): Promise<AnyFeature[]> {
  const ignoreWarning = (): void => {};
  const { view, images, timeMs } = await compose(engine, scene, options, ignoreWarning);
  return pick({ engine, scene, view, images, timeMs }, target, options);
}
