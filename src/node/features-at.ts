import type { AnyFeature, MustCover } from '../engine/coverage.js';
import { Drawing } from '../engine/drawing.js';
import { ImageStore } from '../engine/image-store.js';
import type { Layer } from '../engine/layer.js';
import type { AnyEngine, Drawable, OnMissing, RenderEngine } from '../engine/render-engine.js';
import type { FeatureOf, Scene } from '../engine/scene.js';
import { sceneView } from '../engine/scene-view.js';
import type { Box, Pixel } from '../geometry/pixel.js';
import { pick, type PickOptions } from '../surfaces/hit/pick.js';
import { imageLoader } from './images.js';
import type { RenderOptions } from './render-image.js';

/** The features at a pixel, or in a box, of the image that `renderImage` would make with the same view. The topmost comes first. */
export function featuresAt<Covered extends AnyFeature, Exact extends AnyFeature, M extends OnMissing, L extends Layer>(
  engine: RenderEngine<Covered, Exact, M>,
  scene: Scene<L> & MustCover<FeatureOf<L>, Drawable<Covered, M>, Exact>,
  target: Pixel | Box,
  options?: PickOptions & Pick<RenderOptions, 'view' | 'allow'>,
): Promise<FeatureOf<L>[]>;
export async function featuresAt(engine: AnyEngine, scene: Scene, target: Pixel | Box, options: PickOptions & Pick<RenderOptions, 'view' | 'allow'> = {}): Promise<AnyFeature[]> {
  const images = new ImageStore(imageLoader(options.allow ?? []));
  const view = sceneView(scene, engine.sizing, options.view, new Drawing(engine, images));
  return pick(engine, scene, view, images, target, options);
}
