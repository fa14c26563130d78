// Walks a line, and lays out the rungs of its ribbon (see ribbon-strip.ts) at each cap and join.
//
// Lengths across the ribbon are in pen radii. A corner is measured by its miter: how far from the
// vertex the ribbon's two outer edges would meet, which is 1 where the line runs straight on.

import { BOX_IS_EMPTY, setPathBox } from './clip';
import { clampUpTo, fastMax, fastMin, roundToInt } from './math';
import { BEVEL_JOIN, BUTT_END, ROUND_END, ROUND_JOIN } from './pen';
import { VERTEX_BYTES } from './vertices';
import { addCapRung, addEdgePoint, addRung, moveTo, setShift, startStrip } from './ribbon-strip';
import { between, dot, isSamePoint, lengthOf, minus, plus, rightOf, times, unit } from './vectors';

/** Past this miter, two segments no longer share their inner corner, but lie over each other. */
const MAX_SHARED_MITER: f64 = 2;
/** A bevel is drawn only past this miter. Below it, it could not be told from a miter join. */
const MIN_BEVEL_MITER: f64 = 1.05;
/** Past this miter, a line counts as turning straight back. */
const REVERSAL_MITER: f64 = 100;
/** The miter of a turn by 75°. A corner that turns by more is sharp. */
const SHARP_MITER: f64 = 1.2604724140102646;
/** The angle of each slice of a round join, in radians. It is 20°. */
const SLICE_ANGLE: f64 = Math.PI / 9;

// An offset moves a corner along its bisector, but by no more than twice the offset. In a hairpin
// the bisector runs along the line, so between two miters the move changes to a sideways one.
const MAX_SHIFT: f64 = 2;
const MAX_SHIFT_ALONG: f64 = 1.7320508075688772;
const HAIRPIN_START_MITER: f64 = 3;
const HAIRPIN_END_MITER: f64 = 8;

let cap: i32 = BUTT_END;
let join: i32 = ROUND_JOIN;
let miterLimit: f64 = 2;
let roundLimit: f64 = 1;
let cornerZonePx: f64 = 0;

/**
 * Sets the caps and joins. A round join whose miter is under `newRoundLimit` is mitered. The slant
 * that a sharp corner gives to dashes and patterns is kept within `newCornerZonePx` of it.
 */
export function setRibbonCorners(
  newCap: i32,
  newJoin: i32,
  newMiterLimit: f64,
  newRoundLimit: f64,
  newCornerZonePx: f64,
): void {
  cap = newCap;
  join = newJoin;
  miterLimit = newJoin == BEVEL_JOIN ? MIN_BEVEL_MITER : newMiterLimit;
  roundLimit = newRoundLimit;
  cornerZonePx = newCornerZonePx;
}

/** Whether anything within `reach` of some vertices is in the window. If so, ribbons may follow. */
export function startRibbons(vertices: usize, vertexCount: i32, reach: f64): bool {
  return setPathBox(vertices, vertices + vertexCount * VERTEX_BYTES, reach) != BOX_IS_EMPTY;
}

/** Draws a line. A closed one repeats its first vertex at its end. The vertices are overwritten. */
export function drawRibbon(vertices: usize, vertexCount: i32, isClosed: bool): void {
  const last = dropRepeatedVertices(vertices, vertexCount);
  const edgeCount = <i32>(last - vertices) / VERTEX_BYTES;
  const minEdgeCount = isClosed ? 2 : 1;
  if (edgeCount < minEdgeCount) return;

  const start = v128.load(vertices);
  const firstDirection = directionFrom(vertices);
  const lastDirection = directionFrom(last - VERTEX_BYTES);
  // MapLibre counts a ring's last edge twice: once before its start, and again in its turn.
  const leadInPx = isClosed ? lengthOf(edgeFrom(last - VERTEX_BYTES)) : 0;
  startStrip(start, leadInPx, lineLength(vertices, last));

  let behind = start;
  if (isClosed) {
    const second = v128.load(vertices + VERTEX_BYTES);
    behind = addCorner(start, start, second, lastDirection, firstDirection);
  } else {
    addStartCap(firstDirection);
  }

  let incoming = firstDirection;
  for (let vertex = vertices + VERTEX_BYTES; vertex < last; vertex += VERTEX_BYTES) {
    const outgoing = directionFrom(vertex);
    const next = v128.load(vertex + VERTEX_BYTES);
    behind = addCorner(behind, v128.load(vertex), next, incoming, outgoing);
    incoming = outgoing;
  }

  const end = v128.load(last);
  if (isClosed) {
    addCorner(behind, end, end, lastDirection, firstDirection);
  } else {
    moveTo(end);
    addEndCap(lastDirection);
  }
}

/** Closes up a line's vertices so that no edge has a length of 0, and returns the last one. */
function dropRepeatedVertices(vertices: usize, vertexCount: i32): usize {
  let last = vertices;
  for (let i = 1; i < vertexCount; i++) {
    const point = v128.load(vertices + i * VERTEX_BYTES);
    if (isSamePoint(point, v128.load(last))) continue;
    last += VERTEX_BYTES;
    v128.store(last, point);
  }
  return last;
}

// inline
function edgeFrom(vertex: usize): v128 {
  return minus(v128.load(vertex + VERTEX_BYTES), v128.load(vertex));
}

// inline
function directionFrom(vertex: usize): v128 {
  return unit(edgeFrom(vertex));
}

function lineLength(first: usize, last: usize): f64 {
  let length: f64 = 0;
  for (let vertex = first; vertex < last; vertex += VERTEX_BYTES) {
    length += lengthOf(edgeFrom(vertex));
  }
  return length;
}

function addStartCap(direction: v128): void {
  const right = rightOf(direction);
  setShift(right, 0);
  if (cap == ROUND_END) addCapRung(right, -1);

  const ahead: f64 = cap == ROUND_END || cap == BUTT_END ? 0 : -1;
  addRung(right, ahead, ahead);
}

function addEndCap(direction: v128): void {
  const right = rightOf(direction);
  setShift(right, 0);
  const ahead: f64 = cap == ROUND_END || cap == BUTT_END ? 0 : 1;
  addRung(right, ahead, ahead);

  if (cap == ROUND_END) addCapRung(right, 1);
}

/**
 * Carries the ribbon from `behind` round the corner at `vertex`, towards `next`. The directions are
 * those of the two edges. Returns the point on the line that the ribbon has reached.
 */
function addCorner(behind: v128, vertex: v128, next: v128, incoming: v128, outgoing: v128): v128 {
  const sum = plus(incoming, outgoing);
  const sumLength = lengthOf(sum);
  const miter = 2 / sumLength;
  const bisector = sumLength > 0 ? times(rightOf(sum), 1 / sumLength) : sum;

  const shift = times(bisector, fastMin(miter, MAX_SHIFT));
  const hairpinRange = HAIRPIN_END_MITER - HAIRPIN_START_MITER;
  const sidewaysShare = clampUpTo((miter - HAIRPIN_START_MITER) / hairpinRange, 1);
  const isSharp = miter > SHARP_MITER && cornerZonePx > 0;

  if (isSharp && hasRoomForZone(behind, vertex)) {
    const zoneStart = minus(vertex, times(incoming, cornerZonePx));
    addRungNearCorner(zoneStart, incoming, shift, sidewaysShare);
  }

  moveTo(vertex);
  setShift(shift, sidewaysShare);
  addJoin(incoming, outgoing, bisector, miter);
  if (!isSharp || !hasRoomForZone(vertex, next)) return vertex;

  const zoneEnd = plus(vertex, times(outgoing, cornerZonePx));
  addRungNearCorner(zoneEnd, outgoing, shift, sidewaysShare);
  return zoneEnd;
}

// inline
function hasRoomForZone(from: v128, to: v128): bool {
  return lengthOf(minus(to, from)) > 2 * cornerZonePx;
}

/** Adds a square rung. An offset slides it along its edge with the corner, so that none folds. */
function addRungNearCorner(
  point: v128,
  direction: v128,
  cornerShift: v128,
  sidewaysShare: f64,
): void {
  const right = rightOf(direction);
  const slide = fastMin(fastMax(dot(cornerShift, direction), -MAX_SHIFT_ALONG), MAX_SHIFT_ALONG);
  moveTo(point);
  setShift(plus(right, times(direction, slide)), sidewaysShare);
  addRung(right, 0, 0);
}

// inline
function addJoin(incoming: v128, outgoing: v128, bisector: v128, miter: f64): void {
  const isRound = join == ROUND_JOIN && miter >= roundLimit;
  if (!isRound && miter <= miterLimit) {
    addRung(times(bisector, miter), 0, 0);
  } else if (miter <= MAX_SHARED_MITER) {
    addFannedJoin(incoming, outgoing, miter, isRound);
  } else if (isRound) {
    addCappedJoin(rightOf(incoming), rightOf(outgoing));
  } else {
    addFoldedJoin(incoming, outgoing, miter);
  }
}

/** The segments share their inner corner. One triangle or a fan fills the gap on the outside. */
function addFannedJoin(incoming: v128, outgoing: v128, miter: f64, isRound: bool): void {
  const rightIn = rightOf(incoming);
  const rightOut = rightOf(outgoing);
  const turnsRight = dot(rightIn, outgoing) > 0;
  const setback = sqrt<f64>(fastMax(0, miter * miter - 1));
  const rightSetback = turnsRight ? setback : 0;
  const leftSetback = turnsRight ? 0 : setback;

  addRung(rightIn, -rightSetback, -leftSetback);
  if (isRound) {
    const outwards: f64 = turnsRight ? -1 : 1;
    addFan(times(rightIn, outwards), times(rightOut, outwards), miter, !turnsRight);
  }
  addRung(rightOut, rightSetback, leftSetback);
}

/** Adds the points of an arc between two unit vectors, without its ends. */
function addFan(from: v128, to: v128, miter: f64, isOnRight: bool): void {
  // This is twice the chord of half the turn, which is near enough to the turn's angle.
  const angle = 2 * sqrt<f64>(fastMax(0, 2 - 2 / miter));
  const sliceCount = roundToInt(angle / SLICE_ANGLE);
  const middle = unit(plus(from, to));

  // Even steps along the chord of each half of the arc make nearly even slices.
  for (let slice = 1; slice < sliceCount; slice++) {
    const halves = <f64>(2 * slice) / <f64>sliceCount;
    const onChord = halves < 1 ? between(from, middle, halves) : between(middle, to, halves - 1);
    addEdgePoint(unit(onChord), isOnRight);
  }
}

/** One segment ends with a round cap, and the next starts with one. */
function addCappedJoin(rightIn: v128, rightOut: v128): void {
  addRung(rightIn, 0, 0);
  addCapRung(rightIn, 1);
  addCapRung(rightOut, -1);
  addRung(rightOut, 0, 0);
}

/** The ribbon is folded over along the bevel, as a paper one would be. */
function addFoldedJoin(incoming: v128, outgoing: v128, miter: f64): void {
  let fold = times(rightOf(outgoing), -1);
  if (miter <= REVERSAL_MITER) {
    // The fold runs in the mean direction, and reaches from one side of a segment to the other.
    const meanDirection = plus(incoming, outgoing);
    fold = times(meanDirection, 1 / dot(meanDirection, rightOf(incoming)));
  }
  addRung(fold, 0, 0);
  addRung(times(fold, -1), 0, 0);
}
