import type { Pixel } from '../geometry/pixel.js';
import type { Dot } from '../style/style.js';
import { Surface } from './surface.js';

/** A surface that draws nothing. Renderers are run on it to collect the labels they propose. */
export class BlankSurface extends Surface {
  fill(): void {}
  stroke(): void {}
  dot(_center: Pixel, _dot: Dot): void {}
  image(): void {}
  openGroup(): void {}
  closeGroup(): void {}
}
