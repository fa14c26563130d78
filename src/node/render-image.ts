import type { AnyFeature, MustCover } from '../engine/coverage.js';
import { drawScene } from '../engine/draw-scene.js';
import { Drawing } from '../engine/drawing.js';
import { ImageStore } from '../engine/image-store.js';
import type { Layer } from '../engine/layer.js';
import { type AnyEngine, type Drawable, type OnMissing, RenderEngine } from '../engine/render-engine.js';
import { type FeatureOf, Scene } from '../engine/scene.js';
import { sceneView } from '../engine/scene-view.js';
import { Warnings } from '../engine/warnings.js';
import { furnitureOf } from '../furniture/furniture.js';
import { viewOf, type ViewOptions } from '../geometry/camera.js';
import { PLANE } from '../geometry/plane.js';
import { RasterOutput } from '../surfaces/raster/raster-output.js';
import { encoderFor, type ImageFormat } from './encode.js';
import { imageLoader } from './images.js';
import { PngEncoder } from './png/png-encoder.js';

export interface RenderOptions {
  /** Default `'png'`. `'png8'` has at most 256 colours. `'rgba'` is bare rows of pixels with straight alpha. */
  format?: ImageFormat;
  /** Default the scene's own view, or else a fit to its data. */
  view?: ViewOptions;
  /** From 1 to 100, for JPEG and WebP. Default 90. */
  quality?: number;
  /** The folders and URLs under which the images that features and styles name may be read. Default none: only data URLs are. */
  allow?: readonly string[];
  /** Whether to write the layers' attributions in the bottom right corner. Default false. */
  attribution?: boolean;
  /** Cancels the loading of tiles. */
  signal?: AbortSignal;
}

export interface RenderedImage {
  bytes: Uint8Array<ArrayBuffer>;
  /** Device pixels. */
  width: number;
  height: number;
  mediaType: string;
  /** What was skipped or ignored, and why. */
  warnings: string[];
}

/** Draws a scene and encodes it. It does not compile if the scene holds a class of feature that the engine cannot draw. */
export function renderImage<Covered extends AnyFeature, Exact extends AnyFeature, M extends OnMissing, L extends Layer>(
  engine: RenderEngine<Covered, Exact, M>,
  scene: Scene<L> & MustCover<FeatureOf<L>, Drawable<Covered, M>, Exact>,
  options?: RenderOptions,
): Promise<RenderedImage>;
export async function renderImage(engine: AnyEngine, scene: Scene, { format = 'png', view: asked, quality = 90, allow = [], attribution, signal }: RenderOptions = {}): Promise<RenderedImage> {
  if (!(engine instanceof RenderEngine && scene instanceof Scene)) throw new TypeError('renderImage takes a RenderEngine, then a Scene');
  if (!(quality >= 1 && quality <= 100)) throw new RangeError(`quality must be from 1 to 100, not ${quality}`);
  const { sizing } = engine;
  const { encode, mediaType } = encoderFor(format);
  const images = new ImageStore(imageLoader(allow));
  const own = new Warnings();
  const furniture = await furnitureOf(engine, scene, viewOf({ zoom: 0 }, PLANE, sizing), images, { attribution, warn: own.once });
  const view = sceneView(scene, sizing, asked, new Drawing(engine, images), furniture.clear);
  const raster = engine.keep(RasterOutput, () => new RasterOutput(sizing));
  const { result, warnings } = await drawScene(engine, scene, view, images, {
    begin: () => raster.begin(scene.background),
    overlay: await furniture.overlayFor(view),
    end: () => encode(raster.end(), { quality: Math.round(quality), png: engine.keep(PngEncoder, () => new PngEncoder()) }),
  }, signal);
  return { bytes: (await result) as Uint8Array<ArrayBuffer>, width: sizing.deviceWidth, height: sizing.deviceHeight, mediaType, warnings: [...warnings, ...own.list()] };
}
