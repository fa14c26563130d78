import { type Composition, drawScene } from '../../engine/draw-scene.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { explainGaps } from '../../engine/tile-gaps.js';
import { Warnings } from '../../engine/warnings.js';
import type { Picture } from '../../surfaces/raster/canvas.js';
import { compose } from '../compose.js';
import { georeferenceView } from '../georeference.js';
import { MEDIA_TYPES } from '../image-formats.js';
import { isOpaqueBackground, RasterOutput } from '../raster-output.js';
import { readEncoding } from '../render-image.js';
import type { RenderedImage, RenderOptions } from '../render-options.js';
import type { AnimationEncoder } from './animation-encoder.js';
import { ApngEncoder } from './apng-encoder.js';
import { cutPatch, findChangedBox } from './patches.js';
import { WebpEncoder } from './webp-encoder.js';

/** The frames of an animation. */
export interface Timeline {
  readonly frameCount: number;
  /** From 0.01 to 60. */
  readonly framesPerSecond: number;
}

/** What to draw. `timeMs` is the time of the first frame. */
export interface AnimationOptions extends RenderOptions, Timeline {
  readonly format: 'png' | 'webp';
  /** Called after each frame, with the share of them that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** A frame cannot be empty, so one in which nothing has changed repeats this pixel. */
const FIRST_PIXEL = { left: 0, top: 0, right: 1, bottom: 1 };

/**
 * Draws a scene at one time after another, as an animation that loops. Only two frames are in
 * memory uncompressed: the one in hand, and the one that it is compared with.
 */
export async function renderAnimation(
  engine: AnyEngine,
  scene: Scene,
  options: AnimationOptions,
): Promise<RenderedImage> {
  const { format, frameCount, framesPerSecond, timeMs: startMs = 0, onProgress } = options;
  const { deviceWidth: width, deviceHeight: height } = engine.sizing;
  const wholePicture = { left: 0, top: 0, right: width, bottom: height };
  const warnings = new Warnings();
  const composition = await compose(engine, scene, options, warnings.once);
  const encoder = createEncoder(engine, scene, options);

  let previous: Picture | undefined;
  let hasMoved = false;
  for (let index = 0; index < frameCount; index++) {
    const timeMs = startMs + (1000 * index) / framesPerSecond;
    const picture = await drawFrame({ ...composition, timeMs }, warnings);
    const changedBox = previous ? findChangedBox(previous, picture) : wholePicture;
    await encoder.add(cutPatch(picture, changedBox ?? FIRST_PIXEL, encoder.gridPx));

    if (previous && changedBox) hasMoved = true;
    previous = picture;
    onProgress?.((index + 1) / frameCount);
  }

  const gaps = await explainGaps(scene, composition.view, options.signal);
  gaps.forEach(warnings.once);
  if (frameCount > 1 && !hasMoved) {
    warnings.once('all frames are the same: only a renderer that reads frame.timeMs moves');
  }
  return {
    bytes: encoder.finish() as Uint8Array<ArrayBuffer>,
    width,
    height,
    georeference: georeferenceView(composition.view),
    mediaType: MEDIA_TYPES[format],
    warnings: warnings.list(),
  };
}

function createEncoder(
  { sizing }: AnyEngine,
  { background }: Scene,
  options: AnimationOptions,
): AnimationEncoder {
  const animation = {
    width: sizing.deviceWidth,
    height: sizing.deviceHeight,
    frameCount: options.frameCount,
    framesPerSecond: options.framesPerSecond,
    isOpaque: isOpaqueBackground(background),
  };
  const { format, quality } = readEncoding(options);
  if (format === 'png') return new ApngEncoder(animation, sizing.dpi);
  return new WebpEncoder(animation, quality);
}

async function drawFrame(composition: Composition, warnings: Warnings): Promise<Picture> {
  const { engine, scene } = composition;
  const { background } = scene;
  // Nothing but the time changes between frames, so labels that do not read it are laid out once.
  const drawn = await drawScene(
    { ...composition, assumesPureLayers: true },
    () => new RasterOutput(engine, { format: 'rgba', quality: 100, background }),
  );
  drawn.warnings.forEach(warnings.once);

  const { deviceWidth: width, deviceHeight: height } = engine.sizing;
  const data = (await drawn.result)!;
  return { width, height, data, isOpaque: isOpaqueBackground(background) };
}
