// Two neighbours that each cover half a pixel cover all of it, but blending them in turn leaves a quarter of the
// background showing. So a block on a fill's edge is noted, with what was under each pixel and how much of it is covered,
// and the next fill in the layer takes the part that is still free.
//
// The notes are a sparse set: a plane points from each block to its note, and the note points back. Nothing is cleared.

import { blendColor, firstPair, FULL, mixPair, over, secondPair, shareOf } from './blend';
import { pixels } from './canvas';
import { fullLanes } from './constants';

/** A pixel that two fills leave less of than this counts as covered: simplifying moves a shared border that far. */
const SLACK: i32 = FULL / 16;

// A note is a cache line: three blocks, and the offset of its own in the pixels.
const UNDER: usize = 0;
const RESULT: usize = 16;
const COVERED: usize = 32;
const OFFSET: usize = 48;

let pointers: usize = 0;
let notes: usize = 0;
let capacity: u32 = 0;
let count: u32 = 0;

export function setSeams(newPointers: usize, newNotes: usize, newCapacity: u32): void {
  pointers = newPointers;
  notes = newNotes;
  capacity = newCapacity;
  count = 0;
}

export function forgetSeams(): void {
  count = 0;
}

/** Paints the block at `offset` in the pixels, in which the lanes of `edges` are covered in part. */
// inline
export function paintEdgeBlock(
  offset: usize,
  color: v128,
  transparency: v128,
  coverage: v128,
  edges: v128,
): void {
  const at = pixels + offset;
  const pointer = pointers + (offset >> 2);
  const index = load<u32>(pointer);
  if (index < count && load<u32>(notes + (index << 6), OFFSET) == <u32>offset) {
    mend(at, notes + (index << 6), color, transparency, coverage, edges);
    return;
  }
  const fresh = select<u32>(0, count, count == capacity);
  const note = notes + (fresh << 6);
  const beneath = v128.load(at);
  const result = blendColor(beneath, color, transparency, coverage);
  count = fresh + 1;
  store<u32>(pointer, fresh);
  v128.store(at, result);
  v128.store(note, beneath, UNDER);
  v128.store(note, result, RESULT);
  v128.store(note, v128.and(coverage, edges), COVERED);
  store<u32>(note, <u32>offset, OFFSET);
}

function mend(
  at: usize,
  note: usize,
  color: v128,
  transparency: v128,
  coverage: v128,
  edges: v128,
): void {
  const beneath = v128.load(at);
  // A note holds only while nothing else has changed its pixel.
  const covered = v128.and(
    v128.load(note, COVERED),
    v128.and(edges, i32x4.eq(v128.load(note, RESULT), beneath)),
  );
  const isShared = i32x4.gt_s(covered, i32x4.splat(0));
  const under = v128.bitselect(v128.load(note, UNDER), beneath, isShared);
  const free = i32x4.sub(fullLanes(), covered);
  const closes = v128.and(isShared, i32x4.ge_s(i32x4.add(coverage, i32x4.splat(SLACK)), free));
  const taken = v128.bitselect(free, coverage, closes);
  const surplus = i32x4.sub(coverage, taken);
  const overlap = v128.and(surplus, i32x4.gt_s(surplus, i32x4.splat(SLACK)));
  const result = i8x16.narrow_i16x8_u(
    mendPair(
      i16x8.extend_low_i8x16_u(beneath),
      i16x8.extend_low_i8x16_u(under),
      color,
      transparency,
      firstPair(taken),
      firstPair(closes),
      firstPair(overlap),
    ),
    mendPair(
      i16x8.extend_high_i8x16_u(beneath),
      i16x8.extend_high_i8x16_u(under),
      color,
      transparency,
      secondPair(taken),
      secondPair(closes),
      secondPair(overlap),
    ),
  );
  v128.store(at, result);
  v128.store(note, v128.bitselect(under, v128.load(note, UNDER), edges), UNDER);
  v128.store(note, v128.bitselect(result, v128.load(note, RESULT), edges), RESULT);
  v128.store(
    note,
    v128.bitselect(i32x4.add(covered, taken), v128.load(note, COVERED), edges),
    COVERED,
  );
}

/** The colour takes a share of what was `under` the pixels, and is blended as usual where it overlaps the earlier fill. */
// inline
function mendPair(
  beneath: v128,
  under: v128,
  color: v128,
  transparency: v128,
  taken: v128,
  closes: v128,
  overlap: v128,
): v128 {
  const painted = over(under, color, transparency);
  const result = i16x8.add(beneath, shareOf(painted, under, taken));
  // Shares of one colour add up to that colour, whatever their rounding.
  const isNear = i64x2.eq(
    i16x8.gt_s(i16x8.abs(i16x8.sub(result, painted)), i16x8.splat(2)),
    i32x4.splat(0),
  );
  return mixPair(
    v128.bitselect(painted, result, v128.and(closes, isNear)),
    color,
    transparency,
    overlap,
  );
}
