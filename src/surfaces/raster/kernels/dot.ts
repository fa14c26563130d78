// A dot is blended straight onto the pixels, by their distance from its centre.

import { blendColor, coverageOf, transparencyOf, widen } from './blend';
import {
  ceilOf,
  centresFrom,
  clampToUnit,
  floorOf,
  keptBetween,
  least,
  most,
  noteRows,
  pixels,
  rowBytes,
  rowEnd,
  rowStart,
  windowBottom,
  windowLeft,
  windowRight,
  windowTop,
} from './canvas';
import { blendChannels } from './image';
import { channelsOf, mix } from './texture';

/** Dots land anywhere, so each row is a cache miss. Reading them all first, into this, lets the misses overlap. */
let _touched: u32 = 0;

/** The distance at which a disc's one-pixel fade ends, chosen so that its coverage adds up to its area. */
// inline
function fadeRadius(radius: f64): f64 {
  return sqrt<f64>(most(radius * radius - 1.0 / 12, 0.25)) + 0.5;
}

/** The smallest disc that fades in full has an area of π/3. One that is smaller is drawn at that size, but fainter. */
// inline
function strengthOf(radius: f64): v128 {
  return f32x4.splat(<f32>least(1, 3 * radius * radius));
}

/** Draws a disc, and a ring of `ringWidth` round it. The two share their edge, so nothing shows between them. */
export function dot(
  centreX: f64,
  centreY: f64,
  radius: f64,
  color: u32,
  ringWidth: f64,
  ringColor: u32,
): void {
  const reach = fadeRadius(radius + ringWidth);
  if (!(
    centreX + reach > <f64>windowLeft &&
    centreX - reach < <f64>windowRight &&
    centreY + reach > <f64>windowTop &&
    centreY - reach < <f64>windowBottom
  ))
    return;
  const left = floorOf(most(centreX - reach + 0.5, <f64>windowLeft));
  const right = ceilOf(least(centreX + reach - 0.5, <f64>windowRight));
  const top = floorOf(most(centreY - reach + 0.5, <f64>windowTop));
  const bottom = ceilOf(least(centreY + reach - 0.5, <f64>windowBottom));
  noteRows(top, bottom);
  for (let y = top; y < bottom; y++) _touched ^= load<u32>(pixels + y * rowBytes + (left << 2));

  const discFade = f32x4.splat(<f32>fadeRadius(radius));
  const discStrength = strengthOf(radius);
  const wide = widen(color);
  const transparency = transparencyOf(color);
  const ringFade = f32x4.splat(<f32>reach);
  const ringStrength = strengthOf(radius + ringWidth);
  const ringWide = widen(ringColor);
  const ringTransparency = transparencyOf(ringColor);

  for (let y = top; y < bottom; y++) {
    const start = max(left, rowStart(y));
    const end = min(right, rowEnd(y));
    const down = <f32>(<f64>y + 0.5 - centreY);
    const downSquared = f32x4.splat(down * down);
    for (let x = start; x < end; x += 4) {
      const rights = centresFrom(x, <f32>centreX);
      const distance = f32x4.sqrt(f32x4.add(f32x4.mul(rights, rights), downSquared));
      const disc = f32x4.mul(clampToUnit(f32x4.sub(discFade, distance)), discStrength);
      const at = pixels + y * rowBytes + (x << 2);
      const beneath = v128.load(at);
      let result = blendColor(
        beneath,
        wide,
        transparency,
        keptBetween(coverageOf(disc), x, start, rowEnd(y)),
      );
      if (ringWidth > 0) {
        const ring = clampToUnit(
          f32x4.sub(f32x4.mul(clampToUnit(f32x4.sub(ringFade, distance)), ringStrength), disc),
        );
        const ringed = blendColor(
          beneath,
          ringWide,
          ringTransparency,
          keptBetween(coverageOf(ring), x, start, rowEnd(y)),
        );
        // Each covers its own part of a pixel, so the changes that they make add up.
        result = i8x16.sub_sat_u(
          i8x16.add_sat_u(result, i8x16.sub_sat_u(ringed, beneath)),
          i8x16.sub_sat_u(beneath, ringed),
        );
      }
      v128.store(at, result);
    }
  }
}

/** From 0 at `edge` to 1 at `blur` inside it, smoothly. */
// inline
function fadeInside(edge: f64, blur: f64, distance: f64): f32 {
  const share = least(1, most(0, (edge - distance) / blur));
  return <f32>(share * share * (3 - 2 * share));
}

/** A dot whose edges fade inwards over `blur` pixels. */
export function softDot(
  centreX: f64,
  centreY: f64,
  radius: f64,
  color: u32,
  ringWidth: f64,
  ringColor: u32,
  blur: f64,
): void {
  const reach = radius + ringWidth;
  if (!(
    centreX + reach > <f64>windowLeft &&
    centreX - reach < <f64>windowRight &&
    centreY + reach > <f64>windowTop &&
    centreY - reach < <f64>windowBottom
  ))
    return;
  const top = floorOf(most(centreY - reach, <f64>windowTop));
  const bottom = ceilOf(least(centreY + reach, <f64>windowBottom));
  noteRows(top, bottom);
  for (let y = top; y < bottom; y++) {
    for (
      let x = floorOf(most(centreX - reach, <f64>rowStart(y))),
        end = ceilOf(least(centreX + reach, <f64>rowEnd(y)));
      x < end;
      x++
    ) {
      const distance = sqrt<f64>(
        (<f64>x + 0.5 - centreX) * (<f64>x + 0.5 - centreX) +
          (<f64>y + 0.5 - centreY) * (<f64>y + 0.5 - centreY),
      );
      if (distance >= reach) continue;
      const mixed = mix(
        channelsOf(ringColor),
        channelsOf(color),
        ringWidth > 0 ? fadeInside(radius, blur, distance) : 1,
      );
      blendChannels(
        pixels + y * rowBytes + (x << 2),
        f32x4.mul(mixed, f32x4.splat(fadeInside(reach, blur, distance))),
      );
    }
  }
}
