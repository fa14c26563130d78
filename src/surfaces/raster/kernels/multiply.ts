// The multiply blend, as the W3C's Compositing and Blending standard defines it.

import { PIXEL_BYTES, pixelOffset, pixels } from './canvas';
import { loadChannels, packColor, scaleChannels } from './channels';
import { splatLane3 } from './math';

/** Multiplies the pixels by a box of the plane `source`, with an opacity from 0 to 1. */
export function compositeMultiplying(
  source: usize,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  opacity: f64,
): void {
  for (let y = top; y < bottom; y++) {
    const end = pixelOffset(right, y);
    for (let offset = pixelOffset(left, y); offset < end; offset += PIXEL_BYTES) {
      if (load<u32>(source + offset) == 0) continue;

      const above = scaleChannels(loadChannels(source + offset), <f32>opacity);
      const beneath = loadChannels(pixels + offset);
      store<u32>(pixels + offset, packColor(multiplyChannels(above, beneath)));
    }
  }
}

/** Where both colours are there, it gives their product. Where only one is, it gives that one. */
// inline
function multiplyChannels(above: v128, beneath: v128): v128 {
  const full = f32x4.splat(255);
  const both = f32x4.mul(above, beneath);
  const onlyAbove = f32x4.mul(above, f32x4.sub(full, splatLane3(beneath)));
  const onlyBeneath = f32x4.mul(beneath, f32x4.sub(full, splatLane3(above)));
  return scaleChannels(f32x4.add(both, f32x4.add(onlyAbove, onlyBeneath)), 1.0 / 255);
}
