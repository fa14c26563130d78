import type { Composition } from '../engine/draw-scene.js';
import { DrawPass } from '../engine/draw-pass.js';
import { ImageStore } from '../engine/image-store.js';
import type { AnyEngine } from '../engine/render-engine.js';
import type { Scene } from '../engine/scene.js';
import { sceneProjection, sceneView } from '../engine/scene-view.js';
import { layOutDecorations } from '../decorations/decorations.js';
import { viewOf } from '../geometry/camera.js';
import { PLANE } from '../geometry/plane.js';
import { imageLoader } from './images.js';
import type { Framing } from './render-options.js';

/** Works out what an image of a scene shows: its view, and what lies over it. */
export async function compose(
  engine: AnyEngine,
  scene: Scene,
  { view: asked, allow = [], attribution }: Framing,
  warn: (message: string) => void,
): Promise<Composition> {
  const { sizing: size } = engine;
  const images = new ImageStore(imageLoader(allow));
  const projection = await sceneProjection(scene, asked);
  const decorations = await layOutDecorations(
    engine,
    scene,
    viewOf({ zoom: 0 }, PLANE, size),
    images,
    {
      attribution,
      warn,
    },
  );
  const view = sceneView(scene, asked, {
    projection,
    size,
    pass: new DrawPass(engine, images),
    clear: decorations.clear,
  });
  return { engine, scene, view, images, overlay: await decorations.overlayFor(view) };
}
