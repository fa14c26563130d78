import type { ViewOptions } from '../geometry/view-options.js';
import { parseColor } from '../style/color.js';
import type { Font } from '../style/font.js';
import type { Color } from '../style/style.js';
import { Layer } from './layer.js';
import type { Legend } from './legend.js';

/** What a scene has besides its layers. */
export interface SceneOptions {
  /** The colour under all layers. Default transparent. */
  background?: Color;
  /** Where to look when no other view is asked for. Default a fit to the data. */
  view?: ViewOptions;
  /** Written over the top left of the map. Default none. */
  title?: string;
  /** Whether an image has a scale bar. A viewer has its own, as a control. Default false. */
  scaleBar?: boolean;
  /**
   * The fonts of an image's title, legend and attribution, in the order to try them. The bundled
   * Noto Sans comes after them, and is the default.
   */
  font?: Font | readonly Font[];
  /** What was skipped or ignored in making the scene. Each image repeats these. Default none. */
  warnings?: readonly string[];
}

/** The type of the features that a layer holds. */
export type FeatureOf<L> = L extends Layer<infer F> ? F : never;

/** All that a map shows: layers on a background. A scene is immutable. */
export class Scene<out L extends Layer = Layer> {
  /** From the bottom up. */
  readonly layers: readonly L[];
  /** The colour under all layers, or `undefined` for transparent. */
  readonly background: Color | undefined;
  /** Where to look when no other view is asked for, or `undefined` to fit the data. */
  readonly view: ViewOptions | undefined;
  /** The text over the top left of the map, if there is one. */
  readonly title: string | undefined;
  /** Whether an image of the scene has a scale bar. */
  readonly scaleBar: boolean;
  /** The fonts of the title, legend and attribution, or `undefined` for the bundled Noto Sans. */
  readonly font: Font | readonly Font[] | undefined;
  /** What was skipped or ignored in making the scene, such as the layers of a MapLibre style. */
  readonly warnings: readonly string[];

  /** Makes a scene of some layers, given from the bottom up. */
  constructor(
    layers: readonly L[],
    { background, view, title, scaleBar = false, font, warnings = [] }: SceneOptions = {},
  ) {
    if (!isListOfLayers(layers)) {
      throw new TypeError('a scene needs a list of layers, as in new Scene([new Layer(features)])');
    }
    // Parsing throws for an unknown colour, which is more helpful here than when it is drawn.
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

function isListOfLayers(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => item instanceof Layer);
}

/** @internal The sections of a scene's legend, which come from its visible layers. */
export function legendsOf({ layers }: Scene): Legend[] {
  return layers.filter((layer) => layer.visible).flatMap(({ options }) => options.legend ?? []);
}
