// Draws a label's glyphs and icons. A stamp is only scaled, turned and moved, and has hard edges.
// So unlike image.ts, this needs neither areas nor a division, and works on four pixels at a time.

import {
  blendBlock,
  blendColor,
  colorToPair,
  colorTransparency,
  fractionsToCoverage,
} from './blend';
import { clampToGrid, sampleBlock } from './block-sampling';
import { BLOCK_PIXELS, firstLanes, pixelAddress } from './canvas';
import { clipBottom, clipLeft, clipRight, clipTop, missesWindow } from './clip';
import { columnIndexes, halves } from './constants';
import { extendDrawnRows } from './drawn-rows';
import { fieldColor, fieldFractions } from './field';
import { fastMax, fastMin } from './math';
import { spanEnd, spanStart } from './window';

// The flags for drawing a stamp. STAMP_FLAGS in ../kernels.ts has the same, and describes them.
const NEAREST: i32 = 1;
const DISTANCE_FIELD: i32 = 2;

// The stamp's part that shows, in device pixels: a corner, and the two sides that start there.
let cornerX: f64 = 0;
let cornerY: f64 = 0;
let acrossX: f64 = 0;
let acrossY: f64 = 0;
let downX: f64 = 0;
let downY: f64 = 0;

/** Says where the next stamp goes: its top left corner, its top side and its left side. */
export function placeStamp(x: f64, y: f64, topX: f64, topY: f64, leftX: f64, leftY: f64): void {
  cornerX = x;
  cornerY = y;
  acrossX = topX;
  acrossY = topY;
  downX = leftX;
  downY = leftY;
}

/** Draws a box of a texture, which is given in texels, where `placeStamp` said. */
export function drawStamp(
  texels: usize,
  width: i32,
  height: i32,
  cropLeft: f64,
  cropTop: f64,
  cropWidth: f64,
  cropHeight: f64,
  opacity: f32,
  flags: i32,
): void {
  // The box of the pixels whose centres may be inside. Of two upright stamps that touch, exactly
  // one has each pixel.
  const left = ceil<f64>(cornerX + fastMin(0, acrossX) + fastMin(0, downX) - 0.5);
  const right = ceil<f64>(cornerX + fastMax(0, acrossX) + fastMax(0, downX) - 0.5);
  const top = floor<f64>(cornerY + fastMin(0, acrossY) + fastMin(0, downY) + 0.5);
  const bottom = floor<f64>(cornerY + fastMax(0, acrossY) + fastMax(0, downY) + 0.5);
  const area = acrossX * downY - acrossY * downX;
  if (area == 0 || missesWindow(left, top, right, bottom)) return;

  // The inverse transform, from pixels to the grid of texel centres. It starts from the first pixel
  // of the whole box, so that a stamp comes out the same however the window cuts it.
  const gridXPerX = (cropWidth * downY) / area;
  const gridXPerY = (-cropWidth * downX) / area;
  const gridYPerX = (-cropHeight * acrossY) / area;
  const gridYPerY = (cropHeight * acrossX) / area;
  const firstX = left + 0.5 - cornerX;
  const firstY = top + 0.5 - cornerY;
  const firstGridX = cropLeft - 0.5 + gridXPerX * firstX + gridXPerY * firstY;
  const firstGridY = cropTop - 0.5 + gridYPerX * firstX + gridYPerY * firstY;

  // An upright stamp fills its box. Any other has pixels in its box that are outside the crop.
  const isUpright = acrossY == 0;
  const lowestX = f32x4.splat(<f32>(cropLeft - 0.5));
  const lowestY = f32x4.splat(<f32>(cropTop - 0.5));
  const highestX = f32x4.splat(<f32>(cropLeft + cropWidth - 0.5));
  const highestY = f32x4.splat(<f32>(cropTop + cropHeight - 0.5));

  const gridXSteps = f32x4.splat(<f32>gridXPerX);
  const gridYSteps = f32x4.splat(<f32>gridYPerX);
  const lastColumn = f32x4.splat(<f32>(width - 1));
  const lastRow = f32x4.splat(<f32>(height - 1));
  const opacities = f32x4.splat(opacity);
  const colorPair = colorToPair(fieldColor);
  const transparency = colorTransparency(fieldColor);
  const columnsFromLeft = f32x4.sub(f32x4.convert_i32x4_s(columnIndexes()), f32x4.splat(<f32>left));

  const firstRow = clipTop(top);
  const endRow = clipBottom(bottom);
  const firstColumn = clipLeft(left);
  const endColumn = clipRight(right);
  extendDrawnRows(firstRow, endRow);

  for (let y = firstRow; y < endRow; y++) {
    const rowGridX = f32x4.splat(<f32>(firstGridX + gridXPerY * (<f64>y - top)));
    const rowGridY = f32x4.splat(<f32>(firstGridY + gridYPerY * (<f64>y - top)));
    const start = max(firstColumn, spanStart(y));
    const end = min(endColumn, spanEnd(y));

    for (let x = start; x < end; x += BLOCK_PIXELS) {
      const columns = f32x4.add(f32x4.splat(<f32>x), columnsFromLeft);
      let gridX = f32x4.add(rowGridX, f32x4.mul(columns, gridXSteps));
      let gridY = f32x4.add(rowGridY, f32x4.mul(columns, gridYSteps));

      let strengths = v128.and(opacities, firstLanes(end - x));
      if (!isUpright) {
        strengths = v128.and(strengths, isBetween(gridX, lowestX, highestX));
        strengths = v128.and(strengths, isBetween(gridY, lowestY, highestY));
        if (!v128.any_true(strengths)) continue;
      }

      if (flags & NEAREST) {
        gridX = nearestTexels(gridX);
        gridY = nearestTexels(gridY);
      }
      gridX = clampToGrid(gridX, lastColumn);
      gridY = clampToGrid(gridY, lastRow);

      const address = pixelAddress(x, y);
      if (flags & DISTANCE_FIELD) {
        const fractions = fieldFractions(texels, width, gridX, gridY);
        const coverage = fractionsToCoverage(f32x4.mul(fractions, strengths));
        v128.store(address, blendColor(v128.load(address), colorPair, transparency, coverage));
      } else {
        const colors = sampleBlock(texels, width, gridX, gridY);
        v128.store(address, blendBlock(v128.load(address), colors, fractionsToCoverage(strengths)));
      }
    }
  }
}

// inline
function isBetween(values: v128, low: v128, high: v128): v128 {
  return v128.and(f32x4.ge(values, low), f32x4.lt(values, high));
}

// inline
function nearestTexels(places: v128): v128 {
  return f32x4.floor(f32x4.add(places, halves()));
}
