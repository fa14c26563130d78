import type { ResolvedImage, StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import type { Sprite } from '../../style/style.js';
import type { LayerProperties, PropertyReader } from '../layer-properties.js';
import type { Light } from '../light.js';

/** The value of a property that names a sprite, such as `icon-image` or `fill-pattern`. */
export type ImageReference = ResolvedImage | string | null | undefined;

/** Finds a sprite. If the style lacks the one that is named, it warns and gives `undefined`. */
export type SpriteLookup = (image: ImageReference) => Sprite | undefined;

/** The top-level parts of a style on which the look of its layers depends. */
export interface StyleRoot {
  readonly sources: StyleSpecification['sources'];
  readonly light: Light;
}

/** What is needed to work out the style of one feature at one zoom. */
export interface PaintContext {
  readonly layer: LayerProperties;
  /** Evaluates the layer's properties for the feature. */
  readonly read: PropertyReader;
  readonly zoom: number;
  readonly findSprite: SpriteLookup;
  readonly root: StyleRoot;
}
