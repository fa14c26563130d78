import type { Bitmap } from '../../features/bitmap.js';
import type { Box } from '../geometry/box.js';
import type { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import type { Dot, Fill, Stroke } from '../style/style.js';
import { HitSurface } from '../surfaces/hit/hit-surface.js';
import { type Corners, type Group, type ImageOptions, Surface } from '../surfaces/surface.js';

/** One call to a surface, with its arguments. */
export type SurfaceCall =
  | { readonly method: 'fill'; readonly path: Path; readonly fill: Fill }
  | { readonly method: 'stroke'; readonly path: Path; readonly stroke: Stroke }
  | { readonly method: 'dot'; readonly center: Pixel; readonly dot: Dot }
  | {
      readonly method: 'image';
      readonly image: Bitmap;
      readonly corners: Corners;
      readonly options?: ImageOptions;
    }
  | { readonly method: 'openGroup'; readonly group: Group }
  | { readonly method: 'closeGroup' };

/** A surface that keeps the calls that it is given, so that they can be measured afterwards. */
export class Recording extends Surface {
  readonly calls: SurfaceCall[] = [];
  /** The arguments of each label that the renderer proposed. */
  readonly labels: unknown[][] = [];

  // Styles and pixels are copied, because a renderer may reuse one object for many calls.

  fill(path: Path, fill: Fill): void {
    this.calls.push({ method: 'fill', path, fill: { ...fill } });
  }

  stroke(path: Path, stroke: Stroke): void {
    this.calls.push({ method: 'stroke', path, stroke: { ...stroke } });
  }

  dot({ x, y }: Pixel, dot: Dot): void {
    this.calls.push({ method: 'dot', center: { x, y }, dot: { ...dot } });
  }

  image(image: Bitmap, corners: Corners, options?: ImageOptions): void {
    this.calls.push({ method: 'image', image, corners: [...corners], options });
  }

  openGroup(group: Group): void {
    this.calls.push({ method: 'openGroup', group });
  }

  closeGroup(): void {
    this.calls.push({ method: 'closeGroup' });
  }

  /** Whether any of the drawing lies in a box. */
  touches(box: Box): boolean {
    const surface = new HitSurface(box);
    for (const call of this.calls) {
      replay(call, surface);
      if (surface.isHit) return true;
    }
    return false;
  }

  /** A pixel in a box that is drawn on, if there is one. */
  findInk(box: Box): Pixel | undefined {
    if (!this.touches(box)) return undefined;

    let inked = box;
    while (inked.right - inked.left > 1 || inked.bottom - inked.top > 1) {
      const [firstHalf, secondHalf] = splitInHalf(inked);
      inked = this.touches(firstHalf) ? firstHalf : secondHalf;
    }
    return { x: inked.left, y: inked.top };
  }
}

function splitInHalf(box: Box): [Box, Box] {
  const { left, top, right, bottom } = box;
  if (right - left > bottom - top) {
    const x = (left + right) / 2;
    return [
      { ...box, right: x },
      { ...box, left: x },
    ];
  }
  const y = (top + bottom) / 2;
  return [
    { ...box, bottom: y },
    { ...box, top: y },
  ];
}

function replay(call: SurfaceCall, surface: Surface): void {
  if (call.method === 'fill') surface.fill(call.path, call.fill);
  else if (call.method === 'stroke') surface.stroke(call.path, call.stroke);
  else if (call.method === 'dot') surface.dot(call.center, call.dot);
  else if (call.method === 'image') surface.image(call.image, call.corners, call.options);
  else if (call.method === 'openGroup') surface.openGroup(call.group);
  else surface.closeGroup();
}
