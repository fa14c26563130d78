import type { AnyFeature, MustCover } from '../engine/coverage.js';
import { drawScene, type Output } from '../engine/draw-scene.js';
import type { Layer } from '../engine/layer.js';
import {
  type AnyEngine,
  type Drawable,
  type OnMissing,
  RenderEngine,
} from '../engine/render-engine.js';
import { type FeatureOf, Scene } from '../engine/scene.js';
import { Warnings } from '../engine/warnings.js';
import { compose } from './compose.js';
import { georeferenceOf } from './georeference.js';
import { checkImageSize, IMAGE_FORMATS, isVector, MEDIA_TYPES } from './image-formats.js';
import { RasterOutput } from './raster-output.js';
import type { RenderedImage, RenderOptions } from './render-options.js';

/** Draws a scene and encodes it. It does not compile if the scene holds a class of feature that the engine cannot draw. */
export function renderImage<
  Covered extends AnyFeature,
  Exact extends AnyFeature,
  M extends OnMissing,
  L extends Layer,
>(
  engine: RenderEngine<Covered, Exact, M>,
  scene: Scene<L> & MustCover<FeatureOf<L>, Drawable<Covered, M>, Exact>,
  options?: RenderOptions,
): Promise<RenderedImage>;
export async function renderImage(
  engine: AnyEngine,
  scene: Scene,
  options: RenderOptions = {},
): Promise<RenderedImage> {
  const {
    format = 'png',
    quality = 90,
    svgText = 'outlines',
    signal,
    labels,
    imageFailed,
  } = options;
  if (!(engine instanceof RenderEngine && scene instanceof Scene))
    throw new TypeError('renderImage takes a RenderEngine, then a Scene');
  if (!IMAGE_FORMATS.includes(format))
    throw new RangeError(
      `unknown format ${JSON.stringify(format)}; use one of ${IMAGE_FORMATS.join(', ')}`,
    );
  if (!(quality >= 1 && quality <= 100))
    throw new RangeError(`quality must be from 1 to 100, not ${quality}`);
  if (svgText !== 'outlines' && svgText !== 'editable')
    throw new RangeError(
      `svgText must be "outlines" or "editable", not ${JSON.stringify(svgText)}`,
    );
  const { sizing } = engine;
  checkImageSize(format, sizing);

  const own = new Warnings();
  const shot = await compose(engine, scene, options, own.once);
  let newOutput = (): Output<Uint8Array | Promise<Uint8Array> | undefined> =>
    new RasterOutput(engine, {
      format,
      quality: Math.round(quality),
      background: scene.background,
    });
  if (isVector(format)) {
    const { vectorOutput } = await import('./vector-output.js');
    newOutput = (): Output<Promise<Uint8Array>> =>
      vectorOutput(scene, sizing, { format, svgText, warn: own.once });
  }
  const { result, warnings } = await drawScene({ ...shot, signal, labels }, newOutput);
  const bytes = (await result) as Uint8Array<ArrayBuffer>;
  if (imageFailed) shot.images.failures().forEach(imageFailed);
  const size = isVector(format)
    ? { width: sizing.width, height: sizing.height, georeference: undefined }
    : {
        width: sizing.deviceWidth,
        height: sizing.deviceHeight,
        georeference: georeferenceOf(shot.view),
      };
  return { bytes, ...size, mediaType: MEDIA_TYPES[format], warnings: [...warnings, ...own.list()] };
}
