// A PDF calls a gradient a shading, and the `sh` operator paints one over all that is not clipped
// away. A shading has no alpha, so that comes from a second, grey one, which is used as a mask.

import type { Rgba } from '../../style/color.js';
import type { GradientFill, GradientStop } from '../vector/page.js';
import type { PdfFile } from './pdf-file.js';
import { opacityOperators } from './pdf-paint.js';
import type { PdfDictionary } from './pdfkit-internals.js';

// From sections 7.10 and 8.7.4.5 of ISO 32000-1.
const SHADING_TYPES = { linear: 2, radial: 3 };
const INTERPOLATING_FUNCTION = 2;
const STITCHING_FUNCTION = 3;

/** A function's pieces must have some length, so stops at one value are moved this far apart. */
const MIN_STOP_GAP = 1e-5;

type ColorSpace = 'DeviceRGB' | 'DeviceGray';

/** Paints a gradient over all of the current clip. */
export function gradientOperators(gradient: GradientFill, file: PdfFile): string {
  const alpha = gradient.stops[0].color[3];
  const hasOneAlpha = gradient.stops.every(({ color }) => color[3] === alpha);
  const setAlpha = hasOneAlpha
    ? opacityOperators('fill', alpha, file)
    : maskOperators(gradient, file);
  return `${setAlpha}${defineShading(gradient, 'DeviceRGB', file)} sh`;
}

function maskOperators(gradient: GradientFill, file: PdfFile): string {
  const { box } = gradient;
  const alphasName = defineShading(gradient, 'DeviceGray', file);
  const uniqueKey = {};
  const stateName = file.resourceName('ExtGState', uniqueKey, () => {
    const form = {
      Type: 'XObject',
      Subtype: 'Form',
      BBox: [box.left, box.top, box.right, box.bottom],
      Group: { S: 'Transparency', CS: 'DeviceGray' },
    };
    const mask = { S: 'Luminosity', G: file.addContentStream(form, `${alphasName} sh`) };
    return file.addObject({ Type: 'ExtGState', SMask: mask });
  });
  return `${stateName} gs `;
}

/** Returns the name of a shading of a gradient's colours, or in grey, of its alphas. */
function defineShading(gradient: GradientFill, colorSpace: ColorSpace, file: PdfFile): string {
  const { kind, start, end, stops } = gradient;
  const radius = Math.hypot(end.x - start.x, end.y - start.y);
  const line = [start.x, start.y, end.x, end.y];
  const twoCircles = [start.x, start.y, 0, start.x, start.y, radius];

  const functionKey = `${colorSpace} ${JSON.stringify(stops)}`;
  const key = `${kind} ${line.join(' ')} ${functionKey}`;
  return file.resourceName('Shading', key, () =>
    file.addObject({
      ShadingType: SHADING_TYPES[kind],
      ColorSpace: colorSpace,
      Coords: kind === 'linear' ? line : twoCircles,
      Extend: [true, true],
      Function: colorFunction(stops, colorSpace),
    }),
  );
}

/** The function from a value to its colour. It has a piece from each stop to the next. */
function colorFunction(stops: readonly GradientStop[], colorSpace: ColorSpace): PdfDictionary {
  const pieces = stops.slice(1).map((to, i) => ({
    FunctionType: INTERPOLATING_FUNCTION,
    Domain: [0, 1],
    C0: channelsOf(stops[i].color, colorSpace),
    C1: channelsOf(to.color, colorSpace),
    N: 1,
  }));

  const bounds: number[] = [];
  for (let i = 1; i < pieces.length; i++) {
    const lowest = (bounds.at(-1) ?? 0) + MIN_STOP_GAP;
    const highest = 1 - (pieces.length - i) * MIN_STOP_GAP;
    bounds.push(Math.min(highest, Math.max(lowest, stops[i].value)));
  }
  return {
    FunctionType: STITCHING_FUNCTION,
    Domain: [0, 1],
    Functions: pieces,
    Bounds: bounds,
    Encode: pieces.flatMap(() => [0, 1]),
  };
}

function channelsOf([red, green, blue, alpha]: Rgba, colorSpace: ColorSpace): number[] {
  return colorSpace === 'DeviceGray' ? [alpha] : [red / 255, green / 255, blue / 255];
}
