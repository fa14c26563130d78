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
import { explainGaps } from '../engine/tile-gaps.js';
import { Warnings } from '../engine/warnings.js';
import { compose } from './compose.js';
import { georeferenceView } from './georeference.js';
import { checkImageSize, IMAGE_FORMATS, isVector, MEDIA_TYPES } from './image-formats.js';
import { type EncodedImage, RasterOutput } from './raster-output.js';
import type { RenderedImage, RenderOptions } from './render-options.js';

/** @internal The options that say how an image is encoded, with their defaults filled in. */
type Encoding = Required<Pick<RenderOptions, 'format' | 'quality' | 'svgText'>>;

const DEFAULT_QUALITY = 90;

/**
 * Draws a scene and encodes it as an image. A call does not compile if the scene holds a class of
 * feature that the engine cannot draw.
 */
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
  const { signal, assumesPureLayers, imageFailed, gapsFound } = options;
  if (!(engine instanceof RenderEngine && scene instanceof Scene)) {
    throw new TypeError('renderImage takes a RenderEngine, then a Scene');
  }
  const { sizing } = engine;
  const encoding = readEncoding(options);
  checkImageSize(encoding.format, sizing);

  // A drawing pass has its own warnings. These come from the decorations and the output.
  const outputWarnings = new Warnings();
  const composition = await compose(engine, scene, options, outputWarnings.once);
  const createOutput = await loadOutput(engine, scene, encoding, outputWarnings.once);
  const [drawn, gaps] = await Promise.all([
    drawScene({ ...composition, signal, assumesPureLayers }, createOutput),
    explainGaps(scene, composition.view, signal),
  ]);
  const bytes = (await drawn.result) as Uint8Array<ArrayBuffer>;
  if (imageFailed) composition.images.failures().forEach(imageFailed);
  if (gapsFound) gapsFound(gaps);
  else gaps.forEach(outputWarnings.once);

  const hasPixels = !isVector(encoding.format);
  return {
    bytes,
    width: hasPixels ? sizing.deviceWidth : sizing.width,
    height: hasPixels ? sizing.deviceHeight : sizing.height,
    georeference: hasPixels ? georeferenceView(composition.view) : undefined,
    mediaType: MEDIA_TYPES[encoding.format],
    warnings: [...drawn.warnings, ...outputWarnings.list()],
  };
}

/** @internal Fills in the defaults, and throws a `RangeError` for a value that is not valid. */
export function readEncoding(options: RenderOptions): Encoding {
  const { format = 'png', quality = DEFAULT_QUALITY, svgText = 'outlines' } = options;
  if (!IMAGE_FORMATS.includes(format)) {
    const formats = IMAGE_FORMATS.join(', ');
    throw new RangeError(`unknown format ${JSON.stringify(format)}; use one of ${formats}`);
  }
  if (!(quality >= 1 && quality <= 100)) {
    throw new RangeError(`quality must be from 1 to 100, not ${quality}`);
  }
  if (svgText !== 'outlines' && svgText !== 'editable') {
    const given = JSON.stringify(svgText);
    throw new RangeError(`svgText must be "outlines" or "editable", not ${given}`);
  }
  return { format, quality: Math.round(quality), svgText };
}

/** Gives a function that makes an empty output. The code for SVG and PDF loads only if needed. */
async function loadOutput(
  engine: AnyEngine,
  scene: Scene,
  { format, quality, svgText }: Encoding,
  warn: (message: string) => void,
): Promise<() => Output<EncodedImage>> {
  if (isVector(format)) {
    const { createVectorOutput } = await import('./vector-output.js');
    return () => createVectorOutput(scene, engine.sizing, { format, svgText, warn });
  }
  return () => new RasterOutput(engine, { format, quality, background: scene.background });
}
