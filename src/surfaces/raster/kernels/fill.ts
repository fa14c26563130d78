// The second half of a fill: running sums turn the changes in area into coverage. Only the blocks that an edge has marked
// are read. Between them coverage does not change, so a run is passed over or painted whole.

import { areaBottom, areaLeft, areaRowBytes, areaTop, sumArea } from './area';
import { blendPixels, blendWhole, transparencyOf, widen } from './blend';
import { keptBetween, marks, pixels, rowBytes, rowEnd, rowStart, scratch } from './canvas';
import { fullLanes } from './constants';
import { paintEdgeBlock } from './seams';

/** Each lane's sum with those before it. */
// inline
function runningSum(changes: v128): v128 {
  const pairs = i32x4.add(changes, i64x2.shl(changes, 32));
  return i32x4.add(
    pairs,
    v128.shuffle<i64>(i32x4.splat(0), v128.shuffle<i32>(pairs, pairs, 1, 1, 1, 1), 0, 2),
  );
}

// inline
function coverageOfArea(area: v128, isSmooth: bool): v128 {
  const exact = i32x4.min_s(i32x4.shr_u(i32x4.abs(area), 1), fullLanes());
  return isSmooth ? exact : v128.and(fullLanes(), i32x4.gt_s(exact, i32x4.shr_u(fullLanes(), 1)));
}

// inline
function paintBlock(
  offset: usize,
  coverage: v128,
  wide: v128,
  transparency: v128,
  above: usize,
): void {
  const at = pixels + offset;
  const whole = i32x4.eq(coverage, fullLanes());
  const edges = v128.andnot(i32x4.gt_s(coverage, i32x4.splat(0)), whole);
  if (above) v128.store(at, blendPixels(v128.load(at), v128.load(above + offset), coverage));
  else if (v128.any_true(edges)) paintEdgeBlock(offset, wide, transparency, coverage, edges);
  else
    v128.store(
      at,
      v128.bitselect(blendWhole(v128.load(at), wide, transparency), v128.load(at), whole),
    );
}

/** Paints the blocks of a row from `x` up to `stop`, which all have one coverage. */
function paintRun(x: i32, stop: i32, y: i32, coverage: v128, color: u32, above: usize): void {
  const wide = widen(color);
  const transparency = transparencyOf(color);
  const start = rowStart(y);
  const end = rowEnd(y);
  const row = <usize>(y * rowBytes);
  if (above || x < start || stop > end || !i32x4.all_true(i32x4.eq(coverage, fullLanes()))) {
    for (; x < stop; x += 4)
      paintBlock(row + (x << 2), keptBetween(coverage, x, start, end), wide, transparency, above);
    return;
  }
  let at = pixels + row + (x << 2);
  const last = pixels + row + (stop << 2);
  if (color >>> 24 == 255) {
    do v128.store(at, i32x4.splat(color));
    while ((at += 16) < last);
  } else {
    do v128.store(at, blendWhole(v128.load(at), wide, transparency));
    while ((at += 16) < last);
  }
}

/** Fills rings with a colour, or with `color` 0, copies the plane `above` through them. */
export function fill(
  vertices: usize,
  ends: usize,
  ringCount: i32,
  color: u32,
  above: usize,
  isSmooth: bool,
): void {
  if (!sumArea(vertices, ends, ringCount)) return;
  const wide = widen(color);
  const transparency = transparencyOf(color);
  const zero = i32x4.splat(0);
  const blocksAcross = areaRowBytes >> 4;
  const blockCount = blocksAcross * (areaBottom - areaTop);
  let y = areaTop;
  let firstOfRow = 0;
  let carried = zero;
  let runStart = areaLeft;

  for (let first = 0; first < blockCount; first += 64) {
    for (let marked = takeMarks(marks + first); marked != 0; marked &= marked - 1) {
      const block = first + <i32>ctz(marked);
      for (; block >= firstOfRow + blocksAcross; firstOfRow += blocksAcross, y++) carried = zero;
      const x = areaLeft + ((block - firstOfRow) << 2);
      if (runStart < x && v128.any_true(carried))
        paintRun(runStart, x, y, coverageOfArea(carried, isSmooth), color, above);
      const cell = scratch + (block << 4);
      const area = i32x4.add(carried, runningSum(v128.load(cell)));
      v128.store(cell, zero);
      carried = v128.shuffle<i32>(area, area, 3, 3, 3, 3);
      runStart = x + 4;
      paintBlock(
        y * rowBytes + (x << 2),
        keptBetween(coverageOfArea(area, isSmooth), x, rowStart(y), rowEnd(y)),
        wide,
        transparency,
        above,
      );
    }
  }
}

/** Clears 64 marks, and gives a bit for each that was set. */
// inline
function takeMarks(at: usize): u64 {
  const low = i8x16.bitmask(v128.load(at)) | (i8x16.bitmask(v128.load(at, 16)) << 16);
  const high = i8x16.bitmask(v128.load(at, 32)) | (i8x16.bitmask(v128.load(at, 48)) << 16);
  const zero = i32x4.splat(0);
  v128.store(at, zero);
  v128.store(at, zero, 16);
  v128.store(at, zero, 32);
  v128.store(at, zero, 48);
  return (<u64>(<u32>low)) | ((<u64>(<u32>high)) << 32);
}
