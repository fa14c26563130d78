// Combines two pictures by one of the COLR table's modes. The formulas are those of the W3C's
// "Compositing and Blending". Pixels are premultiplied RGBA, from 0 to 1.

import type { PaintCompositeMode } from 'harfbuzzjs';

type ModeName = keyof typeof PaintCompositeMode;

/** The shares of the source and of the backdrop that a Porter–Duff operator keeps. */
type Operator = (sourceAlpha: number, backdropAlpha: number) => readonly [number, number];

/** Mixes one channel of two colours that are not premultiplied. */
type Blend = (source: number, backdrop: number) => number;

const CHANNELS = 4;
const ALPHA = 3;

const sourceOver: Operator = (source) => [1, 1 - source];

const OPERATORS: Partial<Record<ModeName, Operator>> = {
  CLEAR: () => [0, 0],
  SRC: () => [1, 0],
  DEST: () => [0, 1],
  DEST_OVER: (_source, backdrop) => [1 - backdrop, 1],
  SRC_IN: (_source, backdrop) => [backdrop, 0],
  DEST_IN: (source) => [0, source],
  SRC_OUT: (_source, backdrop) => [1 - backdrop, 0],
  DEST_OUT: (source) => [0, 1 - source],
  SRC_ATOP: (source, backdrop) => [backdrop, 1 - source],
  DEST_ATOP: (source, backdrop) => [1 - backdrop, source],
  XOR: (source, backdrop) => [1 - backdrop, 1 - source],
  PLUS: () => [1, 1],
};

const BLENDS: Partial<Record<ModeName, Blend>> = {
  MULTIPLY: (source, backdrop) => source * backdrop,
  SCREEN: screen,
  OVERLAY: (source, backdrop) => hardLight(backdrop, source),
  DARKEN: Math.min,
  LIGHTEN: Math.max,
  COLOR_DODGE: colorDodge,
  COLOR_BURN: (source, backdrop) => 1 - colorDodge(1 - source, 1 - backdrop),
  HARD_LIGHT: hardLight,
  SOFT_LIGHT: softLight,
  DIFFERENCE: (source, backdrop) => Math.abs(source - backdrop),
  EXCLUSION: (source, backdrop) => source + backdrop - 2 * source * backdrop,
};

/** Puts `source` on `backdrop`. The four modes of hue and saturation are drawn as `SRC_OVER`. */
export function composite(source: Float32Array, backdrop: Float32Array, mode: ModeName): void {
  const operator = OPERATORS[mode] ?? sourceOver;
  const blend = BLENDS[mode];

  for (let pixel = 0; pixel < source.length; pixel += CHANNELS) {
    const sourceAlpha = source[pixel + ALPHA];
    const backdropAlpha = backdrop[pixel + ALPHA];
    const [sourceShare, backdropShare] = operator(sourceAlpha, backdropAlpha);
    const isBlended = blend && sourceAlpha > 0 && backdropAlpha > 0;

    for (let i = pixel; i < pixel + CHANNELS; i++) {
      let value = source[i];
      if (isBlended && i < pixel + ALPHA) {
        const blended = sourceAlpha * blend(value / sourceAlpha, backdrop[i] / backdropAlpha);
        value += backdropAlpha * (blended - value);
      }
      backdrop[i] = Math.min(1, sourceShare * value + backdropShare * backdrop[i]);
    }
  }
}

function screen(source: number, backdrop: number): number {
  return source + backdrop - source * backdrop;
}

function hardLight(source: number, backdrop: number): number {
  return source <= 0.5 ? 2 * source * backdrop : screen(2 * source - 1, backdrop);
}

function colorDodge(source: number, backdrop: number): number {
  if (backdrop <= 0) return 0;
  return source >= 1 ? 1 : Math.min(1, backdrop / (1 - source));
}

function softLight(source: number, backdrop: number): number {
  if (source <= 0.5) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);

  const lightened =
    backdrop <= 0.25 ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : Math.sqrt(backdrop);
  return backdrop + (2 * source - 1) * (lightened - backdrop);
}
