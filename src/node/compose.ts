import { layOutDecorations } from '../decorations/decorations.js';
import { DrawPass } from '../engine/draw-pass.js';
import type { Composition } from '../engine/draw-scene.js';
import { ImageStore } from '../engine/image-store.js';
import type { AnyEngine } from '../engine/render-engine.js';
import { sceneProjection, sceneView } from '../engine/scene-view.js';
import type { Scene } from '../engine/scene.js';
import { imageLoader } from './images.js';
import type { Framing } from './render-options.js';

/** Works out what an image of a scene shows: its view, and the decorations over the map. */
export async function compose(
  engine: AnyEngine,
  scene: Scene,
  { view: viewOptions, allow = [], attribution, timeMs = 0 }: Framing,
  warn: (message: string) => void,
): Promise<Composition> {
  checkTime(timeMs);
  const images = new ImageStore(imageLoader(allow));
  const projection = await sceneProjection(scene, viewOptions);

  // The decorations come first, because a view that is fitted to the data keeps clear of them.
  const decorations = await layOutDecorations(engine, scene, { images, attribution, warn });
  const view = sceneView(scene, viewOptions, {
    projection,
    size: engine.sizing,
    // Symbols are measured at time 0, so that the view stays put from one frame to the next.
    pass: new DrawPass(engine, images),
    clear: decorations.clearBox,
  });

  const overlay = await decorations.createOverlay(view);
  return { engine, scene, view, images, overlay, timeMs };
}

function checkTime(timeMs: number): void {
  if (Number.isFinite(timeMs) && timeMs >= 0) return;
  const given = typeof timeMs === 'string' ? JSON.stringify(timeMs) : String(timeMs);
  throw new RangeError(`timeMs must be a number of milliseconds, 0 or more, not ${given}`);
}
