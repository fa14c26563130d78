// A texture is an image in the kernels' memory: premultiplied RGBA, in rows with no padding. Its
// pixels are called texels. A place in it is measured in texels from its top left corner, and the
// outermost texels carry on outwards for ever.

import { PIXEL_BYTES, pixelCenter } from './canvas';
import { colorAlpha, loadChannels, mixChannels, OPAQUE, packColor, scaleRgb } from './channels';
import { clampUpTo, floorToInt } from './math';

/** Turns texels with straight alpha into premultiplied ones, in place. */
export function premultiply(texels: usize, count: i32): void {
  const end = texels + count * PIXEL_BYTES;
  for (let address = texels; address < end; address += PIXEL_BYTES) {
    const texel = load<u32>(address);
    const alpha = colorAlpha(texel);
    if (alpha != OPAQUE) {
      store<u32>(address, scaleRgb(texel, <f32>alpha / <f32>OPAQUE));
    }
  }
}

/** Writes the next level of a mipmap to `output`: a texture of half the size, rounded up. */
export function halve(texels: usize, width: i32, height: i32, output: usize): void {
  const halfWidth = (width + 1) >> 1;
  const halfHeight = (height + 1) >> 1;

  for (let y = 0; y < halfHeight; y++) {
    for (let x = 0; x < halfWidth; x++) {
      const sourceX = (pixelCenter(x) * width) / halfWidth;
      const sourceY = (pixelCenter(y) * height) / halfHeight;
      const sample = sampleLinear(texels, width, height, sourceX, sourceY);
      store<u32>(output, packColor(sample));
      output += PIXEL_BYTES;
    }
  }
}

// inline
function texelAddress(texels: usize, width: i32, column: i32, row: i32): usize {
  return texels + (row * width + column) * PIXEL_BYTES;
}

/** The channels at a place, interpolated between the four nearest texels (bilinear sampling). */
// inline
export function sampleLinear(texels: usize, width: i32, height: i32, x: f64, y: f64): v128 {
  // Measured from the centre of the first texel, a place's whole part is its top left neighbour.
  const gridX = clampUpTo(x - 0.5, <f64>(width - 1));
  const gridY = clampUpTo(y - 0.5, <f64>(height - 1));
  const column = floorToInt(gridX);
  const row = floorToInt(gridY);

  const topLeft = texelAddress(texels, width, column, row);
  const stepRight = column < width - 1 ? PIXEL_BYTES : 0;
  const stepDown = row < height - 1 ? width * PIXEL_BYTES : 0;
  const bottomLeft = topLeft + stepDown;

  const fractionX = <f32>(gridX - <f64>column);
  const top = mixChannels(loadChannels(topLeft), loadChannels(topLeft + stepRight), fractionX);
  const bottom = mixChannels(
    loadChannels(bottomLeft),
    loadChannels(bottomLeft + stepRight),
    fractionX,
  );
  const fractionY = <f32>(gridY - <f64>row);
  return mixChannels(top, bottom, fractionY);
}

/** The channels of the texel that a place is in. */
// inline
export function sampleNearest(texels: usize, width: i32, height: i32, x: f64, y: f64): v128 {
  const row = floorToInt(clampUpTo(y, <f64>(height - 1)));
  const column = floorToInt(clampUpTo(x, <f64>(width - 1)));
  return loadChannels(texelAddress(texels, width, column, row));
}
