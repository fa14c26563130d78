import type { Stroke, Style } from '../../style/style.js';
import type { PropertyReader } from '../layer-properties.js';
import { readColor, readNonNegative, readShift } from '../property-values.js';
import { MIN_BLUR_PX } from './edge-blur.js';
import type { PaintContext } from './paint-context.js';

/** Works out the style of a point in a `circle` layer. */
export function paintCircle({ read }: PaintContext): Style {
  const radius = readNonNegative(read, 'circle-radius');
  const strokeWidth = readNonNegative(read, 'circle-stroke-width');
  const stroke = strokeWidth > 0 ? readStroke(read, strokeWidth) : undefined;
  const color = readColor(read, 'circle-color');
  const opacity = readNonNegative(read, 'circle-opacity');

  // The style gives the blur as a share of the outer radius.
  const blur = readNonNegative(read, 'circle-blur') * (radius + strokeWidth) + MIN_BLUR_PX;

  return { dot: { radius, color, opacity, blur, stroke }, shift: readShift(read, 'circle') };
}

function readStroke(read: PropertyReader, width: number): Stroke {
  return {
    width,
    color: readColor(read, 'circle-stroke-color'),
    opacity: readNonNegative(read, 'circle-stroke-opacity'),
  };
}

/** Works out the style of a point in a `heatmap` layer. The colours belong to the whole layer. */
export function paintHeatmap({ read }: PaintContext): Style {
  const radius = readNonNegative(read, 'heatmap-radius');
  const weight = read('heatmap-weight') * read('heatmap-intensity');
  return { dot: { radius, weight } };
}
