import type { Color as SpecColor } from '@maplibre/maplibre-gl-style-spec';
import type { Gradient, Hillshade, Style } from '../../style/style.js';
import type { PropertyReader } from '../layer-properties.js';
import { readColor, readNonNegative, toColor } from '../property-values.js';
import { findPossibleStops } from './color-ramp.js';
import type { PaintContext } from './paint-context.js';

/** A step in a relief's ramp is sampled this far below its height too, which keeps it sharp. */
const STEP_WIDTH_METRES = 1e-3;

/** Works out the style of the ground in a `hillshade` layer. */
export function paintHillshade({ read }: PaintContext): Style {
  const lights = readLights(read);
  const hillshade: Hillshade = {
    method: read('hillshade-method'),
    lights,
    exaggeration: readNonNegative(read, 'hillshade-exaggeration'),
    accent: readColor(read, 'hillshade-accent-color'),
    alignment: read('hillshade-illumination-anchor'),
  };
  return { hillshade, heightResampling: read('resampling') };
}

/**
 * Four properties each list a value for every light. MapLibre has one light for each highlight
 * colour, and a list that is shorter than that repeats its last value.
 */
function readLights(read: PropertyReader): Hillshade['lights'] {
  const directions = readList<number>(read, 'hillshade-illumination-direction');
  const altitudes = readList<number>(read, 'hillshade-illumination-altitude');
  const shadows = readList<SpecColor>(read, 'hillshade-shadow-color').map(toColor);
  const highlights = readList<SpecColor>(read, 'hillshade-highlight-color').map(toColor);

  return highlights.map((highlight, index) => ({
    direction: itemOrLast(directions, index),
    altitude: itemOrLast(altitudes, index),
    shadow: itemOrLast(shadows, index),
    highlight,
  }));
}

function readList<T>(read: PropertyReader, name: string): T[] {
  return read<{ values: T[] }>(name).values;
}

function itemOrLast<T>(list: readonly T[], index: number): T {
  return list[Math.min(index, list.length - 1)];
}

/** Works out the style of the ground in a `color-relief` layer, which colours it by height. */
export function paintColorRelief({ layer, read }: PaintContext): Style | undefined {
  const ramp = layer.json.paint?.['color-relief-color'];
  if (ramp === undefined) return undefined;

  // Sea level is always sampled, so that a plain colour has one stop.
  const elevations = [0, ...findPossibleStops(ramp, STEP_WIDTH_METRES)].sort((a, b) => a - b);
  const colors: Gradient = elevations.map((elevation) => [
    elevation,
    readColor(read, 'color-relief-color', { elevation }),
  ]);
  const opacity = readNonNegative(read, 'color-relief-opacity');
  return { relief: { colors, opacity }, heightResampling: read('resampling') };
}
