// Only the raster surface draws a ribbon as a strip of triangles. The others draw plain lines,
// which are prepared here so that their dashes, patterns and overlaps fall where the ribbon's do.

import type { Box } from '../geometry/box.js';
import { visibleLines } from '../geometry/cull.js';
import { edgeLength } from '../geometry/pairs.js';
import { Path } from '../geometry/path.js';
import type { Polyline } from '../geometry/polyline.js';
import type { Stroke } from '../style/style.js';
import { measureRibbon, ribbonShape } from './ribbon.js';

/** A ribbon lies over itself where it turns by more than 120°, which has this cosine. */
const FOLD_COSINE = -0.5;
/** Two round caps have the area of a piece of line that is this many widths long. */
const ROUND_CAPS_LENGTH = Math.PI / 4;

/** The lines of a ribbon that may show in `box`. Each is to be blended on its own. */
export function ribbonLines(path: Path, stroke: Stroke, box: Box | undefined): Polyline[] {
  if (stroke.dash ?? stroke.pattern) return measuredLines(path, box);

  const lines = visibleLines(path, box);
  // A line that is cut at a fold gets caps there, so they must look like its joins.
  const capsSuitJoins = stroke.join === 'round' ? stroke.cap === 'round' : stroke.cap === 'butt';
  const canCut = capsSuitJoins && !stroke.gradient && !stroke.offset;
  return canCut ? lines.flatMap(cutAtFolds) : lines;
}

/** A ring's distances start with the length of its last edge, and include its cut edges. */
function measuredLines(path: Path, box: Box | undefined): Polyline[] {
  const shape = ribbonShape(path);
  if (!shape.isClosed) return visibleLines(path, box);

  const rings = visibleLines(new Path(shape.withOutline(shape), path.transform));
  return rings.map((ring) => {
    const leadIn = edgeLength(ring.pairs, ring.pairs.length - 4) || 0;
    return { ...ring, distance: leadIn, wholeLength: ring.wholeLength + leadIn };
  });
}

function cutAtFolds(line: Polyline): Polyline[] {
  const { pairs } = line;
  if (line.isClosed) return [line];

  const pieces: Polyline[] = [];
  let start = 0;
  for (let vertex = 2; vertex < pairs.length - 2; vertex += 2) {
    if (turnCosine(pairs, vertex) < FOLD_COSINE) {
      pieces.push({ ...line, pairs: pairs.slice(start, vertex + 2) });
      start = vertex;
    }
  }
  return start === 0 ? [line] : [...pieces, { ...line, pairs: pairs.slice(start) }];
}

function turnCosine(pairs: readonly number[], vertex: number): number {
  const inX = pairs[vertex] - pairs[vertex - 2];
  const inY = pairs[vertex + 1] - pairs[vertex - 1];
  const outX = pairs[vertex + 2] - pairs[vertex];
  const outY = pairs[vertex + 3] - pairs[vertex + 1];
  return (inX * outX + inY * outY) / (edgeLength(pairs, vertex - 2) * edgeLength(pairs, vertex));
}

/**
 * Where a ribbon's line counts as having some other length than its own, gives a stroke whose
 * dashes and pattern are stretched to suit. Any other stroke is given back as it is.
 */
export function stretchToMeasure(path: Path, stroke: Stroke): Stroke {
  const { ribbon, dash, pattern, patternScale = 1, width = 1 } = stroke;
  if (!ribbon || !(dash ?? pattern)) return stroke;
  const { measuredLengthPx } = measureRibbon(path);
  if (!measuredLengthPx) return stroke;

  const lengthPx = visibleLines(path).at(0)?.wholeLength;
  if (!lengthPx) return stroke;

  const stretch = lengthPx / measuredLengthPx;
  if (!dash) return { ...stroke, patternScale: patternScale * stretch };

  // A plain line's caps cannot be stretched, so flat dashes of the same area stand in for them.
  const lengths = stroke.cap === 'round' ? lengthenDashes(dash, ROUND_CAPS_LENGTH * width) : dash;
  return { ...stroke, cap: 'butt', dash: lengths.map((length) => length * stretch) };
}

/** Takes up to `extraPx` from each gap, and gives half of that to the dash on either side. */
function lengthenDashes(dash: readonly number[], extraPx: number): number[] {
  const lengths: number[] = [];
  let fromLastGap = 0;
  for (let i = 0; i < dash.length; i += 2) {
    const taken = Math.min(extraPx, dash[i + 1]);
    lengths.push(fromLastGap + dash[i] + taken / 2, dash[i + 1] - taken);
    fromLastGap = taken / 2;
  }
  // This last dash runs on into the first one of the next repeat.
  lengths.push(fromLastGap, 0);
  return lengths;
}
