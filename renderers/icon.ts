import type { Bitmap } from '../features/bitmap.js';
import type { Frame, ReachContext } from '../src/engine/renderer.js';
import type { Sizing } from '../src/engine/sizing.js';
import { cornersOf, type Pixel } from '../src/geometry/pixel.js';
import { Transform } from '../src/geometry/transform.js';
import { checkedAmount } from '../src/style/amount.js';
import { sharesOf } from '../src/style/label.js';
import type { Icon } from '../src/style/style.js';

export function drawIcon(
  icon: Icon,
  pixel: Pixel,
  sizing: Sizing,
  { surface, image }: Frame,
): void {
  const bitmap = icon.image && image(icon.image);
  if (bitmap)
    surface.image(bitmap, iconCorners(icon, bitmap, pixel, sizing), {
      opacity: icon.opacity,
      anchor: pixel,
    });
}

export function iconReach(icon: Icon, sizing: Sizing, { image }: ReachContext): number {
  const bitmap = icon.image && image(icon.image);
  return bitmap
    ? Math.max(
        ...iconCorners(icon, bitmap, { x: 0, y: 0 }, sizing).map(({ x, y }) => Math.hypot(x, y)),
      )
    : 0;
}

function iconCorners(
  { anchor = 'center', offset = [0, 0], rotation, scale = 1 }: Icon,
  { width, height }: Bitmap,
  pixel: Pixel,
  sizing: Sizing,
): Pixel[] {
  const [across, down] = sharesOf(anchor);
  const [left, top] = [offset[0] - width * across, offset[1] - height * down];
  const placing = Transform.placing(
    pixel,
    rotation,
    checkedAmount(scale, "an icon's scale") * sizing.symbolScale,
  );
  return cornersOf({ left, top, right: left + width, bottom: top + height }).map(({ x, y }) =>
    placing.apply(x, y),
  );
}
