import { type Layer, Scene, worldBasemap } from 'burin';

/** The bundled map of the world, which most of the demo's scenes share. */
export const world = await worldBasemap();

/** A scene with some layers on top of the map of the world. */
export function sceneOverWorld(layers: readonly Layer[]): Scene {
  return new Scene([...world.layers, ...layers], { background: world.background });
}
