// Surfaces draw only straight edges, so each passes the paths that it is given through here first.

import { type Box, growBox } from '../geometry/box.js';
import type { Path } from '../geometry/path.js';
import { strokeReach } from '../style/reach.js';
import type { Stroke } from '../style/style.js';

/** Curves are followed this far beyond where they could show, which allows for smooth edges. */
const MARGIN_PX = 4;

/** A path of straight edges that fills the same pixels of `box` as the given one. */
export function flattenForFill(path: Path, box: Box, pixelRatio: number): Path {
  return path.drawing ? path.flattened(pixelRatio, growBox(box, MARGIN_PX)) : path;
}

/** A path of straight edges whose stroke covers the same pixels of `box` as the given one's. */
export function flattenForStroke(path: Path, stroke: Stroke, box: Box, pixelRatio: number): Path {
  if (!path.drawing) return path;

  // An offset changes a line's length, so all of it is needed to find where its dashes fall.
  if (stroke.dash && stroke.offset) return path.flattened(pixelRatio);
  return path.flattened(pixelRatio, growBox(box, strokeReach(stroke) + MARGIN_PX));
}
