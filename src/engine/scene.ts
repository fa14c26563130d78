import type { ViewOptions } from '../geometry/camera.js';
import { parseColor } from '../style/color.js';
import type { Color } from '../style/style.js';
import { Layer } from './layer.js';

export interface SceneOptions {
  /** Default transparent. */
  background?: Color;
  /** Where to look when no other view is asked for. Default a fit to the data. */
  view?: ViewOptions;
  /** What was skipped or ignored in making the scene. Every image of it repeats these. */
  warnings?: readonly string[];
}

/** The features that a layer holds. */
export type FeatureOf<L> = L extends Layer<infer F> ? F : never;

/** All that a map shows: layers from the bottom up, on a background. It never changes. */
export class Scene<out L extends Layer = Layer> {
  readonly layers: readonly L[];
  readonly background: Color | undefined;
  readonly view: ViewOptions | undefined;
  readonly warnings: readonly string[];

  constructor(layers: readonly L[], { background, view, warnings = [] }: SceneOptions = {}) {
    const given: unknown = layers;
    if (!Array.isArray(given) || !given.every((layer) => layer instanceof Layer)) throw new TypeError('a scene needs a list of layers, as in new Scene([new Layer(features)])');
    if (background !== undefined) parseColor(background);
    this.layers = Object.freeze([...layers]);
    this.background = background;
    this.view = view;
    this.warnings = warnings;
  }
}
