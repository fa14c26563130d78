// Converts the values of a MapLibre style's properties into those of Burin's Style.

import type { Color as SpecColor } from '@maplibre/maplibre-gl-style-spec';
import type { Color, Shift } from '../style/style.js';
import type { ExpressionInputs, PropertyReader } from './layer-properties.js';

/** Converts a colour whose channels run from 0 to 1 and are premultiplied by its alpha. */
export function toColor({ r, g, b, a }: SpecColor): Color {
  const alpha = Math.max(0, Math.min(1, a));
  return [unpremultiply(r, a), unpremultiply(g, a), unpremultiply(b, a), alpha];
}

function unpremultiply(channel: number, alpha: number): number {
  return alpha > 0 ? Math.max(0, Math.min(255, (255 * channel) / alpha)) : 0;
}

/** Reads a property whose value is a colour. */
export function readColor(read: PropertyReader, name: string, inputs?: ExpressionInputs): Color {
  return toColor(read<SpecColor>(name, inputs));
}

/** Reads a width, an opacity or the like. A value that is negative, missing or NaN gives 0. */
export function readNonNegative(read: PropertyReader, name: string): number {
  return Math.max(0, read(name) || 0);
}

/** Reads `<prefix>-translate` with its anchor. It gives `undefined` if nothing is to be moved. */
export function readShift(read: PropertyReader, prefix: string): Shift | undefined {
  const [x, y] = read<number[]>(`${prefix}-translate`);
  if (!x && !y) return undefined;
  return { x, y, alignment: read(`${prefix}-translate-anchor`) };
}
