// The second half of a fill: running sums turn the changes in area into coverage, a block at a time.

import { areaBottom, areaLeft, areaRowBytes, areaTop, sumArea } from './area';
import { blendColor, blendPixels, transparencyOf, widen } from './blend';
import { keptBetween, pixels, rowBytes, rowEnd, rowStart, scratch } from './canvas';
import { fullLanes } from './constants';
import { paintEdgePixel, seamPlace } from './seams';

/** Each lane's sum with those before it. */
// inline
function runningSum(changes: v128): v128 {
  const pairs = i32x4.add(changes, i64x2.shl(changes, 32));
  return i32x4.add(pairs, v128.shuffle<i64>(i32x4.splat(0), v128.shuffle<i32>(pairs, pairs, 1, 1, 1, 1), 0, 2));
}

// inline
function coverageOfArea(area: v128): v128 {
  return i32x4.min_s(i32x4.shr_u(i32x4.abs(area), 1), fullLanes());
}

/** Fills rings with a colour, or with `color` 0, copies the plane `above` through them. */
export function fill(vertices: usize, ends: usize, ringCount: i32, color: u32, above: usize, isSmooth: bool): void {
  if (!sumArea(vertices, ends, ringCount)) return;
  const wide = widen(color);
  const transparency = transparencyOf(color);
  const isOpaque = color >>> 24 == 255;
  const full = fullLanes();
  const zero = i32x4.splat(0);
  const target = pixels;
  let cell = scratch;

  for (let y = areaTop; y < areaBottom; y++) {
    const start = rowStart(y);
    const end = rowEnd(y);
    const lastCell = cell + areaRowBytes;
    let offset = <usize>(y * rowBytes + (areaLeft << 2));
    let carried = zero;
    for (let x = areaLeft; cell < lastCell; x += 4, cell += 16, offset += 16) {
      const changes = v128.load(cell);
      let area = carried;
      if (v128.any_true(changes)) {
        v128.store(cell, zero);
        area = i32x4.add(carried, runningSum(changes));
        carried = v128.shuffle<i32>(area, area, 3, 3, 3, 3);
      } else if (!v128.any_true(carried)) {
        continue;
      }
      const exact = coverageOfArea(area);
      const coverage = keptBetween(isSmooth ? exact : v128.and(full, i32x4.gt_s(exact, i32x4.shr_u(full, 1))), x, start, end);
      const at = target + offset;
      const whole = i32x4.eq(coverage, full);
      if (above) {
        v128.store(at, blendPixels(v128.load(at), v128.load(above + offset), coverage));
      } else if (i32x4.all_true(whole)) {
        v128.store(at, isOpaque ? i32x4.splat(color) : blendColor(v128.load(at), wide, transparency, full));
      } else {
        const beneath = v128.load(at);
        const covered = isOpaque ? i32x4.splat(color) : blendColor(beneath, wide, transparency, full);
        v128.store(at, v128.bitselect(covered, beneath, whole));
        const edges = i32x4.bitmask(v128.andnot(i32x4.ne(coverage, zero), whole));
        const place = seamPlace(x, y);
        if (edges & 1) paintEdgePixel(offset, place, wide, transparency, i32x4.extract_lane(coverage, 0));
        if (edges & 2) paintEdgePixel(offset + 4, place + 4, wide, transparency, i32x4.extract_lane(coverage, 1));
        if (edges & 4) paintEdgePixel(offset + 8, place + 8, wide, transparency, i32x4.extract_lane(coverage, 2));
        if (edges & 8) paintEdgePixel(offset + 12, place + 12, wide, transparency, i32x4.extract_lane(coverage, 3));
      }
    }
  }
}
