import type { Pixel } from '../geometry/pixel.js';
import type { Dot } from '../style/style.js';
import { Surface } from './surface.js';

/** Draws nothing. Renderers are run on it for the labels that they propose. */
export class BlankSurface extends Surface {
  fill(): void {}
  stroke(): void {}
  dot(_center: Pixel, _dot: Dot): void {}
  image(): void {}
  openGroup(): void {}
  closeGroup(): void {}
}
