import { lineLength } from './pairs.js';

/**
 * A line in pixels, which may be a stretch of a longer one. It knows its place in the whole line,
 * so that dashes and gradients fall in the same places however the line is clipped.
 */
export interface Polyline {
  /** The vertices, as x, y pairs. A closed line ends with its first vertex. */
  readonly pairs: number[];
  readonly isClosed: boolean;
  /** How far along the whole line this stretch starts. */
  readonly distance: number;
  /** The length of the whole line, of which this may be only a stretch. */
  readonly wholeLength: number;
}

/** Makes an open polyline that is complete, rather than a stretch of a longer one. */
export function wholeLine(pairs: number[]): Polyline {
  return { pairs, isClosed: false, distance: 0, wholeLength: lineLength(pairs) };
}
