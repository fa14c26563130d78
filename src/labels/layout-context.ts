import type { Typesetter } from '../text/typesetter.js';
import type { PaddedImages } from './padded-images.js';

/** The factors of an engine's `Sizing` that apply to labels. */
interface LabelScales {
  readonly textScale: number;
  readonly symbolScale: number;
  readonly pixelRatio: number;
}

/** What laying out a label needs from its engine. */
export interface LayoutContext {
  readonly typesetter: Typesetter;
  readonly paddedImages: PaddedImages;
  readonly scales: LabelScales;
  readonly warn: (message: string) => void;
}
