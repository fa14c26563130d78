// Colours the pixels of a ribbon: with one colour, a gradient or a pattern, and with or without
// dashes. ribbon-triangle.ts says what a pixel's profile and place are.

import { blendColor, colorToPair, colorTransparency, fractionsToCoverage } from './blend';
import { BLOCK_BYTES, BLOCK_PIXELS, firstLanes, pixelAddress } from './canvas';
import { blendChannels, loadChannels, mixChannels, scaleChannels, unpackColor } from './channels';
import { columnIndexes } from './constants';
import { clampUpTo, floorToInt, squaredLengths } from './math';
import { depthToFractions, penRadius } from './pen';
import { sampleLinear } from './texture';
import { pointX, pointY } from './vertices';
import { lengthOf, plus } from './vectors';

// The size of a dash field, as ../dash-field.ts makes it.
const DASH_COLUMNS: i32 = 256;
const DASH_ROWS: i32 = 8;
/** The value of a dash field on the outline of a dash. */
const DASH_EDGE: f64 = 127.5;

// A gradient's stop is two doubles: its place along the line, and one whose low half is its colour.
const STOP_BYTES: i32 = 16;
const STOP_COLOR: usize = 8;

/** Whether the ribbon has one colour and no dashes. */
export let isPlainInk = true;

let color: u32 = 0;
let colorPair = i32x4.splat(0);
let transparency = i32x4.splat(0);

let stops: usize = 0;
let stopCount: i32 = 0;

let texels: usize = 0;
let textureWidth: i32 = 0;
let textureHeight: i32 = 0;
let repeatsPerPx: f64 = 0;
let opacity: f32 = 1;

let dashField: usize = 0;
let dashColumnsPerPx: f64 = 0;
let dashFade: f64 = 1;

/** Gives ribbons one colour, and takes away any gradient, pattern or dashes. */
export function setRibbonColor(newColor: u32): void {
  color = newColor;
  colorPair = colorToPair(newColor);
  transparency = colorTransparency(newColor);
  stopCount = 0;
  texels = 0;
  dashField = 0;
  isPlainInk = true;
}

/** Colours ribbons from at least one stop. The stops are in rising order. */
export function setRibbonGradient(newStops: usize, count: i32, newOpacity: f32): void {
  stops = newStops;
  stopCount = count;
  opacity = newOpacity;
  isPlainInk = false;
}

/** Colours ribbons from a texture that repeats every `periodPx`, with its top on their left. */
export function setRibbonPattern(
  newTexels: usize,
  width: i32,
  height: i32,
  periodPx: f64,
  newOpacity: f32,
): void {
  texels = newTexels;
  textureWidth = width;
  textureHeight = height;
  repeatsPerPx = 1 / periodPx;
  opacity = newOpacity;
  isPlainInk = false;
}

/** Dashes ribbons by a field that repeats every `periodPx`. A dash's ends fade over `fadePx`. */
export function setRibbonDashes(field: usize, periodPx: f64, fadePx: f64): void {
  dashField = field;
  dashColumnsPerPx = <f64>DASH_COLUMNS / periodPx;
  dashFade = fadePx * dashColumnsPerPx;
  isPlainInk = false;
}

/** Paints a row's pixels from `start` up to `end`, four at a time. `profile` is the first one's. */
// inline
export function paintPlainSpan(y: i32, start: i32, end: i32, profile: v128, perX: v128): void {
  const radii = f32x4.splat(<f32>penRadius);
  let x = start;
  let target = pixelAddress(x, y);
  do {
    const steps = f32x4.convert_i32x4_s(i32x4.add(i32x4.splat(x - start), columnIndexes()));
    const across = stepOn(pointX(profile), pointX(perX), steps);
    const intoCap = stepOn(pointY(profile), pointY(perX), steps);
    const distance = f32x4.mul(f32x4.sqrt(squaredLengths(across, intoCap)), radii);
    const depth = f32x4.pmax(f32x4.sub(radii, distance), f32x4.splat(0));
    const coverage = v128.and(fractionsToCoverage(depthToFractions(depth)), firstLanes(end - x));

    v128.store(target, blendColor(v128.load(target), colorPair, transparency, coverage));
    x += BLOCK_PIXELS;
    target += BLOCK_BYTES;
  } while (x < end);
}

// inline
function stepOn(first: f64, perStep: f64, steps: v128): v128 {
  return f32x4.add(f32x4.splat(<f32>first), f32x4.mul(f32x4.splat(<f32>perStep), steps));
}

/** Paints a row's pixels one by one. `profile` and `place` are those of the first. */
export function paintDetailedSpan(
  y: i32,
  start: i32,
  end: i32,
  profile: v128,
  profilePerX: v128,
  place: v128,
  placePerX: v128,
): void {
  for (let x = start; x < end; x++) {
    paintPixel(pixelAddress(x, y), profile, place);
    profile = plus(profile, profilePerX);
    place = plus(place, placePerX);
  }
}

// inline
function paintPixel(address: usize, profile: v128, place: v128): void {
  const across = pointX(profile);
  const alongPx = pointX(place);
  const dashShare: f32 = dashField ? dashCoverage(alongPx, across) : 1;
  const depth = <f32>(penRadius * (1 - lengthOf(profile)));
  if (dashShare == 0 || depth <= 0) return;

  let channels = unpackColor(color);
  if (texels) channels = scaleChannels(patternChannels(alongPx, across), opacity);
  else if (stopCount > 0) channels = scaleChannels(gradientChannels(pointY(place)), opacity);

  const coverage = scaleChannels(depthToFractions(f32x4.splat(depth)), dashShare);
  blendChannels(address, f32x4.mul(channels, coverage));
}

/** Samples the dash field bilinearly, and turns its value into coverage by a smoothstep. */
// inline
function dashCoverage(alongPx: f64, across: f64): f32 {
  const gridX = alongPx * dashColumnsPerPx - 0.5;
  const gridY = clampUpTo(abs<f64>(across), 0.9999) * <f64>(DASH_ROWS - 1);
  const column = floorToInt(gridX);
  const row = floorToInt(gridY);
  const fractionX = gridX - floor<f64>(gridX);

  const inner = dashValue(row, column, fractionX);
  const outer = dashValue(row + 1, column, fractionX);
  const value = inner + (outer - inner) * (gridY - <f64>row);
  const t = clampUpTo(0.5 + (value - DASH_EDGE) / dashFade, 1);
  return <f32>(t * t * (3 - 2 * t));
}

// inline
function dashValue(row: i32, column: i32, fraction: f64): f64 {
  const rowStart = dashField + row * DASH_COLUMNS;
  const before = <f64>load<u8>(rowStart + (column & (DASH_COLUMNS - 1)));
  const after = <f64>load<u8>(rowStart + ((column + 1) & (DASH_COLUMNS - 1)));
  return before + (after - before) * fraction;
}

function patternChannels(alongPx: f64, across: f64): v128 {
  const repeats = alongPx * repeatsPerPx;
  const x = (repeats - floor<f64>(repeats)) * textureWidth;
  const y = (0.5 + across / 2) * textureHeight;
  return sampleLinear(texels, textureWidth, textureHeight, x, y);
}

/** Finds the two stops around a share of the line by binary search, and mixes their colours. */
function gradientChannels(progress: f64): v128 {
  let below = 0;
  let above = stopCount - 1;
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (load<f64>(stops + middle * STOP_BYTES) <= progress) below = middle;
    else above = middle;
  }

  const from = stops + below * STOP_BYTES;
  const to = stops + above * STOP_BYTES;
  const fraction = clampUpTo((progress - load<f64>(from)) / (load<f64>(to) - load<f64>(from)), 1);
  return mixChannels(loadChannels(from + STOP_COLOR), loadChannels(to + STOP_COLOR), <f32>fraction);
}
