import type { AnyEngine } from './render-engine.js';

/** Whether the renderer of the features with some prototype says that it draws only their style. */
export function drawsStyleOnly(engine: AnyEngine, featurePrototype: object): boolean {
  const rendererClass = engine.renderers.table.find(featurePrototype);
  // The flag must be the class's own: a subclass inherits it, but may draw anything.
  if (!rendererClass || !Object.hasOwn(rendererClass, 'drawsStyleOnly')) return false;
  return (rendererClass as { drawsStyleOnly?: boolean }).drawsStyleOnly === true;
}
