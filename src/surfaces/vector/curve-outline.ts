// Keeps a pen's curves as curves in the file, so that they are smooth however far it is enlarged.

import { type Box, boxContains, boxesMeet, growBox } from '../../geometry/box.js';
import { Arc, type Curve } from '../../geometry/curves/curve.js';
import type { Subpath } from '../../geometry/curves/flatten.js';
import type { Path } from '../../geometry/path.js';
import type { Transform } from '../../geometry/transform.js';
import type { Segment } from '../../style/font.js';

/** A path that reaches further than this outside the visible area is flattened and clipped. */
const MAX_OVERHANG_PX = 4096;
/** A Bézier curve misses an arc of this angle by 4 millionths of its radius. */
const MAX_ARC_RADIANS = Math.PI / 4 + 1e-9;

/**
 * The whole outline of a path that was made with a pen. It is empty if the path misses `box`, and
 * undefined if the path has to be clipped or was made in some other way.
 */
export function curveOutline(path: Path, box: Box): Segment[] | undefined {
  const { drawing, transform } = path;
  if (!drawing) return undefined;

  const pathBox = path.pixelBox();
  if (!boxesMeet(pathBox, box)) return [];

  const limit = growBox(box, MAX_OVERHANG_PX);
  const { left, top, right, bottom } = pathBox;
  const isNear = boxContains(limit, left, top) && boxContains(limit, right, bottom);
  if (!isNear) return undefined;

  return drawing.subpaths.flatMap((subpath) => transformAll(subpathSegments(subpath), transform));
}

function subpathSegments({ curves, isClosed }: Subpath): Segment[] {
  const { start } = curves[0];
  const move: Segment = { op: 'M', values: [start.x, start.y] };
  const segments = [move, ...curves.flatMap(curveSegments)];
  if (!isClosed) return segments;

  // Closing a ring draws its last edge, if that is straight.
  const endsWithEdge = segments.length > 2 && segments[segments.length - 1].op === 'L';
  if (endsWithEdge) segments.pop();
  return [...segments, { op: 'Z', values: [] }];
}

function curveSegments(curve: Curve): Segment[] {
  if (curve.bend === 0) return [{ op: 'L', values: [curve.end.x, curve.end.y] }];
  if (!(curve instanceof Arc)) return [bezierBetween(curve, 0, 1, 1 / 3)];

  const radians = Math.abs(curve.sweep);
  const count = Math.ceil(radians / MAX_ARC_RADIANS);
  const handle = ((4 / 3) * Math.tan(radians / count / 4)) / radians;
  return Array.from({ length: count }, (_, i) =>
    bezierBetween(curve, i / count, (i + 1) / count, handle),
  );
}

/** Each control point is as far from its end as `handle` times the curve's velocity there. */
function bezierBetween(curve: Curve, from: number, to: number, handle: number): Segment {
  const start = curve.pointAt(from);
  const end = curve.pointAt(to);
  const leaving = curve.velocityAt(from);
  const arriving = curve.velocityAt(to);
  const first = [start.x + handle * leaving.x, start.y + handle * leaving.y];
  const second = [end.x - handle * arriving.x, end.y - handle * arriving.y];
  return { op: 'C', values: [...first, ...second, end.x, end.y] };
}

function transformAll(segments: readonly Segment[], transform: Transform): Segment[] {
  return segments.map(({ op, values }) => ({
    op,
    values: transform.applyToPairs(values, 0, values.length),
  }));
}
