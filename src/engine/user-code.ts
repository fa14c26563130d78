import type { DrawPass } from './draw-pass.js';
import { drawsStyleOnly } from './draws-style-only.js';
import type { Layer } from './layer.js';
import type { AnyEngine } from './render-engine.js';

/**
 * Whether a layer may give its features to a user's function or renderer, which can read anything
 * and draw anywhere. If not, a MapLibre style's JSON says all that the layer does.
 */
export function runsUserCode(layer: Layer, engine: AnyEngine): boolean {
  if (!layer.options.isCompiled) return true;

  const { layersWithUserRenderers } = engine.caches;
  const known = layersWithUserRenderers.get(layer);
  if (known !== undefined) return known;

  const { classesWithPartialProperties: classes } = layer.source;
  const hasUserRenderer = classes.some(({ prototype }) => !drawsStyleOnly(engine, prototype));
  layersWithUserRenderers.set(layer, hasUserRenderer);
  return hasUserRenderer;
}

/**
 * Whether what a layer's style and renderers give for one picture holds for the next. A user's code
 * may read something that has changed, so it is trusted only if the user says so.
 */
export function mayKeepResults({ engine, options }: DrawPass, layer: Layer): boolean {
  if (layer.options.pure || options.assumesPureLayers) return true;
  return !runsUserCode(layer, engine);
}
