import type { Pixel } from '../geometry/pixel.js';
import type { Dot } from '../style/style.js';
import { Surface } from './surface.js';

/** A surface that draws nothing. A subclass overrides only the calls that it cares about. */
export class BlankSurface extends Surface {
  fill(): void {}
  stroke(): void {}
  dot(_center: Pixel, _dot: Dot): void {}
  image(): void {}
  openGroup(): void {}
  closeGroup(): void {}
}
