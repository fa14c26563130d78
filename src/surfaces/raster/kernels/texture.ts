// An image in the kernels' memory: premultiplied RGBA in rows with no padding.

import { floorOf, least, most } from './canvas';
import { rounders } from './constants';

export function premultiply(texels: usize, count: i32): void {
  for (let at = texels, end = texels + (count << 2); at < end; at += 4) {
    const texel = load<u32>(at);
    const alpha = texel >>> 24;
    if (alpha != 255)
      store<u32>(
        at,
        (texelOf(f32x4.mul(channelsAt(at), f32x4.splat(<f32>alpha / 255))) & 0xffffff) |
          (alpha << 24),
      );
  }
}

/** Writes a texture of half the size, rounded up, to `half`. */
export function halve(texels: usize, width: i32, height: i32, half: usize): void {
  const halfWidth = (width + 1) >> 1;
  const halfHeight = (height + 1) >> 1;
  for (let y = 0; y < halfHeight; y++) {
    for (let x = 0; x < halfWidth; x++, half += 4) {
      store<u32>(
        half,
        texelOf(
          sampleLinear(
            texels,
            width,
            height,
            ((<f64>x + 0.5) * width) / halfWidth,
            ((<f64>y + 0.5) * height) / halfHeight,
          ),
        ),
      );
    }
  }
}

// inline
export function channelsOf(texel: u32): v128 {
  return f32x4.convert_i32x4_s(
    i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(texel))),
  );
}

// inline
export function channelsAt(texel: usize): v128 {
  return channelsOf(load<u32>(texel));
}

// inline
export function texelOf(channels: v128): u32 {
  const rounded = i32x4.sub(f32x4.add(channels, rounders()), rounders());
  const halves = i16x8.narrow_i32x4_s(rounded, rounded);
  return i32x4.extract_lane(i8x16.narrow_i16x8_u(halves, halves), 0);
}

// inline
export function mix(from: v128, to: v128, share: f32): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), f32x4.splat(share)));
}

/** The channels at a place that is measured in texels from the top left corner. The outermost texels carry on outwards. */
// inline
export function sampleLinear(texels: usize, width: i32, height: i32, u: f64, v: f64): v128 {
  const x = least(most(0, u - 0.5), <f64>(width - 1));
  const y = least(most(0, v - 0.5), <f64>(height - 1));
  const column = floorOf(x);
  const row = floorOf(y);
  const at = texels + ((row * width + column) << 2);
  const right = column < width - 1 ? 4 : 0;
  const below = at + (row < height - 1 ? width << 2 : 0);
  const across = <f32>(x - <f64>column);
  return mix(
    mix(channelsAt(at), channelsAt(at + right), across),
    mix(channelsAt(below), channelsAt(below + right), across),
    <f32>(y - <f64>row),
  );
}

// inline
export function sampleNearest(texels: usize, width: i32, height: i32, u: f64, v: f64): v128 {
  return channelsAt(
    texels +
      ((floorOf(least(most(0, v), <f64>(height - 1))) * width +
        floorOf(least(most(0, u), <f64>(width - 1)))) <<
        2),
  );
}
