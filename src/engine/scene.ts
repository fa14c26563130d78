import type { ViewOptions } from '../geometry/camera.js';
import { parseColor } from '../style/color.js';
import type { Font } from '../style/font.js';
import type { Color } from '../style/style.js';
import { Layer } from './layer.js';

export interface SceneOptions {
  /** Default transparent. */
  background?: Color;
  /** Where to look when no other view is asked for. Default a fit to the data. */
  view?: ViewOptions;
  /** Written over the top of the map. Default none. */
  title?: string;
  /** Whether an image has a scale bar. A viewer has its own, as a control. Default false. */
  scaleBar?: boolean;
  /** For an image's title, legend and attribution, before the bundled Noto Sans. */
  font?: Font | readonly Font[];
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
  readonly title: string | undefined;
  readonly scaleBar: boolean;
  readonly font: Font | readonly Font[] | undefined;
  readonly warnings: readonly string[];

  constructor(
    layers: readonly L[],
    { background, view, title, scaleBar = false, font, warnings = [] }: SceneOptions = {},
  ) {
    const given: unknown = layers;
    if (!Array.isArray(given) || !given.every((layer) => layer instanceof Layer))
      throw new TypeError('a scene needs a list of layers, as in new Scene([new Layer(features)])');
    if (background !== undefined) parseColor(background);
    this.layers = Object.freeze([...layers]);
    this.background = background;
    this.view = view;
    this.title = title;
    this.scaleBar = scaleBar;
    this.font = font;
    this.warnings = warnings;
  }
}
